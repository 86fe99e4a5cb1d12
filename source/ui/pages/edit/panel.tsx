import {Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {grouped} from '../../../basics/words.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure} from '../../components/figure.js';
import {LinesPanel} from '../../components/panel.js';
import {StateLine} from '../../components/state-line.js';
import {Toned} from '../../components/toned.js';
import {scoreOf} from '../../model/candidate.js';
import {clipped} from '../../text.js';
import type {EditPage} from './page.js';

export const EDIT_PANEL_HEIGHT = 9;

export function EditPanel({page, width, height}: Size & {page: EditPage}): ReactElement {
	const {theme} = useAppParts().app;
	const {editor, candidate, refill} = page;
	const {openGarden} = page.view;
	const {cursor, selection} = editor;
	const {k} = openGarden.garden;
	const now = refill?.run ?? candidate;
	const inner = width - 4;
	const label = (): string => (candidate.hasMaze ? openGarden.mazeFiles.labelOf(now) : '');
	const size = selection && `${selection.rows}${theme.symbols.times}${selection.columns}`;
	return (
		<LinesPanel title="Editing" width={width} height={height}>
			<StateLine candidate={now} width={inner} />
			<Figure label="leaves" read={() => [grouped((refill?.run ?? candidate.maze).leaves), `k ${grouped(k)}`]} isBold />
			<BoundFigure openGarden={openGarden} leaves={() => now.leaves} />
			<Figure label="score" read={() => [scoreOf(now, k).toFixed(2), label()]} isBold />
			<Figure label="cursor" read={() => [`r ${cursor.row + 1} c ${cursor.column + 1}`, size]} />
			<Text dimColor>Toggling this cell:</Text>
			<Toned tone="accent">{clipped(editor.effect, inner, theme)}</Toned>
		</LinesPanel>
	);
}

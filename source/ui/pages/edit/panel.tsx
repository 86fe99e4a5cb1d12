import {Text} from 'ink';
import type {ReactElement} from 'react';
import {grouped} from '../../../basics/words.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure} from '../../components/figure.js';
import {Panel} from '../../components/panel.js';
import {StateLine} from '../../components/state-line.js';
import {Toned} from '../../components/toned.js';
import {clipped} from '../../text.js';
import {scoreOf} from '../../work/work.js';
import type {EditPage} from './page.js';

export const EDIT_PANEL_HEIGHT = 10;

/** The figures of the maze that is being edited, and what the cell under the cursor would do. */
export function EditPanel({page, width}: {page: EditPage; width: number}): ReactElement {
	const {theme} = useAppParts().app;
	const {editor, work, refill} = page;
	const {entry} = page.view;
	const {cursor, selection} = editor;
	const {k} = entry.garden;
	const now = refill?.run ?? work;
	const inner = width - 4;
	const label = (): string => (work.hasMaze ? entry.shelf.labelOf(now) : '');
	const size = selection && `${selection.rows}${theme.symbols.times}${selection.columns}`;
	return (
		<Panel title="Editing" width={width} height={EDIT_PANEL_HEIGHT}>
			<StateLine work={now} width={inner} />
			<Figure label="leaves" read={() => [grouped((refill?.run ?? work.maze).leaves), `k ${grouped(k)}`]} isBold />
			<BoundFigure entry={entry} leaves={() => now.leaves} />
			<Figure label="score" read={() => [scoreOf(now, k).toFixed(2), label()]} isBold />
			<Text> </Text>
			<Figure label="cursor" read={() => [`r ${cursor.row + 1} c ${cursor.column + 1}`, size]} />
			<Text dimColor>Toggling this cell:</Text>
			<Toned tone="accent">{clipped(editor.effect, inner, theme)}</Toned>
		</Panel>
	);
}

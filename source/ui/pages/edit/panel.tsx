import {Text} from 'ink';
import type {ReactElement} from 'react';
import {grouped} from '../../../basics/words.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure} from '../../components/figure.js';
import {Panel} from '../../components/panel.js';
import {StateLine} from '../../components/state-line.js';
import {Toned} from '../../components/toned.js';
import {clipped} from '../../text.js';
import type {GardenEntry} from '../../work/entry.js';
import type {Editing} from './page.js';

export const EDIT_PANEL_HEIGHT = 10;

/** The figures of the maze that is being edited, and what the cell under the cursor would do. */
export function EditPanel({
	entry,
	editing,
	width,
}: {
	entry: GardenEntry;
	editing: Editing;
	width: number;
}): ReactElement {
	const {theme} = useAppParts().app;
	const {editor, attempt, work} = editing;
	const {cursor, selection} = editor;
	const leaves = (): number => (editing.work ?? editor.state.maze).leaves;
	const inner = width - 4;
	const saved = editing.isListed ? (attempt.isUnfiled ? 'unsaved' : 'saved') : '';
	return (
		<Panel title="Editing" width={width} height={EDIT_PANEL_HEIGHT}>
			<StateLine attempt={work ?? attempt} width={inner} />
			<Figure label="leaves" read={() => [grouped(leaves()), `k ${grouped(entry.garden.k)}`]} isBold />
			<BoundFigure entry={entry} leaves={() => (attempt.fault ? 0 : leaves())} />
			<Figure label="score" read={() => [attempt.score.toFixed(2), saved]} isBold />
			<Text> </Text>
			<Figure
				label="cursor"
				read={() => [
					`r ${cursor.row + 1} c ${cursor.column + 1}`,
					selection && `${selection.rows}${theme.symbols.times}${selection.columns}`,
				]}
			/>
			<Text dimColor>Toggling this cell:</Text>
			<Toned tone="accent">{clipped(editor.effect, inner, theme)}</Toned>
		</Panel>
	);
}

import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../basics/geometry.js';
import type {App} from '../app.js';
import {type ActiveBinding, activeKeysOf} from '../keys/keys.js';
import {clipped} from '../text.js';
import {useAppParts} from './context.js';
import {Panel} from './panel.js';
import {Toned} from './toned.js';

const LABEL_WIDTH = 10;
const COLUMN_WIDTH = 38;
const GAP = 2;
export const RULES =
	'Plant bushes so that the free cells form one tree. A leaf is a free cell with one free neighbour; k leaves score the full 10 points.';

/** The headings and the keys that work on this page, in two columns if they fit. */
function columnsOf(app: App, width: number): Array<Array<string | ActiveBinding>> {
	const keys = activeKeysOf(app);
	const titles = [...new Set(keys.map(key => key.group))];
	const groups = titles.map(title => [title, ...keys.filter(key => key.group === title)]);
	if (width - 4 < 2 * COLUMN_WIDTH) return [groups.flat()];
	// Try starting the second column after each group of keys, and take the split whose taller column is shortest.
	const splits = groups.map((_, index) => [groups.slice(0, index + 1).flat(), groups.slice(index + 1).flat()]);
	return splits.sort((a, b) => tallestOf(a) - tallestOf(b))[0];
}

const tallestOf = (columns: unknown[][]): number => Math.max(...columns.map(lines => lines.length));

export function lastHelpLine(app: App, {width, height}: Size): number {
	return Math.max(0, tallestOf(columnsOf(app, width)) - (height - 2));
}

export function Help({first, width, height}: Size & {first: number}): ReactElement {
	const {app} = useAppParts();
	const {theme} = app;
	const columns = columnsOf(app, width);
	const columnWidth = Math.min(50, Math.floor((width - 4) / columns.length));
	const room = height - 2;
	const spare = room - tallestOf(columns);
	const lineOf = (line: string | ActiveBinding): ReactElement =>
		typeof line === 'string' ? (
			<Text key={line} bold>
				{line}
			</Text>
		) : (
			<Text key={line.help}>
				<Toned tone="accent">{line.label.padEnd(LABEL_WIDTH)}</Toned>
				{clipped(line.help, columnWidth - LABEL_WIDTH - GAP, theme)}
			</Text>
		);
	const title = spare < 0 ? `Help ${theme.symbols.dot} ${theme.symbols.upDown} for more` : 'Help';
	return (
		<Panel title={title} width={width} height={height}>
			{spare >= (columns.length === 2 ? 3 : 4) && <Text>{`${RULES}\n`}</Text>}
			<Box>
				{columns.map((lines, index) => (
					<Box key={String(index)} flexDirection="column" width={columnWidth}>
						{lines.slice(first, first + room).map(lineOf)}
					</Box>
				))}
			</Box>
		</Panel>
	);
}

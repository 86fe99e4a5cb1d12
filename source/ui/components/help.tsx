import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {type Binding, bindings, labelOf} from '../keys.js';
import {clipped} from '../text.js';
import {useAppParts} from './context.js';
import {Panel} from './panel.js';
import {Toned} from './toned.js';

const LABEL_WIDTH = 10;
const COLUMN_WIDTH = 38;
const COLUMNS: Array<Array<Binding['group']>> = [
	['Run', 'Choose', 'Files'],
	['Look', 'App'],
];
export const RULES =
	'Plant bushes so that the free cells form one tree. A leaf is a free cell with one free neighbour; k leaves score the full 10 points.';

/** The whole key table, in two columns if they fit. */
export function Help({width, height}: {width: number; height: number}): ReactElement {
	const {app} = useAppParts();
	const {theme} = app;
	const layout = width - 4 >= 2 * COLUMN_WIDTH ? COLUMNS : [COLUMNS.flat()];
	const columnWidth = Math.min(50, Math.floor((width - 4) / layout.length));
	const linesOf = (group: Binding['group']): ReactElement[] => [
		<Text key={group} bold>
			{group}
		</Text>,
		...bindings
			.filter(binding => binding.group === group)
			.map(binding => (
				<Text key={binding.help}>
					<Toned tone="accent">{labelOf(binding, theme).padEnd(LABEL_WIDTH)}</Toned>
					{clipped(binding.help, columnWidth - LABEL_WIDTH, theme)}
				</Text>
			)),
	];
	const columns = layout.map(groups => groups.flatMap(linesOf));
	const tallest = Math.max(...columns.map(lines => lines.length));
	const room = height - 2;
	const first = app.overlay?.settle(Math.max(0, tallest - room)) ?? 0;
	return (
		<Panel
			title={tallest > room ? `Help ${theme.symbols.dot} ${theme.symbols.upDown} for more` : 'Help'}
			width={width}
			height={height}
		>
			{tallest + 3 <= room && (
				<Box marginBottom={1}>
					<Text>{RULES}</Text>
				</Box>
			)}
			<Box>
				{columns.map((lines, index) => (
					<Box key={layout[index][0]} flexDirection="column" width={columnWidth}>
						{lines.slice(first, first + room)}
					</Box>
				))}
			</Box>
		</Panel>
	);
}

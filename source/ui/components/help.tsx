import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {activeBindings, GROUPS, labelOf} from '../keys/keys.js';
import {clipped} from '../text.js';
import {useAppParts} from './context.js';
import {Panel} from './panel.js';
import {Toned} from './toned.js';

const LABEL_WIDTH = 10;
const COLUMN_WIDTH = 38;
export const RULES =
	'Plant bushes so that the free cells form one tree. A leaf is a free cell with one free neighbour; k leaves score the full 10 points.';

/** The keys that work on this screen, in two columns if they fit. */
export function Help({width, height}: {width: number; height: number}): ReactElement {
	const {app} = useAppParts();
	const {theme} = app;
	const hasTwo = width - 4 >= 2 * COLUMN_WIDTH;
	const columnWidth = Math.min(50, Math.floor((width - 4) / (hasTwo ? 2 : 1)));
	const active = activeBindings(app);
	const groups = GROUPS.map(group => [
		<Text key={group} bold>
			{group}
		</Text>,
		...active
			.filter(binding => binding.group === group)
			.map(binding => (
				<Text key={binding.help}>
					<Toned tone="accent">{labelOf(binding, theme).padEnd(LABEL_WIDTH)}</Toned>
					{clipped(binding.help, columnWidth - LABEL_WIDTH, theme)}
				</Text>
			)),
	]).filter(lines => lines.length > 1);
	// The columns part between the two groups that leave them most even.
	const splits = groups.map((_, index) => [groups.slice(0, index + 1).flat(), groups.slice(index + 1).flat()]);
	const tallestOf = (columns: ReactElement[][]): number => Math.max(...columns.map(lines => lines.length));
	const [columns] = hasTwo ? splits.sort((a, b) => tallestOf(a) - tallestOf(b)) : [[groups.flat()]];
	const tallest = tallestOf(columns);
	const room = height - 2;
	const first = app.overlay?.settle(Math.max(0, tallest - room)) ?? 0;
	return (
		<Panel
			title={tallest > room ? `Help ${theme.symbols.dot} ${theme.symbols.upDown} for more` : 'Help'}
			width={width}
			height={height}
		>
			{tallest + (hasTwo ? 3 : 4) <= room && (
				<Box marginBottom={1}>
					<Text>{RULES}</Text>
				</Box>
			)}
			<Box>
				{columns.map((lines, index) => (
					<Box key={String(index)} flexDirection="column" width={columnWidth}>
						{lines.slice(first, first + room)}
					</Box>
				))}
			</Box>
		</Panel>
	);
}

import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {grouped} from '../../../basics/words.js';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure, savedNote} from '../../components/figure.js';
import {Panel} from '../../components/panel.js';
import {StateLine, StateSymbol} from '../../components/state-line.js';
import {Toned} from '../../components/toned.js';
import {DEFAULT} from '../../terminal/colors.js';
import {BOLD, type Surface, style} from '../../terminal/surface.js';
import {duration, fitted} from '../../text.js';
import {colorName} from '../../theme.js';
import type {Attempt} from '../../work/run-work.js';
import type {GardenScreen} from '../garden/view.js';

const LEAVES_WIDTH = 10;

export function racePanelHeight(count: number): number {
	return count + 5;
}

/** The standings of the mazes that are side by side. The state on top is the chosen one's. */
export function RacePanel({screen, width}: {screen: GardenScreen; width: number}): ReactElement {
	const {theme} = useAppParts().app;
	const {symbols} = theme;
	const {entry, shown, rewind, running} = screen;
	const inner = width - 4;
	const leavesOf = (attempt: Attempt): number => (rewind.frameOf(attempt) ?? attempt).leaves;
	const most = (): number => Math.max(...shown.map(leavesOf));
	const seconds = (): number =>
		rewind.moment?.frame.seconds ?? Math.max(...shown.map(attempt => attempt.status.seconds));
	const note = (): string | undefined =>
		running.length > 0 && !rewind.moment ? running[0].pace?.label : savedNote(entry);
	const paintLeaves = (surface: Surface, attempt: Attempt): void => {
		const end = surface.write(
			0,
			0,
			(attempt.fault ? 'invalid' : grouped(leavesOf(attempt))).padStart(LEAVES_WIDTH),
			style(DEFAULT, DEFAULT, BOLD),
		);
		if (leavesOf(attempt) === most() && most() > 0) surface.write(end + 1, 0, symbols.best, style(theme.text.done));
	};

	return (
		<Panel
			title={`${running.length > 0 ? 'Race' : 'Side by side'} ${symbols.dot} k ${grouped(entry.garden.k)}`}
			width={width}
			height={racePanelHeight(shown.length)}
		>
			<StateLine attempt={screen.attempt as Attempt} rewind={rewind} width={inner} />
			{shown.map((attempt, index) => (
				<Box key={String(index)}>
					<Text>
						<Toned tone="accent">{index === screen.pane ? symbols.pointer : ' '}</Toned>
						<Text bold color={colorName(theme.series[index % theme.series.length])}>
							{` ${index + 1} ${fitted(attempt.name, inner - LEAVES_WIDTH - 8, theme, 'end')}`}
						</Text>
					</Text>
					<Canvas width={LEAVES_WIDTH + 3} paint={surface => paintLeaves(surface, attempt)} />
					<StateSymbol attempt={attempt} />
				</Box>
			))}
			<BoundFigure entry={entry} leaves={most} />
			<Figure label="time" read={() => [shown.some(attempt => attempt.recipe) ? duration(seconds()) : '-', note()]} />
		</Panel>
	);
}

import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {grouped} from '../../../basics/words.js';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure, type PanelLineValue} from '../../components/figure.js';
import {LinesPanel} from '../../components/panel.js';
import {StateLine, StateSymbol} from '../../components/state-line.js';
import {Toned} from '../../components/toned.js';
import {type Candidate, runsAmong, validLeavesOf} from '../../model/candidate.js';
import {DEFAULT} from '../../terminal/colors.js';
import {BOLD, type Surface, style} from '../../terminal/surface.js';
import {duration, fitted, leavesText} from '../../text.js';
import {colorName} from '../../theme.js';
import type {WatchPage} from './page.js';

const LEAVES_WIDTH = 10;

export function racePanelHeight(count: number): number {
	return count + 5;
}

export function RacePanel({page: {view, candidate}, width, height}: Size & {page: WatchPage}): ReactElement {
	const {theme} = useAppParts().app;
	const {symbols} = theme;
	const {openGarden, shown, rewind, running} = view;
	const runs = runsAmong(shown);
	const inner = width - 4;
	const most = (): number => Math.max(0, ...shown.map(each => validLeavesOf(view.snapshotOf(each))));
	const time = (): PanelLineValue => {
		const seconds = rewind.moment?.frame.seconds ?? Math.max(...runs.map(run => run.status.seconds));
		const note = running[0]?.pace.label ?? (candidate.hasMaze ? openGarden.mazeFiles.labelOf(candidate) : '');
		return [runs.length > 0 ? duration(seconds) : '-', rewind.moment ? '' : note];
	};

	const paintLeaves = (surface: Surface, each: Candidate): void => {
		const snapshot = view.snapshotOf(each);
		const end = surface.write(0, 0, leavesText(snapshot).padStart(LEAVES_WIDTH), style(DEFAULT, DEFAULT, BOLD));
		if (validLeavesOf(snapshot) === most() && most() > 0)
			surface.write(end + 1, 0, symbols.best, style(theme.text.done));
	};

	const title = `${running.length > 0 ? 'Race' : 'Side by side'} ${symbols.dot} k ${grouped(openGarden.garden.k)}`;
	return (
		<LinesPanel title={title} width={width} height={height}>
			<StateLine candidate={candidate} view={view} width={inner} />
			{shown.map((each, index) => (
				<Box key={String(index)}>
					<Text>
						<Toned tone="accent">{index === view.pane ? symbols.pointer : ' '}</Toned>
						<Text bold color={colorName(theme.series[index % theme.series.length])}>
							{` ${index + 1} ${fitted(each.name, inner - LEAVES_WIDTH - 8, theme, 'end')}`}
						</Text>
					</Text>
					<Canvas width={LEAVES_WIDTH + 3} paint={surface => paintLeaves(surface, each)} />
					<StateSymbol candidate={each} />
				</Box>
			))}
			<BoundFigure openGarden={openGarden} leaves={most} />
			<Figure label="time" read={time} />
		</LinesPanel>
	);
}

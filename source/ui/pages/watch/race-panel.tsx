import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {grouped} from '../../../basics/words.js';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure, type Reading} from '../../components/figure.js';
import {LinesPanel} from '../../components/panel.js';
import {StateLine, StateSymbol} from '../../components/state-line.js';
import {Toned} from '../../components/toned.js';
import {DEFAULT} from '../../terminal/colors.js';
import {BOLD, type Surface, style} from '../../terminal/surface.js';
import {duration, fitted, leavesText} from '../../text.js';
import {colorName} from '../../theme.js';
import {meritOf, runsAmong, type Work} from '../../work/work.js';
import type {WatchPage} from './page.js';

const LEAVES_WIDTH = 10;

export function racePanelHeight(count: number): number {
	return count + 5;
}

/** The standings of the mazes that are side by side. The state on top is the chosen one's. */
export function RacePanel({page: {view, work}, width, height}: Size & {page: WatchPage}): ReactElement {
	const {theme} = useAppParts().app;
	const {symbols} = theme;
	const {entry, shown, rewind, running} = view;
	const runs = runsAmong(shown);
	const inner = width - 4;
	const most = (): number => Math.max(0, ...shown.map(each => meritOf(view.sightOf(each))));
	const time = (): Reading => {
		const seconds = rewind.moment?.frame.seconds ?? Math.max(...runs.map(run => run.status.seconds));
		const note = running[0]?.pace.label ?? (work.hasMaze ? entry.shelf.labelOf(work) : '');
		return [runs.length > 0 ? duration(seconds) : '-', rewind.moment ? '' : note];
	};

	const paintLeaves = (surface: Surface, each: Work): void => {
		const sight = view.sightOf(each);
		const end = surface.write(0, 0, leavesText(sight).padStart(LEAVES_WIDTH), style(DEFAULT, DEFAULT, BOLD));
		if (meritOf(sight) === most() && most() > 0) surface.write(end + 1, 0, symbols.best, style(theme.text.done));
	};

	const title = `${running.length > 0 ? 'Race' : 'Side by side'} ${symbols.dot} k ${grouped(entry.garden.k)}`;
	return (
		<LinesPanel title={title} width={width} height={height}>
			<StateLine work={work} view={view} width={inner} />
			{shown.map((each, index) => (
				<Box key={String(index)}>
					<Text>
						<Toned tone="accent">{index === view.pane ? symbols.pointer : ' '}</Toned>
						<Text bold color={colorName(theme.series[index % theme.series.length])}>
							{` ${index + 1} ${fitted(each.name, inner - LEAVES_WIDTH - 8, theme, 'end')}`}
						</Text>
					</Text>
					<Canvas width={LEAVES_WIDTH + 3} paint={surface => paintLeaves(surface, each)} />
					<StateSymbol work={each} />
				</Box>
			))}
			<BoundFigure entry={entry} leaves={most} />
			<Figure label="time" read={time} />
		</LinesPanel>
	);
}

import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {grouped} from '../../../basics/words.js';
import {isSameMaze} from '../../../garden/parse-maze.js';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure, type PanelLineValue} from '../../components/figure.js';
import {LinesPanel} from '../../components/panel.js';
import {StateLine, stateOf} from '../../components/state-line.js';
import {scoreOf} from '../../model/candidate.js';
import {type Surface, style} from '../../terminal/surface.js';
import {duration, percentOfK} from '../../text.js';
import type {WatchPage} from './page.js';

export const RUN_PANEL_HEIGHT = 9;

export function RunPanel({page: {view, candidate}, width, height}: Size & {page: WatchPage}): ReactElement {
	const {theme} = useAppParts().app;
	const {openGarden, rewind} = view;
	const {k} = openGarden.garden;
	const run = candidate.kind === 'run' ? candidate : undefined;
	const leavesNow = (): number => view.snapshotOf(candidate).leaves;
	const paintBar = (surface: Surface): void => {
		const leaves = leavesNow();
		const label = percentOfK(leaves, k);
		const room = surface.width - Math.max(label.length, 11) - 1;
		const filled = leaves >= k ? room : Math.floor((room * leaves) / k);
		const tone = leaves >= k ? 'done' : stateOf(candidate, theme).tone;
		surface.write(0, 0, theme.symbols.bar.repeat(filled), style(theme.text[tone]));
		surface.write(filled, 0, theme.symbols.track.repeat(room - filled), style(theme.text.frame));
		surface.write(surface.width - label.length, 0, label);
	};

	const label = (): string => (candidate.hasMaze && !rewind.moment ? openGarden.mazeFiles.labelOf(candidate) : 'of 10');
	const time = (): PanelLineValue => {
		const frame = rewind.frameOf(candidate);
		return run ? [duration((frame ?? run.status).seconds), `step ${grouped(frame?.step ?? run.status.steps)}`] : ['-'];
	};

	const readBest = (): PanelLineValue => {
		const {best, mazeFiles} = openGarden;
		if (!best) return ['-'];
		if (!rewind.moment && best.leaves === candidate.leaves && isSameMaze(best, candidate)) return ['this one'];
		return [grouped(best.leaves), mazeFiles.isInOutput(best) ? 'in output' : mazeFiles.labelOf(best)];
	};

	const title = run ? `${candidate.name} ${theme.symbols.dot} seed ${run.version.seed}` : candidate.name;
	return (
		<LinesPanel title={title} width={width} height={height}>
			<StateLine candidate={candidate} view={view} width={width - 4} />
			<Figure label="leaves" read={() => [grouped(leavesNow()), `k ${grouped(k)}`]} isBold />
			<BoundFigure openGarden={openGarden} leaves={leavesNow} />
			<Figure label="score" read={() => [scoreOf(view.snapshotOf(candidate), k).toFixed(2), label()]} isBold />
			<Canvas height={1} paint={paintBar} />
			<Figure label="time" read={time} />
			{run?.isRunning && !rewind.moment ? (
				<Figure label="pace" read={() => [run.pace.label]} />
			) : (
				<Figure label="best" read={readBest} />
			)}
		</LinesPanel>
	);
}

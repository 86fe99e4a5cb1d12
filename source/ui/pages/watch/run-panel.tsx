import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {grouped} from '../../../basics/words.js';
import {isSameMaze} from '../../../garden/parse-maze.js';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure, type Reading} from '../../components/figure.js';
import {LinesPanel} from '../../components/panel.js';
import {StateLine, stateOf} from '../../components/state-line.js';
import {type Surface, style} from '../../terminal/surface.js';
import {duration, percentOfK} from '../../text.js';
import {scoreOf} from '../../work/work.js';
import type {WatchPage} from './page.js';

export const RUN_PANEL_HEIGHT = 9;

/** The figures of the work on screen, at the moment on screen. */
export function RunPanel({page: {view, work}, width, height}: Size & {page: WatchPage}): ReactElement {
	const {theme} = useAppParts().app;
	const {entry, rewind} = view;
	const {k} = entry.garden;
	const run = work.kind === 'run' ? work : undefined;
	const leavesNow = (): number => view.sightOf(work).leaves;
	const paintBar = (surface: Surface): void => {
		const leaves = leavesNow();
		const label = percentOfK(leaves, k);
		const room = surface.width - Math.max(label.length, 11) - 1;
		const filled = leaves >= k ? room : Math.floor((room * leaves) / k);
		const tone = leaves >= k ? 'done' : stateOf(work, theme).tone;
		surface.write(0, 0, theme.symbols.bar.repeat(filled), style(theme.text[tone]));
		surface.write(filled, 0, theme.symbols.track.repeat(room - filled), style(theme.text.frame));
		surface.write(surface.width - label.length, 0, label);
	};

	const label = (): string => (work.hasMaze && !rewind.moment ? entry.shelf.labelOf(work) : 'of 10');
	const time = (): Reading => {
		const frame = rewind.frameOf(work);
		return run ? [duration((frame ?? run.status).seconds), `step ${grouped(frame?.step ?? run.status.steps)}`] : ['-'];
	};

	const bestReading = (): Reading => {
		const {best, shelf} = entry;
		if (!best) return ['-'];
		if (!rewind.moment && best.leaves === work.leaves && isSameMaze(best, work)) return ['this one'];
		return [grouped(best.leaves), shelf.fileOf(best) === shelf.output ? 'in output' : shelf.labelOf(best)];
	};

	const title = run ? `${work.name} ${theme.symbols.dot} seed ${run.version.seed}` : work.name;
	return (
		<LinesPanel title={title} width={width} height={height}>
			<StateLine work={work} view={view} width={width - 4} />
			<Figure label="leaves" read={() => [grouped(leavesNow()), `k ${grouped(k)}`]} isBold />
			<BoundFigure entry={entry} leaves={leavesNow} />
			<Figure label="score" read={() => [scoreOf(view.sightOf(work), k).toFixed(2), label()]} isBold />
			<Canvas height={1} paint={paintBar} />
			<Figure label="time" read={time} />
			{run?.isRunning && !rewind.moment ? (
				<Figure label="pace" read={() => [run.pace.label]} />
			) : (
				<Figure label="best" read={bestReading} />
			)}
		</LinesPanel>
	);
}

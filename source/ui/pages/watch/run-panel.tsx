import type {ReactElement} from 'react';
import {grouped} from '../../../basics/words.js';
import {score} from '../../../garden/score.js';
import type {Frame} from '../../../run/recording.js';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure, Figure, savedNote} from '../../components/figure.js';
import {Panel} from '../../components/panel.js';
import {StateLine, stateOf} from '../../components/state-line.js';
import {type Surface, style} from '../../terminal/surface.js';
import {duration, percentOfK} from '../../text.js';
import type {Attempt} from '../../work/run-work.js';
import type {GardenScreen} from '../garden/view.js';

export const RUN_PANEL_HEIGHT = 9;

/** The figures of the run on screen, at the moment on screen. */
export function RunPanel({screen, width}: {screen: GardenScreen; width: number}): ReactElement {
	const {theme} = useAppParts().app;
	const {entry, rewind} = screen;
	const attempt = screen.attempt as Attempt;
	const {k} = entry.garden;
	const {recipe} = attempt;
	const past = (): Frame | undefined => rewind.frameOf(attempt);
	const leavesNow = (): number => (past() ?? attempt).leaves;
	const paintBar = (surface: Surface): void => {
		const leaves = leavesNow();
		const label = percentOfK(leaves, k);
		const room = surface.width - Math.max(label.length, 11) - 1;
		const filled = leaves >= k ? room : Math.floor((room * leaves) / k);
		surface.write(
			0,
			0,
			theme.symbols.bar.repeat(filled),
			style(theme.text[leaves >= k ? 'done' : stateOf(attempt, theme).tone]),
		);
		surface.write(filled, 0, theme.symbols.track.repeat(room - filled), style(theme.text.frame));
		surface.write(surface.width - label.length, 0, label);
	};

	const best = (): string =>
		entry.bestLeaves > leavesNow() ? grouped(entry.bestLeaves) : attempt.fault ? '-' : 'this one';
	return (
		<Panel
			title={recipe ? `${attempt.name} ${theme.symbols.dot} seed ${recipe.seed}` : attempt.name}
			width={width}
			height={RUN_PANEL_HEIGHT}
		>
			<StateLine attempt={attempt} rewind={rewind} width={width - 4} />
			<Figure label="leaves" read={() => [grouped(leavesNow()), `k ${grouped(k)}`]} isBold />
			<BoundFigure entry={entry} leaves={leavesNow} />
			<Figure
				label="score"
				read={() => [(past() ? score(leavesNow(), k) : attempt.score).toFixed(2), 'of 10']}
				isBold
			/>
			<Canvas height={1} paint={paintBar} />
			<Figure
				label="time"
				read={() =>
					recipe
						? [duration((past() ?? attempt.status).seconds), `step ${grouped(past()?.step ?? attempt.status.steps)}`]
						: ['-']
				}
			/>
			{attempt.isRunning && !past() ? (
				<Figure label="pace" read={() => [attempt.pace?.label ?? '', savedNote(entry)]} />
			) : (
				<Figure label="best" read={() => [best(), savedNote(entry)]} />
			)}
		</Panel>
	);
}

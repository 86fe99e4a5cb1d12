import {Box} from 'ink';
import type {ReactElement} from 'react';
import {NO_PHASE} from '../../run/run.js';
import type {Candidate} from '../model/candidate.js';
import type {GardenView} from '../pages/garden/view.js';
import type {TextColorRole} from '../palette.js';
import {glyphsOf} from '../terminal/ansi.js';
import {type Surface, style} from '../terminal/surface.js';
import {clipped} from '../text.js';
import type {Theme} from '../theme.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';
import {Spinner} from './spinner.js';
import {Toned} from './toned.js';

/** A strategy that has not yielded for this long is shown as stuck. */
const STUCK_SECONDS = 2;
const ENDINGS = {
	finished: 'done',
	optimal: 'done: optimal',
	target: 'done: reached k',
	limit: 'done: at its limit',
	stopped: 'stopped',
	failed: 'failed',
};

type Props = {candidate: Candidate; view?: GardenView};
type State = {symbol?: string; text: string; tone: TextColorRole};

/** A candidate's state in a few words. A running solver has no symbol, and gets a spinner. */
export function stateOf(candidate: Candidate, {symbols}: Theme, view?: GardenView): State {
	const {treeError, formatError} = view?.snapshotOf(candidate) ?? candidate;
	const rewound = view?.rewind.moment && symbols.rewound;
	const bad = (text: string): State => ({symbol: rewound ?? symbols.failed, text, tone: 'bad'});
	if (treeError) return bad(`invalid: ${treeError.kind}`);
	if (formatError) return bad('the judge refuses it');
	if (rewound) return {symbol: rewound, text: view.rewind.isReplaying ? 'replaying' : 'rewound', tone: 'accent'};
	if (candidate.kind !== 'run') return {symbol: symbols.done, text: 'valid', tone: 'done'};
	const {ending, phase, isPaused} = candidate.status;
	if (candidate.failure?.verdict === 'timeout')
		return bad(candidate.isStopping ? 'stopped: it was stuck' : 'out of time');
	if (candidate.failure) return bad(ENDINGS.failed);
	if (ending) return {symbol: symbols.done, text: ENDINGS[ending.reason], tone: 'done'};
	const paused = phase === NO_PHASE ? 'paused' : `paused: ${phase}`;
	if (candidate.isPaused && isPaused) return {symbol: symbols.paused, text: paused, tone: 'accent'};
	if (candidate.silentSeconds > STUCK_SECONDS) return {text: 'not yielding; x stops it', tone: 'bad'};
	return {text: phase, tone: 'running'};
}

export function StateSymbol({candidate, view}: Props): ReactElement {
	const {symbol, tone} = stateOf(candidate, useAppParts().app.theme, view);
	return symbol ? <Toned tone={tone}>{symbol}</Toned> : <Spinner tone={tone} />;
}

/** With `view`, the state shown is that of the moment on screen, which may be rewound. */
export function StateLine({candidate, view, width}: Props & {width: number}): ReactElement {
	const {theme} = useAppParts().app;
	const paint = (surface: Surface): void => {
		const {text, tone} = stateOf(candidate, theme, view);
		surface.write(0, 0, [...glyphsOf(clipped(text, surface.width, theme))], style(theme.text[tone]));
	};

	return (
		<Box gap={1}>
			<StateSymbol candidate={candidate} view={view} />
			<Canvas width={width - 2} paint={paint} />
		</Box>
	);
}

import {Box} from 'ink';
import type {ReactElement} from 'react';
import type {Rewind} from '../pages/garden/rewind.js';
import type {Tone} from '../palette.js';
import {glyphsOf} from '../terminal/ansi.js';
import {type Surface, style} from '../terminal/surface.js';
import {clipped} from '../text.js';
import type {Theme} from '../theme.js';
import type {Attempt} from '../work/run-work.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';
import {Spinner} from './spinner.js';
import {Toned} from './toned.js';

/** A strategy that has not yielded for this long is said to be stuck. */
const STUCK_SECONDS = 2;
const ENDINGS = {
	finished: 'done',
	optimal: 'done: optimal',
	target: 'done: reached k',
	limit: 'done: at its limit',
	stopped: 'stopped',
	failed: 'failed',
};

/** An attempt's state in a few words. One that is at work has no symbol, and gets a spinner. */
export function stateOf(attempt: Attempt, {symbols}: Theme): {symbol?: string; text: string; tone: Tone} {
	const {ending, phase} = attempt.status;
	if (attempt.fault) return {symbol: symbols.failed, text: `invalid: ${attempt.fault.kind}`, tone: 'bad'};
	if (attempt.flaw) return {symbol: symbols.failed, text: 'the judge refuses it', tone: 'bad'};
	if (!attempt.recipe) return {symbol: symbols.done, text: 'valid', tone: 'done'};
	if (ending?.reason === 'failed')
		return {symbol: symbols.failed, text: ending.verdict === 'timeout' ? 'out of time' : ENDINGS.failed, tone: 'bad'};
	if (ending) return {symbol: symbols.done, text: ENDINGS[ending.reason], tone: 'done'};
	if (attempt.isPaused && attempt.status.isPaused)
		return {symbol: symbols.paused, text: `paused: ${phase}`, tone: 'accent'};
	if (attempt.silentSeconds > STUCK_SECONDS) return {text: 'not yielding; x stops it', tone: 'bad'};
	return {text: phase, tone: 'running'};
}

export function StateSymbol({attempt}: {attempt: Attempt}): ReactElement {
	const {symbol, tone} = stateOf(attempt, useAppParts().app.theme);
	return symbol ? <Toned tone={tone}>{symbol}</Toned> : <Spinner tone={tone} />;
}

export function StateLine({attempt, rewind, width}: {attempt: Attempt; rewind?: Rewind; width: number}): ReactElement {
	const {theme} = useAppParts().app;
	if (rewind?.moment)
		return <Toned tone="accent">{`${theme.symbols.rewound} ${rewind.isReplaying ? 'replaying' : 'rewound'}`}</Toned>;
	const paint = (surface: Surface): void => {
		const {text, tone} = stateOf(attempt, theme);
		surface.write(0, 0, [...glyphsOf(clipped(text, surface.width, theme))], style(theme.text[tone]));
	};

	return (
		<Box gap={1}>
			<StateSymbol attempt={attempt} />
			<Canvas width={width - 2} paint={paint} />
		</Box>
	);
}

import {clamp} from './numbers.js';

/** `duty` is the share of time that a repeated task may use. `shortestMs` and `longestMs` limit the pause after it. */
export type Throttle = {duty: number; shortestMs?: number; longestMs?: number};

export function pauseAfter(
	spentMs: number,
	{duty, shortestMs = 0, longestMs = Number.POSITIVE_INFINITY}: Throttle,
): number {
	return clamp(spentMs * (1 / duty - 1) || 0, shortestMs, longestMs);
}

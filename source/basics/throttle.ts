import {clamp} from './numbers.js';

/** `duty` is the share of the time that some repeated work may take. The other two limit the pause after each piece. */
export type Throttle = {duty: number; shortestMs?: number; longestMs?: number};

/** How long to pause after a piece of work that has taken `spentMs`. */
export function pauseAfter(
	spentMs: number,
	{duty, shortestMs = 0, longestMs = Number.POSITIVE_INFINITY}: Throttle,
): number {
	return clamp(spentMs * (1 / duty - 1) || 0, shortestMs, longestMs);
}

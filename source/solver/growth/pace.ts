import type {Garden} from '../../garden/garden.js';

/** One move to a step on a small garden, and more on a large one, so that growth takes about a thousand steps. */
export function movesPerStep({rows, columns}: Garden): number {
	return Math.ceil((rows * columns) / 4096);
}

import type {Garden} from '../../garden/garden.js';

/** The moves between yields: one on a small garden, more on a large one, so that growth takes about 1,000 steps. */
export function movesPerStep({rows, columns}: Garden): number {
	return Math.ceil((rows * columns) / 4096);
}

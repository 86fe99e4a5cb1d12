import type {Garden} from '../../garden/garden.js';
import type {BuiltInContext} from '../strategy.js';
import type {BandJob, WindowRefill} from './band.js';
import type {CellPriceJob} from './cell-prices.js';
import {type PassBuffers, passBuffersFor} from './pass-buffers.js';

export type HelperJob = BandJob | CellPriceJob;

/** Other threads that refill bands, each in its own copy of the maze, and compute cell prices. */
export type HelperPool = {
	readonly count: number;
	/** How many threads the work is divided for, this one included. A run that must repeat may name more than exist. */
	readonly threads: number;
	readonly buffers: PassBuffers;
	send(helper: number, job: HelperJob): void;
	/** Takes the helper's next refilled window. Gives 'done' at the end of its job, and 'late' if none has come yet. */
	take(helper: number): WindowRefill | 'done' | 'late';
	/** Blocks for a short time, or until the helper has sent something for `take`. */
	awaitReply(helper: number): void;
};

export type ContextWithHelpers = BuiltInContext & {helpers: HelperPool};

export function noHelpers(garden: Garden): HelperPool {
	return {
		count: 0,
		threads: 1,
		awaitReply: () => undefined,
		buffers: passBuffersFor(garden),
		send: () => undefined,
		take: () => 'done',
	};
}

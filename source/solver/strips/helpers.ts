import type {Garden} from '../../garden/garden.js';
import type {BuiltInContext} from '../strategy.js';
import type {BandJob, WindowRefill} from './band.js';
import type {CellPriceJob} from './cell-prices.js';
import {type PassBuffers, passBuffersFor} from './pass-buffers.js';

export type HelperJob = BandJob | CellPriceJob;

/** Other threads that refill bands, each in its own copy of the maze, and compute cell prices. */
export type HelperPool = {
	/** The number of helpers. They are numbered from 0. */
	readonly count: number;
	/** The number of threads to divide work for, this one included. A repeatable run may set more than `count` + 1. */
	readonly threads: number;
	readonly buffers: PassBuffers;
	send(helper: number, job: HelperJob): void;
	/** The helper's next window, in the order that it made them, or 'late' if none has arrived yet. */
	take(helper: number): WindowRefill | 'done' | 'late';
	/** Waits, briefly, until there is something to take. */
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

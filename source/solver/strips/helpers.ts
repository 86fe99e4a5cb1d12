import type {Garden} from '../../garden/garden.js';
import type {BasicContext} from '../strategy.js';
import type {BandJob, Refill} from './band.js';
import type {CellPriceJob} from './cell-prices.js';
import {type PassBuffers, passBuffersFor} from './pass-buffers.js';

export type HelperJob = BandJob | CellPriceJob;

/** Other threads that refill bands, each in its own copy of the maze, and compute cell prices. */
export type Helpers = {
	/** The number of helpers. They are numbered from 0. */
	readonly count: number;
	/** The number of threads to divide work for, this one included. A repeatable run may set more than `count` + 1. */
	readonly threads: number;
	readonly buffers: PassBuffers;
	send(helper: number, job: HelperJob): void;
	/** The helper's next window, in the order that it made them, or 'late' if none has arrived yet. */
	take(helper: number): Refill | 'done' | 'late';
	/** Waits, briefly, until there is something to take. */
	awaitAnswer(helper: number): void;
};

/** The context of a built-in strategy, to which the runner adds `helpers`. */
export type HelpedContext = BasicContext & {helpers: Helpers};

export function noHelpers(garden: Garden): Helpers {
	return {
		count: 0,
		threads: 1,
		awaitAnswer: () => undefined,
		buffers: passBuffersFor(garden),
		send: () => undefined,
		take: () => 'done',
	};
}

import type {Garden} from '../../garden/garden.js';
import type {BasicContext} from '../strategy.js';
import type {BandJob, Refill} from './band.js';
import type {CellPriceJob} from './cell-prices.js';
import {type PassBuffers, passBuffersFor} from './pass-buffers.js';

export type HelperJob = BandJob | CellPriceJob;

/** Other threads that refill bands, each in its own copy of the maze, and work out parts of the guide. */
export type Helpers = {
	/** How many there are. They are numbered from 0. */
	readonly count: number;
	/** The threads, this one included, that the work is cut up for. A repeatable run may have more than can run. */
	readonly threads: number;
	readonly buffers: PassBuffers;
	send(helper: number, job: HelperJob): void;
	/** The helper's next window, in the order that it made them. It is 'late' if none has come. */
	take(helper: number): Refill | 'done' | 'late';
	/** Waits, briefly, until there is something to take. */
	awaitAnswer(helper: number): void;
};

/** The runner gives the built-in strategies their helpers beside the contract's own members. */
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

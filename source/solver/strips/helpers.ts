import type {Garden} from '../../garden/garden.js';
import type {BasicContext, Step} from '../strategy.js';
import type {BandJob, Refill} from './band.js';
import type {GuideJob} from './guide.js';
import {type PassBuffers, passBuffersFor} from './pass-buffers.js';

/** Other threads that refill bands, each in its own copy of the maze, and work out parts of the guide. */
export type Helpers = {
	/** How many there are. They are numbered from 0. */
	readonly count: number;
	readonly buffers: PassBuffers;
	send(helper: number, job: BandJob | GuideJob): void;
	/** The helper's next window, in the order that it made them. Waits briefly, then answers 'late'. */
	take(helper: number): Refill | 'done' | 'late';
};

/** The runner gives the built-in strategies their helpers beside the contract's own members. */
export type HelpedContext = BasicContext & {helpers: Helpers};

export function noHelpers(garden: Garden): Helpers {
	return {count: 0, buffers: passBuffersFor(garden), send: () => undefined, take: () => 'done'};
}

/** Waits for a helper's next answer, idling so that the run can be stopped meanwhile. */
export function* answerOf(helpers: Helpers, helper: number): Generator<Step, Refill | 'done'> {
	for (let answer = helpers.take(helper); ; answer = helpers.take(helper)) {
		if (answer !== 'late') return answer;
		yield {isIdle: true};
	}
}

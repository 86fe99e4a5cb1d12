import type {Garden} from '../../garden/garden.js';
import type {Step} from '../strategy.js';
import type {BandJob, Refill} from './band.js';
import {GUIDE_BYTES, type GuideJob} from './guide.js';

/** The memory that all the threads of a run share. */
export type Commons = {
	guide: Uint8Array;
	/** The maze as it was when this pass began. */
	snapshot: Uint8Array;
	/** One byte, set when a band of this pass is done. */
	bell: Uint8Array;
};

export function commonsFor({cells}: Garden): Commons {
	const shared = (bytes: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(bytes));
	return {guide: shared(GUIDE_BYTES * cells.length), snapshot: shared(cells.length), bell: shared(1)};
}

/** Other threads that refill bands, each in its own copy of the maze, and work out parts of the guide. */
export type Crew = {
	/** How many there are. They are numbered from 0. */
	readonly helpers: number;
	readonly commons: Commons;
	send(helper: number, job: BandJob | GuideJob): void;
	/** The helper's next window, in the order that it made them. Waits briefly, then answers 'late'. */
	take(helper: number): Refill | 'done' | 'late';
};

export function noCrew(garden: Garden): Crew {
	return {helpers: 0, commons: commonsFor(garden), send: () => undefined, take: () => 'done'};
}

/** Waits for a helper's next answer, idling so that the run can be stopped meanwhile. */
export function* answerOf(crew: Crew, helper: number): Generator<Step, Refill | 'done'> {
	for (let answer = crew.take(helper); ; answer = crew.take(helper)) {
		if (answer !== 'late') return answer;
		yield {isIdle: true};
	}
}

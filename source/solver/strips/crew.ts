import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Step} from '../strategy.js';
import type {BandJob, Refill} from './band.js';
import {GUIDE_BYTES, type GuideJob} from './guide.js';

/** Other threads that refill bands, each in its own copy of the maze, and work out parts of the guide. */
export type Crew = {
	/** How many there are. They are numbered from 0. */
	readonly helpers: number;
	/** The guide, which all the threads share. */
	readonly guide: Uint8Array;
	send(helper: number, job: BandJob | GuideJob, maze: Maze): void;
	/** The helper's next window, in the order that it made them. Waits briefly, then answers 'late'. */
	take(helper: number): Refill | 'done' | 'late';
};

export function noCrew({cells}: Garden): Crew {
	return {helpers: 0, guide: new Uint8Array(GUIDE_BYTES * cells.length), send: () => undefined, take: () => 'done'};
}

/** Waits for a helper's next answer, idling so that the run can be stopped meanwhile. */
export function* answerOf(crew: Crew, helper: number): Generator<Step, Refill | 'done'> {
	for (let answer = crew.take(helper); ; answer = crew.take(helper)) {
		if (answer !== 'late') return answer;
		yield {isIdle: true};
	}
}

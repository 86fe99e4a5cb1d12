import type {Maze} from '../../garden/maze.js';
import type {BandJob, Refill} from './band.js';

/** Other threads that refill bands, each in its own copy of the maze. */
export type Crew = {
	/** How many there are. They are numbered from 0. */
	readonly helpers: number;
	send(helper: number, job: BandJob, maze: Maze): void;
	/** The helper's next window, in the order that it made them. Waits briefly, then answers 'late'. */
	take(helper: number): Refill | 'done' | 'late';
};

export const noCrew: Crew = {helpers: 0, send: () => undefined, take: () => 'done'};

import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Attempt} from './attempt.js';
import {BackgroundBound} from './background-bound.js';

/** The most runs that are remembered for a garden, and the most memory that their mazes may take. */
const MOST_ATTEMPTS = 50;
const MOST_ATTEMPT_BYTES = 128e6;

/** One garden and all that has been done with it. */
export class GardenEntry {
	readonly garden: Garden;
	/** What the screen calls it. */
	readonly name: string;
	output: string;
	attempts: Attempt[] = [];
	/** The attempt on screen. */
	shown?: Attempt;
	/** The leaves of the best maze that is safe in a file. */
	savedLeaves = 0;
	/** The maze that runs go on from, unless told otherwise. */
	from?: Maze;
	readonly bounding: BackgroundBound;

	constructor(garden: Garden, name: string, output: string) {
		this.garden = garden;
		this.name = name;
		this.output = output;
		this.bounding = new BackgroundBound(garden, () => this.running);
	}

	/** The first of the valid attempts with most leaves. */
	get best(): Attempt | undefined {
		const valid = this.attempts.filter(attempt => !attempt.fault);
		const most = Math.max(...valid.map(attempt => attempt.leaves));
		return valid.find(attempt => attempt.leaves >= most);
	}

	get bestLeaves(): number {
		return this.best?.leaves ?? 0;
	}

	get isUnsaved(): boolean {
		return this.bestLeaves > this.savedLeaves;
	}

	get running(): Attempt | undefined {
		return this.attempts.findLast(attempt => attempt.isRunning && !attempt.isStopping);
	}

	/** No maze has more leaves than this, if that is known yet. */
	get bound(): number | undefined {
		const proof = this.attempts.find(({status}) => status.ending?.reason === 'optimal');
		return proof?.leaves ?? this.bounding.value;
	}

	add(attempt: Attempt): void {
		this.attempts.push(attempt);
		if (this.attempts.length <= Math.min(MOST_ATTEMPTS, MOST_ATTEMPT_BYTES / this.garden.cells.length)) return;
		const {best} = this;
		const oldest = this.attempts.find(old => old !== best && !old.isRunning);
		this.attempts = this.attempts.filter(old => old !== oldest);
	}

	stop(): void {
		this.running?.send({type: 'stop'});
	}
}

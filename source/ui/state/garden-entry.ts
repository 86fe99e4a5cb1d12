import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {BoundRun} from '../../run/bound-run.js';
import type {Attempt} from './attempt.js';

/** The most runs that are remembered for a garden, and the most memory that their mazes may take. */
const MOST_ATTEMPTS = 50;
const MOST_ATTEMPT_BYTES = 128e6;

/** The bound works flat out when a garden opens, and later only beside a run, in the time that the run leaves it. */
const OPENING_MS = 3000;
/** Its percentage of a core beside a run that is flat out: until it has a first value, and after. */
const FIRST_DUTY = 7;
const BUSY_DUTY = 3;
const QUICKLY_BOUNDED_CELLS = 150_000;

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
	#bound?: BoundRun;
	#openedAt = 0;

	constructor(garden: Garden, name: string, output: string) {
		this.garden = garden;
		this.name = name;
		this.output = output;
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
		return proof?.leaves ?? (this.#bound?.isWorked ? this.#bound.value : undefined);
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

	/** Starts on the bound, when the garden comes on screen. */
	open(onChange: () => void): void {
		if (this.#bound?.isComplete) return;
		const known = this.bound;
		this.#openedAt = performance.now();
		this.#bound = new BoundRun(this.garden, {threads: 1, seconds: Number.POSITIVE_INFINITY, known}, leaves => {
			this.running?.send({type: 'bound', leaves});
			onChange();
		});
		setTimeout(() => this.throttleBound(), OPENING_MS + 10);
	}

	/** Frees the bound's thread, when the garden leaves the screen. */
	close(): void {
		this.#bound?.stop();
	}

	throttleBound(): void {
		const {running} = this;
		const isOpening = performance.now() - this.#openedAt < OPENING_MS;
		const firstDuty = this.garden.cells.length <= QUICKLY_BOUNDED_CELLS ? 100 : FIRST_DUTY;
		const busyDuty = this.bound === undefined ? firstDuty : BUSY_DUTY;
		if (running) this.#bound?.throttle(running.isPaused ? 0 : running.pace?.isFlatOut ? busyDuty : 100);
		else this.#bound?.throttle(isOpening ? 100 : 0);
	}
}

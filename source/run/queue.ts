import {Lane} from './lane.js';

export type QueueOptions = {
	threads: number;
	/** How many runs go at once. They share the threads equally. */
	lanes: number;
	/** This thread draws nothing, so it may solve if it would otherwise only wait. */
	isHeadless?: boolean;
};

/** Waits for a free lane, and holds it until `use` is done. Gives nothing if the queue is cancelled meanwhile. */
export type InLane = <Result>(use: (lane: Lane) => Promise<Result>) => Promise<Result | undefined>;

/** Shares the threads out among many runs. */
export class RunQueue {
	readonly #lanes: Lane[];
	readonly #free: Lane[];
	readonly #waiting: Array<(lane: Lane) => void> = [];
	#isCancelled = false;

	constructor({threads, lanes, isHeadless = false}: QueueOptions) {
		const share = Math.max(1, Math.floor(threads / lanes));
		this.#lanes = Array.from({length: lanes}, () => new Lane(share, isHeadless && lanes === 1));
		this.#free = [...this.#lanes];
	}

	/**
	 * Does `work` for each task, in order, and then frees the threads. Twice as many tasks are under way as there are
	 * lanes, so that the next garden is read and the last is written while a lane solves.
	 */
	async each<Task>(tasks: Iterable<Task>, work: (task: Task, inLane: InLane) => Promise<unknown>): Promise<void> {
		const rest = tasks[Symbol.iterator]();
		const takeTurns = async (): Promise<void> => {
			for (let next = rest.next(); !next.done && !this.#isCancelled; next = rest.next()) {
				await work(next.value, use => this.#inLane(use));
			}
		};

		try {
			await Promise.all([...this.#lanes, ...this.#lanes].map(takeTurns));
		} finally {
			for (const lane of this.#lanes) lane.close();
		}
	}

	/** Starts no more runs. Those that are going are left to their owners. */
	cancel(): void {
		this.#isCancelled = true;
	}

	async #inLane<Result>(use: (lane: Lane) => Promise<Result>): Promise<Result | undefined> {
		const lane = this.#free.pop() ?? (await new Promise<Lane>(resolve => this.#waiting.push(resolve)));
		try {
			return this.#isCancelled ? undefined : await use(lane);
		} finally {
			const next = this.#waiting.shift();
			if (next) next(lane);
			else this.#free.push(lane);
		}
	}
}

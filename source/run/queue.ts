import {WorkerSlot} from './worker-slot.js';

export type QueueOptions = {
	threads: number;
	/** How many runs go at once. They share the threads equally. */
	slots: number;
	/** This thread draws nothing, so it may solve if it would otherwise only wait. */
	isHeadless?: boolean;
};

/** Waits for a free lane, and holds it until `use` is done. Gives nothing if the queue is cancelled meanwhile. */
export type WithSlot = <Result>(use: (slot: WorkerSlot) => Promise<Result>) => Promise<Result | undefined>;

/** Shares the threads out among many runs. */
export class RunQueue {
	readonly #slots: WorkerSlot[];
	readonly #free: WorkerSlot[];
	readonly #waiting: Array<(slot: WorkerSlot) => void> = [];
	#isCancelled = false;

	constructor({threads, slots, isHeadless = false}: QueueOptions) {
		const share = Math.max(1, Math.floor(threads / slots));
		this.#slots = Array.from({length: slots}, () => new WorkerSlot(share, isHeadless && slots === 1));
		this.#free = [...this.#slots];
	}

	/**
	 * Does `work` for each task, in order, and then frees the threads. Twice as many tasks are under way as there are
	 * lanes, so that the next garden is read and the last is written while a lane solves.
	 */
	async each<Task>(tasks: Iterable<Task>, work: (task: Task, withSlot: WithSlot) => Promise<unknown>): Promise<void> {
		const rest = tasks[Symbol.iterator]();
		const takeTurns = async (): Promise<void> => {
			for (let next = rest.next(); !next.done && !this.#isCancelled; next = rest.next()) {
				await work(next.value, use => this.#withSlot(use));
			}
		};

		try {
			await Promise.all([...this.#slots, ...this.#slots].map(takeTurns));
		} finally {
			for (const slot of this.#slots) slot.close();
		}
	}

	/** Starts no more runs. Those that are going are left to their owners. */
	cancel(): void {
		this.#isCancelled = true;
	}

	async #withSlot<Result>(use: (slot: WorkerSlot) => Promise<Result>): Promise<Result | undefined> {
		const slot = this.#free.pop() ?? (await new Promise<WorkerSlot>(resolve => this.#waiting.push(resolve)));
		try {
			return this.#isCancelled ? undefined : await use(slot);
		} finally {
			const next = this.#waiting.shift();
			if (next) next(slot);
			else this.#free.push(slot);
		}
	}
}

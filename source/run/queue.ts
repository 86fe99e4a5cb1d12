import {WorkerSlot} from './worker-slot.js';

export type QueueOptions = {
	threads: number;
	/** The number of concurrent runs. They share the threads equally. */
	slots: number;
	/** True if there is no UI. With a single slot, the main thread may then run the solver itself. */
	isHeadless?: boolean;
};

/** Waits for a free slot, and holds it until `use` is done. Returns undefined if the queue is cancelled meanwhile. */
export type RunInFreeSlot = <Result>(use: (slot: WorkerSlot) => Promise<Result>) => Promise<Result | undefined>;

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
	 * slots, so that the next garden is read and the previous one is written while a slot solves.
	 */
	async each<Task>(
		tasks: Iterable<Task>,
		work: (task: Task, withSlot: RunInFreeSlot) => Promise<unknown>,
	): Promise<void> {
		const iterator = tasks[Symbol.iterator]();
		const runTasks = async (): Promise<void> => {
			for (let next = iterator.next(); !next.done && !this.#isCancelled; next = iterator.next()) {
				await work(next.value, use => this.#withSlot(use));
			}
		};

		try {
			await Promise.all([...this.#slots, ...this.#slots].map(runTasks));
		} finally {
			for (const slot of this.#slots) slot.close();
		}
	}

	/** Starts no more runs. Runs in progress are not stopped. */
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

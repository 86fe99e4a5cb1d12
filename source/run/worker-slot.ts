import type {SolverThread} from './thread-runner.js';
import {Thread} from './workers/spawn.js';

/** A share of the cores that takes one run at a time. Its thread is reused, so that V8 compiles the solver once. */
export class WorkerSlot {
	readonly threads: number;
	/** The calling thread has nothing else to do, so a built-in strategy may run on it. */
	readonly mayBlock: boolean;
	#thread?: SolverThread;

	constructor(threads: number, mayBlock = false) {
		this.threads = threads;
		this.mayBlock = mayBlock;
		// The thread starts while the first garden is still being read.
		if (!mayBlock) this.#thread = new Thread('solver');
	}

	get thread(): SolverThread {
		if (!this.#thread || this.#thread.isEnded) this.#thread = new Thread('solver');
		return this.#thread;
	}

	close(): void {
		void this.#thread?.end();
	}
}

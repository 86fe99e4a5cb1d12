import {findStrategy, strategies} from '../solver/strategies.js';
import type {Entrant} from './catalog.js';
import type {Run, RunListener, RunRequest} from './run.js';
import {SharedMazes} from './shared-mazes.js';
import {SolverThread} from './solver-thread.js';
import {runStrategy} from './strategy-engine.js';
import {ThreadRun} from './thread-run.js';

/** A share of the cores, on which runs follow each other. Its thread stays warm between them. */
export class Lane {
	readonly threads: number;
	readonly #mayBlock: boolean;
	#thread?: SolverThread;

	/** With `mayBlock`, this thread has nothing else to do, so a built-in strategy runs on it. */
	constructor(threads: number, mayBlock = false) {
		this.threads = threads;
		this.#mayBlock = mayBlock;
		// It starts while the first garden is still being read.
		if (!mayBlock) this.#thread = new SolverThread();
	}

	start(entrant: Entrant, request: RunRequest, listener: RunListener = {}): Run {
		const {garden, from, ...rest} = request;
		const mazes = SharedMazes.create(garden, from);
		const settings = {...rest, threads: this.threads, parameters: entrant.settings};
		// What a plug-in leaves behind must not reach the next run, so it gets a thread of its own.
		if (entrant.kind === 'plug-in') return new ThreadRun(entrant, mazes, settings, new SolverThread(true), listener);
		if (this.#mayBlock && entrant.kind === 'built-in')
			return runStrategy(findStrategy(entrant.name, strategies), mazes, settings, listener);
		if (!this.#thread || this.#thread.isEnded) this.#thread = new SolverThread();
		return new ThreadRun(entrant, mazes, settings, this.#thread, listener);
	}

	close(): void {
		void this.#thread?.end();
	}
}

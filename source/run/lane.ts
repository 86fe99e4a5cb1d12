import {findStrategy, strategies} from '../solver/strategies.js';
import type {Entrant} from './catalog.js';
import {ProgramRun} from './program-run.js';
import type {Run, RunParts} from './run.js';
import {runStrategy} from './strategy-engine.js';
import {type SolverThread, ThreadRun} from './thread-run.js';
import {PluginThread, Thread} from './workers/spawn.js';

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
		if (!mayBlock) this.#thread = new Thread('solver');
	}

	start(entrant: Entrant, parts: RunParts): Run {
		// What a plug-in leaves behind must not reach the next run, so it gets a thread of its own.
		if (entrant.kind === 'plug-in') return new ThreadRun(entrant, parts, new PluginThread('solver'));
		if (entrant.kind === 'program')
			return new ProgramRun(
				entrant.program,
				parts,
				(prepared, own) => new ThreadRun(entrant, own, this.#warmThread(), prepared),
			);
		if (this.#mayBlock) return runStrategy(findStrategy(entrant.name, strategies), parts);
		return new ThreadRun(entrant, parts, this.#warmThread());
	}

	close(): void {
		void this.#thread?.end();
	}

	#warmThread(): SolverThread {
		if (!this.#thread || this.#thread.isEnded) this.#thread = new Thread('solver');
		return this.#thread;
	}
}

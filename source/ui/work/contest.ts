import {defaultSolver, programsAmong} from '../../run/catalog.js';
import {RunQueue} from '../../run/queue.js';
import {type Limits, limitsFor} from '../../run/run.js';
import type {Solver} from '../../run/solver.js';
import type {WorkerSlot} from '../../run/worker-slot.js';
import type {Entry} from './entry.js';
import type {Launcher} from './launcher.js';
import {meritOf} from './work.js';

/** What each garden gets once it has full marks, unless a limit was given. */
const IMPROVING_SECONDS = 10;

type Options = {threads: number; limits: Limits; catalog: Solver[]; strategies: Solver[]};

/** Solves all the gardens of the scoreboard, as many at a time as there are threads. */
export class Contest {
	waiting = new Set<Entry>();
	readonly #options: Options;
	readonly #launcher: Launcher;
	#queue?: RunQueue;

	constructor(options: Options, launcher: Launcher) {
		this.#options = options;
		this.#launcher = launcher;
	}

	get isOn(): boolean {
		return this.#queue !== undefined;
	}

	get #solver(): Solver {
		return this.#options.strategies[0] ?? defaultSolver(this.#options.catalog);
	}

	/** Takes the gardens that lack full marks to k. If none does, improves them all. */
	solve(gardens: Entry[]): void {
		const {threads, limits} = this.#options;
		const idle = gardens.filter(entry => entry.running.length === 0);
		const lacking = idle.filter(
			({best, garden: {k}, bound}) => !best || meritOf(best) < Math.min(k, bound?.leaves ?? k),
		);
		const hasLimit = limits.seconds !== undefined || limits.steps !== undefined;
		const chosen = lacking.length > 0 && !hasLimit ? lacking : idle;
		const queue = new RunQueue({threads, slots: Math.min(threads, chosen.length)});
		for (const program of programsAmong([this.#solver])) program.expire();
		this.waiting = new Set(chosen);
		this.#queue = queue;
		void queue
			.each(chosen, (entry, withSlot) => withSlot(slot => this.#solve(entry, slot)))
			.then(() => {
				if (this.#queue === queue) this.#queue = undefined;
			});
	}

	/** Starts no more runs. */
	cancel(): void {
		this.#queue?.cancel();
		this.#queue = undefined;
		this.waiting.clear();
	}

	async #solve(entry: Entry, slot: WorkerSlot): Promise<void> {
		const {garden, best} = entry;
		const {limits} = this.#options;
		this.waiting.delete(entry);
		if (entry.running.length > 0) return;
		const isImproving = best && best.leaves >= garden.k && limits.steps === undefined;
		const seconds = limits.seconds ?? (isImproving ? IMPROVING_SECONDS : undefined);
		await this.#launcher.solve(entry, this.#solver, slot, limitsFor(garden, {...limits, seconds})).ended;
	}
}

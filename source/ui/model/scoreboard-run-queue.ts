import {defaultSolver, programsAmong} from '../../run/catalog.js';
import {RunQueue} from '../../run/queue.js';
import {type Limits, limitsFor} from '../../run/run.js';
import type {Solver} from '../../run/solver.js';
import type {WorkerSlot} from '../../run/worker-slot.js';
import {validLeavesOf} from './candidate.js';
import type {RunLauncher} from './launcher.js';
import type {OpenGarden} from './open-garden.js';

/** The default time limit for a garden that already has full marks. */
const IMPROVING_SECONDS = 10;

type Options = {threads: number; limits: Limits; catalog: Solver[]; strategies: Solver[]};

export class ScoreboardRunQueue {
	waiting = new Set<OpenGarden>();
	readonly #options: Options;
	readonly #launcher: RunLauncher;
	#queue?: RunQueue;

	constructor(options: Options, launcher: RunLauncher) {
		this.#options = options;
		this.#launcher = launcher;
	}

	get isOn(): boolean {
		return this.#queue !== undefined;
	}

	get #solver(): Solver {
		return this.#options.strategies[0] ?? defaultSolver(this.#options.catalog);
	}

	/**
	 * Queues the gardens whose best maze has fewer leaves than both k and the bound. If there are none, or if the user
	 * has set a limit on time or steps, it queues every garden. A garden with a run in progress is always skipped.
	 */
	solve(gardens: OpenGarden[]): void {
		const {threads, limits} = this.#options;
		const idle = gardens.filter(openGarden => openGarden.running.length === 0);
		const unsolved = idle.filter(
			({best, garden: {k}, bound}) => !best || validLeavesOf(best) < Math.min(k, bound?.leaves ?? k),
		);
		const hasLimit = limits.seconds !== undefined || limits.steps !== undefined;
		const chosen = unsolved.length > 0 && !hasLimit ? unsolved : idle;
		const queue = new RunQueue({threads, slots: Math.min(threads, chosen.length)});
		for (const program of programsAmong([this.#solver])) program.expire();
		this.waiting = new Set(chosen);
		this.#queue = queue;
		void queue
			.each(chosen, (openGarden, withSlot) => withSlot(slot => this.#solve(openGarden, slot)))
			.then(() => {
				if (this.#queue === queue) this.#queue = undefined;
			});
	}

	/** Drops the waiting gardens. Runs that have started go on. */
	cancel(): void {
		this.#queue?.cancel();
		this.#queue = undefined;
		this.waiting.clear();
	}

	async #solve(openGarden: OpenGarden, slot: WorkerSlot): Promise<void> {
		const {garden, best} = openGarden;
		const {limits} = this.#options;
		this.waiting.delete(openGarden);
		if (openGarden.running.length > 0) return;
		const isImproving = best && best.leaves >= garden.k && limits.steps === undefined;
		const seconds = limits.seconds ?? (isImproving ? IMPROVING_SECONDS : undefined);
		await this.#launcher.solve(openGarden, this.#solver, slot, limitsFor(garden, {...limits, seconds})).ended;
	}
}

import type {Lane} from '../../run/lane.js';
import {RunQueue} from '../../run/queue.js';
import {type Limits, limitsFor} from '../../run/run.js';
import type {GardenEntry} from './entry.js';
import type {Attempt} from './run-work.js';

/** What each garden gets once it has full marks, unless a limit was given. */
const IMPROVING_SECONDS = 10;

type Options = {threads: number; limits: Limits};
type Launcher = (entry: GardenEntry, lane: Lane, limits: Limits) => Attempt;

/** Solves all the gardens of the scoreboard, as many at a time as there are threads. */
export class Contest {
	waiting = new Set<GardenEntry>();
	readonly #gardens: GardenEntry[];
	readonly #options: Options;
	readonly #launch: Launcher;
	#queue?: RunQueue;

	constructor(gardens: GardenEntry[], options: Options, launch: Launcher) {
		this.#gardens = gardens;
		this.#options = options;
		this.#launch = launch;
	}

	get isBusy(): boolean {
		return this.waiting.size > 0 || this.#gardens.some(entry => entry.running.length > 0);
	}

	/** Takes the gardens that lack full marks to k. If none does, improves them all. */
	solveAll(): void {
		if (this.#queue) return;
		const {threads, limits} = this.#options;
		const idle = this.#gardens.filter(entry => entry.running.length === 0);
		const lacking = idle.filter(({best, garden, bound}) => !best || (best.leaves < garden.k && best.leaves !== bound));
		const hasLimit = limits.seconds !== undefined || limits.steps !== undefined;
		const chosen = lacking.length > 0 && !hasLimit ? lacking : idle;
		const queue = new RunQueue({threads, lanes: Math.min(threads, chosen.length)});
		this.waiting = new Set(chosen);
		this.#queue = queue;
		void queue
			.each(chosen, (entry, inLane) => inLane(lane => this.#solve(entry, lane)))
			.then(() => {
				if (this.#queue === queue) this.#queue = undefined;
			});
	}

	stopAll(): void {
		this.#queue?.cancel();
		this.#queue = undefined;
		this.waiting.clear();
		for (const entry of this.#gardens) entry.stop();
	}

	async #solve(entry: GardenEntry, lane: Lane): Promise<void> {
		const {garden} = entry;
		const {limits} = this.#options;
		this.waiting.delete(entry);
		if (entry.running.length > 0) return;
		const seconds =
			entry.best && entry.bestLeaves >= garden.k && limits.steps === undefined ? IMPROVING_SECONDS : undefined;
		await this.#launch(entry, lane, limitsFor(garden, {...limits, seconds: limits.seconds ?? seconds})).ended;
	}
}

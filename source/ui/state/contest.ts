import {limitsFor} from '../../run/run.js';
import type {App} from './app.js';
import type {GardenEntry} from './garden-entry.js';

/** What each garden gets once it has full marks, unless a limit was given. */
const IMPROVING_SECONDS = 10;

/** Solves all the gardens of the scoreboard, as many at a time as there are threads. */
export class Contest {
	waiting: GardenEntry[] = [];
	readonly #app: App;
	#lanes = 1;

	constructor(app: App) {
		this.#app = app;
	}

	get isBusy(): boolean {
		return this.waiting.length > 0 || this.#app.gardens.some(entry => entry.running);
	}

	/** Takes the gardens that lack full marks to k. If none does, improves them all. */
	solveAll(): void {
		const {gardens, options} = this.#app;
		const idle = gardens.filter(entry => !entry.running);
		const lacking = idle.filter(entry => entry.bestLeaves < entry.garden.k && entry.bestLeaves !== entry.bound);
		const hasLimit = options.limits.seconds !== undefined || options.limits.steps !== undefined;
		this.waiting = lacking.length > 0 && !hasLimit ? lacking : idle;
		this.#lanes = Math.max(1, Math.min(options.threads, this.waiting.length));
		this.fillLanes();
	}

	stopAll(): void {
		this.waiting = [];
		for (const entry of this.#app.gardens) entry.stop();
	}

	fillLanes(): void {
		const app = this.#app;
		const {catalog, strategy = catalog[0], threads, limits} = app.options;
		while (this.waiting.length > 0 && app.gardens.filter(entry => entry.running).length < this.#lanes) {
			const entry = this.waiting.shift() as GardenEntry;
			if (entry.running) continue;
			const seconds = entry.bestLeaves >= entry.garden.k && limits.steps === undefined ? IMPROVING_SECONDS : undefined;
			app.launch(entry, strategy, {
				from: entry.best?.maze,
				threads: Math.floor(threads / this.#lanes),
				limits: limitsFor(entry.garden, {...limits, seconds: limits.seconds ?? seconds}),
			});
		}
	}
}

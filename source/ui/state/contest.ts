import {limitsFor} from '../../run/run.js';
import type {App} from './app.js';
import type {Desk} from './desk.js';

/** What each garden gets once it has full marks, unless a limit was given. */
const IMPROVING_SECONDS = 10;

/** Solves all the gardens of the scoreboard, as many at a time as there are threads. */
export class Contest {
	waiting: Desk[] = [];
	readonly #app: App;
	#lanes = 1;

	constructor(app: App) {
		this.#app = app;
	}

	get isBusy(): boolean {
		return this.waiting.length > 0 || this.#app.desks.some(desk => desk.running);
	}

	/** Takes the gardens that lack full marks to k. If none does, improves them all. */
	solveAll(): void {
		const {desks, options} = this.#app;
		const idle = desks.filter(desk => !desk.running);
		const lacking = idle.filter(desk => desk.bestLeaves < desk.garden.k && desk.bestLeaves !== desk.bound);
		const hasLimit = options.limits.seconds !== undefined || options.limits.steps !== undefined;
		this.waiting = lacking.length > 0 && !hasLimit ? lacking : idle;
		this.#lanes = Math.max(1, Math.min(options.threads, this.waiting.length));
		this.fillLanes();
	}

	stopAll(): void {
		this.waiting = [];
		for (const desk of this.#app.desks) desk.stop();
	}

	fillLanes(): void {
		const app = this.#app;
		const {catalog, strategy = catalog[0], threads, limits} = app.options;
		while (this.waiting.length > 0 && app.desks.filter(desk => desk.running).length < this.#lanes) {
			const desk = this.waiting.shift() as Desk;
			if (desk.running) continue;
			const seconds = desk.bestLeaves >= desk.garden.k && limits.steps === undefined ? IMPROVING_SECONDS : undefined;
			app.launch(desk, strategy, {
				from: desk.best?.maze,
				threads: Math.floor(threads / this.#lanes),
				limits: limitsFor(desk.garden, {...limits, seconds: limits.seconds ?? seconds}),
			});
		}
	}
}

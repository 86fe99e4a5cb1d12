import {BoundRun} from '../../run/bound-run.js';
import type {GardenEntry} from './entry.js';

/** A garden's turn lasts so long, or until it has more than a first count. */
const TURN_MS = 1000;
const LOOK_MS = 100;
/** Its percentage of a core while gardens are being solved. */
const BUSY_DUTY = 4;

type Host = {
	/** The gardens on screen, the most wanted first. */
	wanted(): GardenEntry[];
	isBusy(): boolean;
	onChange(error?: string): void;
};

/** Finds a bound for one garden of the scoreboard after another, on one thread. */
export class BoundSurvey {
	readonly #host: Host;
	readonly #done = new WeakSet<GardenEntry>();
	#run?: BoundRun;
	#hasFailed = false;

	constructor(host: Host) {
		this.#host = host;
	}

	/** Call this when other gardens may have come on screen. */
	wake(): void {
		const entry =
			this.#run || this.#hasFailed
				? undefined
				: this.#host.wanted().find(each => each.bound === undefined && !this.#done.has(each));
		if (!entry) return;
		const run: BoundRun = new BoundRun(entry.garden, {threads: 1, seconds: Number.POSITIVE_INFINITY}, () => {
			if (run.isWorked) entry.bounding.learn(run.value);
			this.#host.onChange(run.error);
		});
		const startedAt = performance.now();
		const timer = setInterval(() => {
			run.throttle(this.#host.isBusy() ? BUSY_DUTY : 100);
			if (run.isWorked && performance.now() - startedAt > TURN_MS) run.stop();
		}, LOOK_MS);
		this.#run = run;
		void run.ended.then(() => {
			clearInterval(timer);
			if (run.isWorked) this.#done.add(entry);
			this.#hasFailed = run.error !== undefined;
			this.#run = undefined;
			this.wake();
		});
	}

	/** Ends the present turn. If no garden is wanted, no other follows. */
	interrupt(): void {
		this.#run?.stop();
	}
}

import type {Garden} from '../../garden/garden.js';
import {BoundRun} from '../../run/bound-run.js';
import type {Attempt} from './run-work.js';

/** The bound works flat out when a garden opens, and later only beside a run, in the time that the run leaves it. */
const OPENING_MS = 3000;
/** Its percentage of a core beside a run that is flat out: until it has a first value, and after. */
const FIRST_DUTY = 5;
const BUSY_DUTY = 2;
const QUICKLY_BOUNDED_CELLS = 150_000;

/** A garden's bound, worked on while the garden is on screen, without slowing its runs. */
export class BackgroundBound {
	readonly #garden: Garden;
	readonly #running: () => Attempt[];
	#run?: BoundRun;
	#known?: number;
	#openedAt = 0;

	constructor(garden: Garden, running: () => Attempt[]) {
		this.#garden = garden;
		this.#running = running;
	}

	/** No maze has more leaves than this, if that is known yet. */
	get value(): number | undefined {
		return this.#run?.isWorked ? this.#run.value : this.#known;
	}

	/** Takes a bound that was found elsewhere, while it has none. */
	learn(value: number): void {
		this.#known = value;
	}

	get error(): string | undefined {
		return this.#run?.error;
	}

	start(onChange: () => void): void {
		if (this.#run?.isComplete) return;
		const options = {threads: 1, seconds: Number.POSITIVE_INFINITY, known: this.value};
		this.#openedAt = performance.now();
		this.#run = new BoundRun(this.#garden, options, onChange);
		setTimeout(() => this.throttle(), OPENING_MS + 10);
		for (const attempt of this.#running()) this.tie(attempt);
	}

	/** Frees its thread. */
	stop(): void {
		this.#run?.stop();
	}

	tie(attempt: Attempt): void {
		this.#run?.tie(attempt);
		this.throttle();
	}

	throttle(): void {
		const [running] = this.#running();
		const isOpening = performance.now() - this.#openedAt < OPENING_MS;
		const firstDuty = this.#garden.cells.length <= QUICKLY_BOUNDED_CELLS ? 100 : FIRST_DUTY;
		const busyDuty = this.value === undefined ? firstDuty : BUSY_DUTY;
		if (running) this.#run?.throttle(running.isPaused ? 0 : running.pace?.isFlatOut ? busyDuty : 100);
		else this.#run?.throttle(isOpening ? 100 : 0);
	}
}

import type {Garden, GardenData} from '../garden/garden.js';
import {quickBound} from '../solver/growth/regions.js';
import {usableCores} from './cores.js';
import {Thread} from './workers/spawn.js';

/**
 * `duty` is in shared memory: the percentage of the time that a thread may work. A thread without `garden` is a helper
 * that only runs tasks. `endsAt` is when the run will be stopped, by `Date.now()`.
 */
export type BoundWorkerData = {duty: Int32Array; garden?: GardenData; threads: number; endsAt?: number};
export type BoundMessage = {bound: number; quality: BoundProgress} | {note: string};

/** A `rough` bound is a quick first count. A `worked` one is tighter, but may still fall. A `final` one cannot. */
export type BoundProgress = 'rough' | 'worked' | 'final';

/** `known` is a bound from an earlier run. */
export type BoundOptions = {threads: number; seconds?: number; known?: number};

const DEFAULT_BOUND_SECONDS = 10;
/** Each thread holds the relaxation's messages for a band, so more threads would cost much memory for little gain. */
const MOST_THREADS = 8;

/** Lowers the upper bound on a garden's leaves, on worker threads. */
export class BoundRun {
	error?: string;
	quality: BoundProgress;
	readonly ended: Promise<void>;
	readonly #duty = new Int32Array(new SharedArrayBuffer(4)).fill(100);
	readonly #thread: Thread<BoundMessage>;
	readonly #timer?: NodeJS.Timeout;
	readonly #garden: Garden;
	#value?: number;
	#note?: string;
	#resolve?: () => void;

	constructor(garden: Garden, {threads, seconds = DEFAULT_BOUND_SECONDS, known}: BoundOptions, onChange?: () => void) {
		this.#garden = garden;
		this.#value = known;
		this.quality = known === undefined ? 'rough' : 'worked';
		this.ended = new Promise(resolve => {
			this.#resolve = resolve;
		});
		const share = Math.min(threads, usableCores(), MOST_THREADS);
		const data: BoundWorkerData = {duty: this.#duty, garden, threads: share, endsAt: Date.now() + 1000 * seconds};
		this.#thread = new Thread('bound', data, {
			onMessage: message => this.#handleMessage(message) && onChange?.(),
			onDeath: cause => {
				this.error = `the bound's thread died: ${cause}`;
				this.stop();
				onChange?.();
			},
		});
		if (Number.isFinite(seconds)) this.#timer = setTimeout(() => this.stop(), seconds * 1000);
	}

	/** The upper bound on leaves. It is valid whenever the run is stopped, even before the thread has started. */
	get value(): number {
		this.#value ??= quickBound(this.#garden);
		return this.#value;
	}

	get note(): string | undefined {
		if (this.quality !== 'rough') return this.#note;
		return `the bound is rough, only a first count${this.error ? '' : '; give it more --time'}`;
	}

	/** Lets the threads work for only this percentage of the time. At 0 they sleep. */
	throttle(percent: number): void {
		if (Atomics.exchange(this.#duty, 0, percent) !== percent) Atomics.notify(this.#duty, 0);
	}

	stop(): void {
		clearTimeout(this.#timer);
		void this.#thread.end();
		this.#resolve?.();
	}

	/** Returns whether the bound or its quality has changed. */
	#handleMessage(message: BoundMessage): boolean {
		if ('note' in message) {
			this.#note = message.note;
			return false;
		}

		const [value, {quality}] = [this.#value, this];
		this.#value = Math.min(message.bound, value ?? message.bound);
		if (message.quality !== 'rough') this.quality = message.quality;
		if (this.quality === 'final') this.stop();
		return this.#value !== value || this.quality !== quality;
	}
}

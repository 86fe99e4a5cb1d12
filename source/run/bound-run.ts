import type {Garden, GardenData} from '../garden/garden.js';
import {firstCount} from '../solver/growth/regions.js';
import {usableCores} from './cores.js';
import type {Run} from './run.js';
import {spawn, type Thread} from './workers/spawn.js';

/**
 * `duty` is shared: the percentage of its time that a thread may work. Without a garden, a thread only does tasks.
 * `endsAt` is the date at which it will be stopped.
 */
export type BoundData = {duty: Int32Array; garden?: GardenData; threads: number; endsAt?: number};
export type BoundMessage = {bound: number; isRough: boolean} | {note: string} | 'done';

/** `known` is a bound from an earlier run. */
export type BoundOptions = {threads: number; seconds?: number; known?: number};

type Tied = Pick<Run, 'send'> & {ended: Promise<unknown>};

/** How long the bound is worked on when no time is given, unless it stops falling before. */
const DEFAULT_BOUND_SECONDS = 10;
/** Each thread holds a band's messages, so more would cost much memory for little. */
const MOST_THREADS = 8;

/** Tightens a bound on other threads. */
export class BoundRun {
	error?: string;
	/** It is no longer the first rough count. */
	isWorked = false;
	/** It can fall no further. */
	isComplete = false;
	readonly ended: Promise<void>;
	readonly #duty = new Int32Array(new SharedArrayBuffer(4)).fill(100);
	readonly #thread: Thread;
	readonly #tied = new Set<Tied>();
	readonly #timer?: NodeJS.Timeout;
	readonly #garden: Garden;
	#value?: number;
	#note?: string;
	#resolve?: () => void;

	constructor(garden: Garden, {threads, seconds = DEFAULT_BOUND_SECONDS, known}: BoundOptions, onChange?: () => void) {
		this.#garden = garden;
		this.#value = known;
		this.isWorked = known !== undefined;
		this.ended = new Promise(resolve => {
			this.#resolve = resolve;
		});
		const fail = (cause: string): void => {
			this.error = `the bound's thread died: ${cause}`;
			this.stop();
			onChange?.();
		};

		this.#thread = spawn<BoundData>(
			'bound',
			{
				duty: this.#duty,
				garden,
				threads: Math.min(threads, usableCores(), MOST_THREADS),
				endsAt: Date.now() + 1000 * seconds,
			},
			fail,
		);
		this.#thread.onMessage((message: BoundMessage) => {
			if (message === 'done') {
				this.isComplete = true;
				this.isWorked = true;
				this.stop();
				onChange?.();
			} else if ('note' in message) {
				this.#note = message.note;
			} else if (message.bound < (this.#value ?? Number.POSITIVE_INFINITY) || (!this.isWorked && !message.isRough)) {
				this.isWorked ||= !message.isRough;
				this.#value = Math.min(message.bound, this.#value ?? message.bound);
				for (const run of this.#tied) run.send({type: 'bound', leaves: this.value});
				onChange?.();
			}
		});
		if (Number.isFinite(seconds)) this.#timer = setTimeout(() => this.stop(), seconds * 1000);
	}

	/** No maze has more leaves. It is true at whatever moment the run is stopped, even before its thread has started. */
	get value(): number {
		this.#value ??= firstCount(this.#garden);
		return this.#value;
	}

	/** What the user should know about how the value came to be. */
	get note(): string | undefined {
		return this.isWorked
			? this.#note
			: `the bound is rough, only a first count${this.error ? '' : '; give it more --time'}`;
	}

	/** Keeps a run told of the bound, so that it ends as optimal if it gets there. */
	tie(run: Tied): void {
		this.#tied.add(run);
		void run.ended.then(() => this.#tied.delete(run));
		if (this.#value !== undefined) run.send({type: 'bound', leaves: this.#value});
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
}

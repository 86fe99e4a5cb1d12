import type {Area} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Entrant} from '../../run/catalog.js';
import {Lane} from '../../run/lane.js';
import {RunQueue} from '../../run/queue.js';
import type {Recording} from '../../run/recording.js';
import type {Limits} from '../../run/run.js';
import {strips} from '../../solver/strategies/strips.js';
import type {GardenEntry} from './entry.js';
import {Pace} from './pace.js';
import {Attempt, type Recipe} from './run-work.js';

/** What the recordings of runs that have ended may take in all. Beyond it, the oldest keep only a few frames. */
const MOST_RECORDED_BYTES = 48e6;

type Options = {seed: number; threads: number; limits: Limits};
type Listener = {
	onProgress(): void;
	onStatus(entry: GardenEntry, attempt: Attempt): void;
	onPrint(attempt: Attempt, line: string): void;
};

/** Starts the app's runs. */
export class Launcher {
	readonly #options: Options;
	readonly #listener: Listener;
	readonly #recordings: Recording[] = [];
	#recordedBytes = 0;
	/** Each has a new seed, so that trying again may win more. */
	#refills = 0;

	constructor(options: Options, listener: Listener) {
		this.#options = options;
		this.#listener = listener;
	}

	/** Starts runs to be watched, each with an equal share of the threads, in place of any that the garden has going. */
	watch(entry: GardenEntry, recipes: Recipe[]): Attempt[] {
		const {threads, limits} = this.#options;
		// A run against the clock is not slowed for watching.
		const isFlatOut = limits.seconds !== undefined;
		const attempts: Attempt[] = [];
		entry.stop();
		// Every run has a lane at once, so they have all begun when this call returns.
		void new RunQueue({threads, lanes: recipes.length}).each(recipes, (recipe, inLane) =>
			inLane(lane => {
				const attempt = this.#start(entry, recipe, lane, limits, isFlatOut);
				attempts.push(attempt);
				return attempt.ended;
			}),
		);
		return attempts;
	}

	/** Starts a run off screen, on a lane of the caller's. */
	solve(entry: GardenEntry, entrant: Entrant, from: Maze | undefined, lane: Lane, limits: Limits): Attempt {
		return this.#start(entry, {entrant, seed: this.#options.seed, from}, lane, limits, true);
	}

	/** Starts the strips on one area of a maze. The run is the editor's, and is not listed. */
	refill({garden}: GardenEntry, from: Maze, area: Area): Attempt {
		const lane = new Lane(1);
		const recipe = {
			entrant: {...strips, kind: 'built-in' as const},
			seed: this.#options.seed + this.#refills++,
			from,
			area,
		};
		const listener = {onStatus: this.#listener.onProgress, onPrint: () => undefined};
		const attempt = Attempt.start(lane, recipe, {garden, limits: {}}, new Pace(garden, true), listener);
		void attempt.ended.then(() => lane.close());
		return attempt;
	}

	#start(entry: GardenEntry, recipe: Recipe, lane: Lane, limits: Limits, isFlatOut: boolean): Attempt {
		const {garden} = entry;
		const pace = new Pace(garden, isFlatOut, recipe.entrant.kind !== 'built-in');
		const attempt: Attempt = Attempt.start(lane, recipe, {garden, limits}, pace, {
			onStatus: () => this.#listener.onStatus(entry, attempt),
			onPrint: line => this.#listener.onPrint(attempt, line),
		});
		entry.add(attempt);
		if (!recipe.entrant.finishes) entry.bounding.tie(attempt);
		void attempt.ended.then(() => this.#keep(attempt.recording));
		return attempt;
	}

	#keep(recording: Recording): void {
		this.#recordings.push(recording);
		this.#recordedBytes += recording.bytes;
		while (this.#recordedBytes > MOST_RECORDED_BYTES) {
			const oldest = this.#recordings.shift() as Recording;
			this.#recordedBytes -= oldest.bytes;
			oldest.shrink();
		}
	}
}

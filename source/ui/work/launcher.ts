import {InputError} from '../../basics/errors.js';
import {nameOf} from '../../files/names.js';
import type {Area} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {inspectTree} from '../../garden/tree.js';
import {programsAmong} from '../../run/catalog.js';
import {Lane} from '../../run/lane.js';
import type {Recording} from '../../run/recording.js';
import type {Limits} from '../../run/run.js';
import {builtInEntrant, type Entrant} from '../../run/solver.js';
import {strips} from '../../solver/strategies/strips.js';
import {ensureFits} from '../../solver/strategies.js';
import type {Entry} from './entry.js';
import {Pace} from './pace.js';
import {type Recipe, RunWork, type Setting} from './run-work.js';
import {runsAmong} from './work.js';

/** What the recordings of runs that have ended may take in all. Beyond it, the oldest keep only a few frames. */
const MOST_RECORDED_BYTES = 48e6;

export const STRIPS = builtInEntrant(strips);

type Options = {seed: number; threads: number; limits: Limits};
type Listener = {onStatus(entry: Entry, run: RunWork): void; onPrint(run: RunWork, line: string): void};

function inOwnLane(threads: number, start: (lane: Lane) => RunWork): RunWork {
	const lane = new Lane(threads);
	const run = start(lane);
	void run.ended.then(() => lane.close());
	return run;
}

/** Starts the app's runs, and knows all that have not ended. */
export class Launcher {
	readonly running = new Set<RunWork>();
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

	/** Starts runs to be watched, with one pace and equal shares of the threads, in place of any that the garden has. */
	race(entry: Entry, recipes: Recipe[]): RunWork[] {
		const {threads, limits} = this.#options;
		const {garden} = entry;
		for (const {entrant, from} of recipes) {
			ensureFits(entrant, garden);
			const fault = from && inspectTree(from).fault;
			if (fault) throw new InputError(`The maze is invalid at this moment: ${fault.reason}`);
		}

		// A run against the clock is not slowed for watching.
		const hasForeign = recipes.some(({entrant}) => !entrant.isBuiltIn);
		const pace = new Pace(garden, limits.seconds !== undefined, hasForeign);
		const share = Math.max(1, Math.floor(threads / recipes.length));
		entry.stop();
		const stopped = Promise.all(runsAmong(entry.works).map(run => run.ended));
		for (const program of programsAmong(recipes.map(({entrant}) => entrant))) program.expire(stopped);
		return recipes.map(recipe =>
			inOwnLane(share, lane => this.#startListed(entry, recipe, {garden, limits, lane, pace})),
		);
	}

	/** Starts a run off screen, from the garden's best maze, on a lane of the caller's. */
	solve(entry: Entry, entrant: Entrant, lane: Lane, limits: Limits): RunWork {
		const {garden, best} = entry;
		const recipe: Recipe = {kind: 'recipe', entrant, seed: this.#options.seed, from: best?.maze};
		const pace = new Pace(garden, true, !entrant.isBuiltIn);
		return this.#startListed(entry, recipe, {garden, limits, lane, pace});
	}

	/** Starts the strips on one area of a maze. The run is the editor's, and is not listed. */
	refill(entry: Entry, from: Maze, area: Area): RunWork {
		const {garden} = entry;
		const recipe: Recipe = {kind: 'recipe', entrant: STRIPS, seed: this.#options.seed + this.#refills++, from, area};
		return inOwnLane(1, lane => this.#start(entry, recipe, {garden, limits: {}, lane, pace: new Pace(garden, true)}));
	}

	/** Stops every run, and waits until each has had its last words. */
	async stopAll(): Promise<void> {
		for (const run of this.running) run.send({type: 'stop'});
		await Promise.all([...this.running].map(run => run.ended));
	}

	#start(entry: Entry, recipe: Recipe, setting: Setting): RunWork {
		const run: RunWork = new RunWork(
			recipe,
			{...setting, gardenName: nameOf(entry.name)},
			{
				onStatus: () => {
					if (!run.isRunning) this.running.delete(run);
					if (run.status.ending?.reason === 'optimal' && !recipe.area)
						entry.bound = {leaves: run.leaves, grade: 'final'};
					this.#listener.onStatus(entry, run);
				},
				onPrint: line => this.#listener.onPrint(run, line),
			},
		);
		this.running.add(run);
		return run;
	}

	#startListed(entry: Entry, recipe: Recipe, setting: Setting): RunWork {
		const run = this.#start(entry, recipe, setting);
		entry.add(run);
		if (entry.bound && !recipe.entrant.finishes) run.send({type: 'bound', leaves: entry.bound.leaves});
		void run.ended.then(() => this.#keep(run.recording));
		return run;
	}

	#keep(recording: Recording): void {
		this.#recordings.push(recording);
		this.#recordedBytes += recording.bytes;
		while (this.#recordedBytes > MOST_RECORDED_BYTES) {
			const [oldest] = this.#recordings.splice(0, 1);
			this.#recordedBytes -= oldest.bytes;
			oldest.shrink();
		}
	}
}

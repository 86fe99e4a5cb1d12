import {InputError} from '../../basics/errors.js';
import {nameOf} from '../../files/names.js';
import type {Area} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {inspectTree} from '../../garden/tree.js';
import {programsAmong} from '../../run/catalog.js';
import type {Recording} from '../../run/recording.js';
import type {Limits} from '../../run/run.js';
import {builtInSolver, type Solver} from '../../run/solver.js';
import {WorkerSlot} from '../../run/worker-slot.js';
import {strips} from '../../solver/strategies/strips.js';
import {ensureFits} from '../../solver/strategies.js';
import {runsAmong} from './candidate.js';
import type {OpenGarden} from './open-garden.js';
import {Pace} from './pace.js';
import {RunCandidate, type RunChoice, type RunSetup} from './run-candidate.js';

/** The most memory for the rewind frames of all ended runs. Beyond it, the oldest runs keep only a few frames. */
const MOST_RECORDED_BYTES = 48e6;

export const STRIPS = builtInSolver(strips);

type Options = {seed: number; threads: number; limits: Limits};
type Listener = {
	onStatus(openGarden: OpenGarden, run: RunCandidate): void;
	onPrint(run: RunCandidate, line: string): void;
};

function inOwnSlot(threads: number, start: (slot: WorkerSlot) => RunCandidate): RunCandidate {
	const slot = new WorkerSlot(threads);
	const run = start(slot);
	void run.ended.then(() => slot.close());
	return run;
}

export class RunLauncher {
	readonly running = new Set<RunCandidate>();
	readonly #options: Options;
	readonly #listener: Listener;
	readonly #recordings: Recording[] = [];
	#recordedBytes = 0;
	/** How many times the editor has re-solved an area. It is added to the seed, so that a retry may find more leaves. */
	#refills = 0;

	constructor(options: Options, listener: Listener) {
		this.#options = options;
		this.#listener = listener;
	}

	/** Stops the garden's runs, and starts new ones to watch, with one pace and equal shares of the threads. */
	race(openGarden: OpenGarden, runsToStart: RunChoice[]): RunCandidate[] {
		const {threads, limits} = this.#options;
		const {garden} = openGarden;
		for (const {solver, from} of runsToStart) {
			ensureFits(solver, garden);
			const treeError = from && inspectTree(from).treeError;
			if (treeError) throw new InputError(`The maze is invalid at this moment: ${treeError.reason}`);
		}

		// A run with a time limit is not slowed for watching.
		const hasUserCode = runsToStart.some(({solver}) => !solver.isBuiltIn);
		const pace = new Pace(garden, limits.seconds !== undefined, hasUserCode);
		const share = Math.max(1, Math.floor(threads / runsToStart.length));
		openGarden.stop();
		const stopped = Promise.all(runsAmong(openGarden.candidates).map(run => run.ended));
		for (const program of programsAmong(runsToStart.map(({solver}) => solver))) program.expire(stopped);
		return runsToStart.map(runChoice =>
			inOwnSlot(share, slot => this.#startListed(openGarden, runChoice, {garden, limits, slot, pace})),
		);
	}

	/** Starts a full-speed run from the garden's best maze, in the caller's worker slot. */
	solve(openGarden: OpenGarden, solver: Solver, slot: WorkerSlot, limits: Limits): RunCandidate {
		const {garden, best} = openGarden;
		const runChoice: RunChoice = {kind: 'choice', solver, seed: this.#options.seed, from: best?.maze};
		const pace = new Pace(garden, true, !solver.isBuiltIn);
		return this.#startListed(openGarden, runChoice, {garden, limits, slot, pace});
	}

	/** Runs the strips strategy on one area of a maze, for the editor. The run is not added to the candidates. */
	refill(openGarden: OpenGarden, from: Maze, area: Area): RunCandidate {
		const {garden} = openGarden;
		const seed = this.#options.seed + this.#refills++;
		const runChoice: RunChoice = {kind: 'choice', solver: STRIPS, seed, from, area};
		return inOwnSlot(1, slot =>
			this.#start(openGarden, runChoice, {garden, limits: {}, slot, pace: new Pace(garden, true)}),
		);
	}

	/** Stops every run, and waits for each one's final output. */
	async stopAll(): Promise<void> {
		for (const run of this.running) run.send({type: 'stop'});
		await Promise.all([...this.running].map(run => run.ended));
	}

	#start(openGarden: OpenGarden, runChoice: RunChoice, placement: RunSetup): RunCandidate {
		const run: RunCandidate = new RunCandidate(
			runChoice,
			{...placement, gardenName: nameOf(openGarden.name)},
			{
				onStatus: () => {
					if (!run.isRunning) this.running.delete(run);
					if (run.status.ending?.reason === 'optimal' && !runChoice.area)
						openGarden.bound = {leaves: run.leaves, quality: 'final'};
					this.#listener.onStatus(openGarden, run);
				},
				onPrint: line => this.#listener.onPrint(run, line),
			},
		);
		this.running.add(run);
		return run;
	}

	#startListed(openGarden: OpenGarden, runChoice: RunChoice, placement: RunSetup): RunCandidate {
		const run = this.#start(openGarden, runChoice, placement);
		openGarden.add(run);
		if (openGarden.bound && !runChoice.solver.finishes) run.send({type: 'bound', leaves: openGarden.bound.leaves});
		void run.ended.then(() => this.#retainRecording(run.recording));
		return run;
	}

	#retainRecording(recording: Recording): void {
		this.#recordings.push(recording);
		this.#recordedBytes += recording.bytes;
		while (this.#recordedBytes > MOST_RECORDED_BYTES) {
			const [oldest] = this.#recordings.splice(0, 1);
			this.#recordedBytes -= oldest.bytes;
			oldest.shrink();
		}
	}
}

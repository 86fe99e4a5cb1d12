import {grouped} from '../../basics/words.js';
import type {Comparison, ComparisonFolder} from '../../files/comparison.js';
import {digestOf} from '../../files/digest.js';
import {fileNameOf} from '../../files/names.js';
import {stampOf} from '../../files/paths.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {BoundRun} from '../../run/bound-run.js';
import {InterruptHandler} from '../../run/interrupt-handler.js';
import {type RunInFreeSlot, RunQueue} from '../../run/queue.js';
import {limitsFor} from '../../run/run.js';
import type {Solver} from '../../run/solver.js';
import {warnIfChanged} from '../setup/inputs.js';
import type {Flags} from '../shell/flags.js';
import {Exit, jsonLine, reportError, showProgress, warn} from '../shell/output.js';
import {type ComparedRun, runForComparison} from './compared-run.js';
import type {ComparisonInputs} from './inputs.js';
import type {BestMazeKeeper} from './records.js';
import {RunReporter} from './reporter.js';
import type {FinishedGarden} from './summary.js';
import {WorstRuns} from './worst.js';

/** The exit code that a shell reports for a command whose stdout pipe was closed. */
const SIGPIPE_CODE = 141;
const BAR_WIDTH = 24;

type Stores = {folder?: ComparisonFolder; records: BestMazeKeeper};
/** A garden that still has tasks to run. `stamp` is the stamp that its file had when the first of them began. */
type GardenInProgress = FinishedGarden & {number: number; grid?: Promise<Garden>; stamp: string; tasksLeft: number};
type ComparisonTask = {state: GardenInProgress; solver?: Solver; seed: number};

/** Runs every solver on every garden and seed, on one thread each, and reports and saves results as they come. */
export class ComparisonRunner {
	/** Indexed by garden number. A garden is set once all its runs have ended. */
	readonly finished: Array<FinishedGarden | undefined> = [];
	readonly worst = new WorstRuns();
	readonly reporter: RunReporter;
	readonly mazeDigests: Comparison['mazeDigests'] = new Map();
	readonly #inputs: ComparisonInputs;
	readonly #seeds: number[];
	readonly #flags: Flags;
	readonly #stores: Stores;
	readonly #interrupts = new InterruptHandler();
	#done = 0;

	constructor(inputs: ComparisonInputs, seeds: number[], flags: Flags, stores: Stores) {
		this.reporter = new RunReporter(inputs, Boolean(flags.json));
		this.#inputs = inputs;
		this.#seeds = seeds;
		this.#flags = flags;
		this.#stores = stores;
	}

	get exitCode(): number {
		return this.#interrupts.exitCode ?? this.#inputs.code;
	}

	get #tasksPerGarden(): number {
		return this.#inputs.solvers.length * this.#seeds.length + Number(Boolean(this.#flags.bound));
	}

	async run(threads: number): Promise<void> {
		const slots = Math.min(threads, this.#inputs.gardens.length * this.#tasksPerGarden);
		const queue = new RunQueue({threads: slots, slots});
		this.#showProgress();
		const work = queue.each(this.#tasks(), async (task, withSlot) => {
			try {
				await this.#runTask(task, withSlot);
			} catch (error) {
				// Further runs are pointless if their results cannot be saved.
				this.#inputs.code = Math.max(this.#inputs.code, reportError(error));
				queue.cancel();
			}
		});
		await this.#interrupts.guard(work, () => queue.cancel());
		showProgress('');
	}

	*#tasks(): Generator<ComparisonTask> {
		for (const [number, garden] of this.#inputs.gardens.entries()) {
			const stamp = stampOf(garden.input);
			const state: GardenInProgress = {garden, runs: [], number, stamp, tasksLeft: this.#tasksPerGarden};
			if (this.#flags.bound) yield {state, seed: 0};
			for (const seed of this.#seeds) for (const solver of this.#inputs.solvers) yield {state, solver, seed};
		}
	}

	async #runTask({state, solver, seed}: ComparisonTask, withSlot: RunInFreeSlot): Promise<void> {
		const {input} = state.garden;
		state.grid ??= this.#stores.records.load(state.number);
		const garden = await state.grid;
		if (solver) {
			const limits = limitsFor(garden, {seconds: this.#flags.time, steps: this.#flags.steps});
			const keptFilesFolder = this.#stores.folder?.filesPathOf(state.number, solver.name, seed);
			const onBest = (maze: Maze): Promise<void> => this.#offer(state, maze);
			const options = {input, garden, gardenName: fileNameOf(input), solver, seed, limits, keptFilesFolder, onBest};
			const result = await withSlot(slot => runForComparison(options, slot, this.#interrupts));
			if (!result) return;
			await this.#accept(state, solver, result);
		} else {
			state.garden.bound = await withSlot(() => this.#bound(garden, input));
		}

		this.#done++;
		this.#showProgress();
		if (--state.tasksLeft > 0) return;
		this.finished[state.number] = {garden: state.garden, runs: state.runs};
		this.worst.close(state);
		await this.#stores.records.close(state.number);
		await warnIfChanged(input, state.stamp, garden);
	}

	async #bound(garden: Garden, input: string): Promise<number> {
		const bound = new BoundRun(garden, {threads: 1, seconds: this.#flags.time});
		await this.#interrupts.guard(bound.ended, () => bound.stop());
		for (const note of [bound.error, bound.note]) if (note) warn(`note: ${input}: ${note}`);
		return bound.value;
	}

	async #accept(state: GardenInProgress, solver: Solver, {record, best, maze, log, notes}: ComparedRun): Promise<void> {
		const {folder} = this.#stores;
		const file = folder?.add(state.number, record, jsonLine(record), maze, log);
		state.runs.push(record);
		if (record.verdict === 'valid' && typeof maze === 'string' && this.#seeds.length > 1)
			this.mazeDigests.set(record, digestOf(maze));
		this.worst.add(file === undefined ? {record, maze} : {record, file});
		if (record.verdict !== 'valid') this.#inputs.code = Math.max(this.#inputs.code, Exit.invalid);
		const isRead = this.reporter.reportRun(record, solver, notes);
		if (best) await this.#offer(state, best);
		// Stdout was closed, as by `| head`. The runs continue only if their results are also saved.
		if (!isRead && !(folder ?? this.#flags.best ?? this.#flags.zip)) this.#interrupts.interrupt(SIGPIPE_CODE);
	}

	async #offer({number}: GardenInProgress, maze: Maze): Promise<void> {
		const message = await this.#stores.records.offer(number, maze);
		if (message) this.reporter.reportLine(message);
	}

	#showProgress(): void {
		const total = this.#inputs.gardens.length * this.#tasksPerGarden;
		const bar = '#'.repeat(Math.floor((BAR_WIDTH * this.#done) / total)).padEnd(BAR_WIDTH, '.');
		showProgress(`[${bar}] ${grouped(this.#done)} of ${grouped(total)}`);
	}
}

import {messageOf} from '../../basics/errors.js';
import {leafCount} from '../../basics/words.js';
import {classifyFile} from '../../files/existing.js';
import {fileNameOf} from '../../files/names.js';
import {isStream, stampOf} from '../../files/paths.js';
import {lacksLeaves} from '../../files/policy.js';
import {restoreMaze} from '../../files/save.js';
import {sizeOf} from '../../files/storage.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {readIfPossible} from '../../garden/parse-maze.js';
import {InterruptHandler} from '../../run/interrupt-handler.js';
import {type RunInFreeSlot, RunQueue} from '../../run/queue.js';
import type {RunStatus} from '../../run/run.js';
import type {Solver} from '../../run/solver.js';
import {ensureFits} from '../../solver/strategies.js';
import {ensureDestination, loadGarden, warnIfChanged} from '../setup/inputs.js';
import {type InputsAndOutputs, startFrom} from '../setup/plan.js';
import type {Flags} from '../shell/flags.js';
import {Exit, printNotes, reportError, showProgress, warn} from '../shell/output.js';
import {runHeadless} from './headless-run.js';
import type {OutputWriter} from './output-writer.js';
import {type FailedGardenReport, NO_LEAF, reportOn, type SolveReport} from './report.js';
import {argumentFor, commandLineOf, TemporaryMazeFiles} from './temporary-mazes.js';

const PROGRESS_MS = 100;

/** Reads, solves and writes each garden of a plan, and tracks the exit code. */
export class SolveBatch {
	readonly #interrupts = new InterruptHandler();
	readonly #plan: InputsAndOutputs;
	readonly #solver: Solver;
	readonly #flags: Flags;
	readonly #writer: OutputWriter;
	readonly #scratch = new TemporaryMazeFiles();
	#code: number = Exit.done;
	#finished = 0;
	#shownAt = 0;

	constructor(plan: InputsAndOutputs, solver: Solver, flags: Flags, writer: OutputWriter) {
		this.#plan = plan;
		this.#solver = solver;
		this.#flags = flags;
		this.#writer = writer;
	}

	get exitCode(): number {
		return this.#interrupts.exitCode ?? this.#code;
	}

	/** Starts with the largest gardens, so that a long run is not left going alone at the end. */
	async solveAll(threads: number, buildMs: number): Promise<Array<SolveReport | FailedGardenReport>> {
		const {inputs, isBatch} = this.#plan;
		const queue = new RunQueue({threads, slots: Math.min(threads, inputs.length), isHeadless: true});
		const sizes = await Promise.all(inputs.map(sizeOf));
		const order = [...inputs.keys()].sort((a, b) => sizes[b] - sizes[a]);
		const reports: Array<SolveReport | FailedGardenReport> = inputs.map(input => ({
			input,
			error: 'interrupted before its turn',
		}));
		await queue.each(order, async (index, withSlot) => {
			try {
				const report = await this.#solve(index, withSlot, buildMs);
				if (report) reports[index] = report;
				else queue.cancel();
			} catch (error) {
				if (!isBatch) throw error;
				this.#code = Math.max(this.#code, reportError(error));
				reports[index] = {input: inputs[index], error: messageOf(error)};
			}

			this.#finished++;
		});
		showProgress('');
		return reports;
	}

	/** Returns undefined if a signal comes before the garden's run starts. */
	async #solve(index: number, withSlot: RunInFreeSlot, buildMs: number): Promise<SolveReport | undefined> {
		const flags = this.#flags;
		const solver = this.#solver;
		const {inputs, isBatch, sources, starts} = this.#plan;
		const input = inputs[index];
		const output = this.#writer.fileOf(index);
		const stamp = stampOf(input);
		const garden = await loadGarden(input);
		ensureFits(solver, garden);
		if (output !== undefined) await ensureDestination(output, sources, flags.force);
		const start = await startFrom(starts[index], input, garden);
		if (start.warning) warn(`warning: ${start.warning}`);

		// A program may overwrite the output file itself, so its maze is read first and restored afterwards.
		const held = output !== undefined && solver.program && !flags.force ? classifyFile(output, garden) : 'nothing';
		let startedAt = buildMs;
		const result = await withSlot(async slot => {
			if (this.#interrupts.exitCode !== undefined) return undefined;
			// A batch times each garden from here. A single garden is timed from the process's start, less the build's time.
			if (isBatch) startedAt = performance.now();
			const onStatus = (status: RunStatus): void => this.#showProgress(input, status);
			const task = {
				garden,
				gardenName: fileNameOf(input),
				solver,
				slot,
				autosave: (maze: Maze) => this.#writer.autosave(index, maze),
				from: start.maze,
				startedAt,
				onStatus,
			};
			return runHeadless(task, flags, this.#interrupts);
		});
		if (!result) return undefined;
		const restored = typeof held === 'object' ? restoreMaze(output as string, held.maze) : undefined;
		if (restored) warn(`warning: ${output} was written over during the run, and has its better maze back`);
		printNotes(restored ?? []);
		if (!isBatch) showProgress('');
		for (const note of result.notes) warn(`note: ${input}: ${note}`);
		if (result.error) {
			warn(`${input}: ${result.error}`);
			if (result.refused) this.#offerRepair(input, garden, result.refused);
		}

		if (result.maze && lacksLeaves(result.maze)) warn(`note: ${input}: ${solver.name} found no leaf`);
		await warnIfChanged(input, stamp, garden);
		const maze = await this.#writer.writeResult(index, garden, result.maze);
		const error = result.error ?? (result.maze && !maze ? NO_LEAF : undefined);
		if (error) this.#code = Math.max(this.#code, Exit.invalid);
		const seconds = (performance.now() - startedAt) / 1000;
		const facts = {
			input,
			output: maze && (output ?? flags.zip),
			strategy: solver.name,
			seed: flags.seed ?? 1,
			seconds,
		};
		return reportOn(garden, maze, {...result, error}, facts);
	}

	#offerRepair(input: string, garden: Garden, refused: Uint8Array): void {
		if (!readIfPossible(garden, refused)) return;
		const file = this.#scratch.write(refused);
		const words = ['repair', isStream(input) ? 'GARDEN' : argumentFor(input), file];
		warn(`note: its answer is kept for: ${commandLineOf(words)}`);
	}

	#showProgress(input: string, {phase, best, seconds}: RunStatus): void {
		if (performance.now() - this.#shownAt < PROGRESS_MS) return;
		this.#shownAt = performance.now();
		const {isBatch, inputs} = this.#plan;
		const prefix = isBatch ? `${this.#finished} of ${inputs.length} done; ${input}: ` : '';
		showProgress(`${prefix}${leafCount(best)}, ${seconds.toFixed(1)} s, ${phase}`);
	}
}

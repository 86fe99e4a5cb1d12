import path from 'node:path';
import {outputPaths} from '../files/names.js';
import {isStdout} from '../files/paths.js';
import {readStart} from '../files/read.js';
import {rescue} from '../files/rescue.js';
import {checkedText, keptNote, saveMaze} from '../files/save.js';
import type {Submission} from '../files/zip.js';
import {InputError, messageOf} from '../garden/errors.js';
import type {Maze} from '../garden/maze.js';
import type {Entrant} from '../run/catalog.js';
import {Interruption} from '../run/interruption.js';
import type {InLane} from '../run/queue.js';
import type {Status} from '../run/run.js';
import {ensureFits} from '../solver/strategies.js';
import type {Flags} from './flags.js';
import {ensureDestination, loadGarden} from './inputs.js';
import {Exit, showProgress, warn} from './output.js';
import {type Plan, startPaths} from './plan.js';
import type {Report} from './report.js';
import {runUnwatched} from './unwatched-run.js';

/** Takes the gardens of a plan from their files to their outputs, and keeps the exit code. */
export class Batch {
	readonly interruption = new Interruption();
	readonly #plan: Plan;
	readonly #entrant: Entrant;
	readonly #flags: Flags;
	readonly #zip?: Submission;
	readonly #starts: Array<string | undefined>;
	readonly #zipNames: string[];
	#code: number = Exit.done;

	constructor(plan: Plan, entrant: Entrant, flags: Flags, zip?: Submission) {
		this.#plan = plan;
		this.#entrant = entrant;
		this.#flags = flags;
		this.#zip = zip;
		this.#starts = startPaths(plan, flags);
		this.#zipNames = outputPaths(plan.inputs, '.');
	}

	get exitCode(): number {
		return this.interruption.exitCode ?? this.#code;
	}

	raiseExitCode(code: number): void {
		this.#code = Math.max(this.#code, code);
	}

	/** The file for an input's maze, if it gets one. With no `-o`, one garden goes to stdout and a zip is enough. */
	outputOf(index: number): string | undefined {
		const {output, zip} = this.#flags;
		const file = this.#plan.outputs[index];
		const isWanted = output !== undefined || (this.#plan.isBatch && zip === undefined);
		return isWanted && !isStdout(file) ? file : undefined;
	}

	/** Gives no report if a signal comes before the garden's turn. */
	async solve(index: number, inLane: InLane, onStatus: (status: Status) => void): Promise<Report | undefined> {
		const flags = this.#flags;
		const entrant = this.#entrant;
		const input = this.#plan.inputs[index];
		const output = this.outputOf(index);
		const garden = await loadGarden(input);
		ensureFits(entrant, garden);
		if (output !== undefined) ensureDestination(output, this.#plan.sources, flags.force);
		const startPath = this.#starts[index];
		const start = startPath === undefined ? undefined : await readStart(startPath, garden);
		if (start?.warning) warn(`warning: ${start.warning}`);

		let startedAt = 0;
		const result = await inLane(async lane => {
			if (this.interruption.exitCode !== undefined) return undefined;
			// The time of a lone garden began with the process.
			if (this.#plan.isBatch) startedAt = performance.now();
			const task = {garden, entrant, lane, output, from: start?.maze, startedAt, onStatus};
			return runUnwatched(task, flags, this.interruption);
		});
		if (!result) return undefined;
		const {maze, ending, bound} = result;
		showProgress('');
		const error = ending.reason === 'failed' ? ending.error : undefined;
		if (error) {
			warn(`${input}: ${error}`);
			this.raiseExitCode(Exit.invalid);
		}

		const delivered = this.#deliver(index, maze);
		return {
			input,
			output: output ?? flags.zip,
			strategy: entrant.name,
			seed: flags.seed ?? 1,
			maze: delivered,
			found: maze.leaves,
			seconds: (performance.now() - startedAt) / 1000,
			optimal: ending.reason === 'optimal' || delivered.leaves === bound,
			bound,
			error,
		};
	}

	/** Puts a maze wherever it is wanted. Returns it, or the better maze that was there. */
	#deliver(index: number, maze: Maze): Maze {
		const {json, zip, force = false} = this.#flags;
		const output = this.outputOf(index);
		let best = maze;
		if (output !== undefined) {
			try {
				const kept = saveMaze(output, maze, force);
				if (kept) warn(keptNote(output, kept, maze.leaves));
				best = kept?.maze ?? maze;
			} catch (error) {
				if (!(error instanceof InputError)) throw error;
				throw new InputError(`${messageOf(error)}; ${rescue(maze, output)}`);
			}
		} else if (zip === undefined || this.#flags.output !== undefined) {
			const text = checkedText(maze);
			if (!json) process.stdout.write(text);
		}

		const name = this.#plan.isBatch || output === undefined ? this.#zipNames[index] : path.basename(output);
		const keptInZip = this.#zip?.add(name, best);
		if (keptInZip) warn(keptNote(`${name} in ${zip}`, keptInZip, best.leaves));
		return output === undefined ? (keptInZip?.maze ?? best) : best;
	}
}

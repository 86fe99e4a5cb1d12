import path from 'node:path';
import {bestMazeAmong} from '../../files/existing.js';
import {outputNames} from '../../files/names.js';
import {isStdout, isStream} from '../../files/paths.js';
import {keptNote} from '../../files/policy.js';
import {writeOrRescue} from '../../files/rescue.js';
import {rescueContentsOf} from '../../files/save.js';
import type {Submission} from '../../files/submission.js';
import {ensureWritable} from '../../files/write.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {InputsAndOutputs} from '../setup/plan.js';
import type {Flags} from '../shell/flags.js';
import {warn} from '../shell/output.js';
import {saveAndReport, saveOrRescue} from '../shell/saving.js';
import {correctedReport, type FailedGardenReport, type SolveReport} from './report.js';

/**
 * Saves a maze to a file or a stream, or to a rescue file if that fails. Returns the maze that the file then holds,
 * which may be a better one. Returns undefined if the maze has no leaf and so was not allowed to replace the file.
 */
export async function writeMazeTo(file: string, maze: Maze, force = false): Promise<Maze | undefined> {
	if (isStream(file)) return writeOrRescue(file, rescueContentsOf(maze)).then(() => maze);
	const {kept, isRefused} = saveOrRescue(file, maze, force);
	if (kept) warn(keptNote(file, kept, maze.leaves));
	return isRefused ? undefined : (kept?.maze ?? maze);
}

/** Writes a plan's mazes where the flags say: to files, stdout or a zip. */
export class OutputWriter {
	static async open(plan: InputsAndOutputs, flags: Flags): Promise<OutputWriter> {
		const writer = new OutputWriter(plan, flags);
		if (flags.zip === undefined) return writer;
		ensureWritable(flags.zip, plan.sources);
		const names = outputNames(plan.inputs, flags.name);
		const lone = plan.isBatch ? undefined : writer.fileOf(0);
		const namedGardens = plan.inputs.map((garden, index) => ({garden, ownName: path.basename(lone ?? names[index])}));
		const {Submission} = await import('../../files/submission.js');
		writer.#zip = await Submission.open(flags.zip, namedGardens, {
			force: Boolean(flags.force),
			pattern: flags.name,
			warn,
		});
		return writer;
	}

	readonly #plan: InputsAndOutputs;
	readonly #flags: Flags;
	#zip?: Submission;

	private constructor(plan: InputsAndOutputs, flags: Flags) {
		this.#plan = plan;
		this.#flags = flags;
	}

	/** The file for an input's maze, if any. Without `-o`, a single garden goes to stdout, or only into the `--zip`. */
	fileOf(index: number): string | undefined {
		const {output, zip, name} = this.#flags;
		const file = this.#plan.outputs[index];
		const isWanted = output !== undefined || ((this.#plan.isBatch || name !== undefined) && zip === undefined);
		return isWanted && !isStdout(file) ? file : undefined;
	}

	/** Saves the best maze of a run that is still going. A stream is written only once, at the end. */
	async autosave(index: number, maze: Maze): Promise<void> {
		const file = this.fileOf(index);
		let best = maze;
		try {
			if (file !== undefined && !isStream(file)) best = saveAndReport(file, maze, this.#flags.force).kept?.maze ?? maze;
		} finally {
			await this.#zip?.add(index, maze.garden, best);
		}
	}

	/** Saves a run's final maze. Returns the maze that the output file then holds, or `maze` if there is no file. */
	async writeResult(index: number, garden: Garden, maze?: Maze): Promise<Maze | undefined> {
		const {json, zip, output, force} = this.#flags;
		const file = this.fileOf(index);
		const isForStdout = file === undefined && !json && (zip === undefined || output !== undefined);
		const place = isForStdout ? '-' : file;
		let held = maze;
		try {
			if (maze && place !== undefined) held = await writeMazeTo(place, maze, force);
		} finally {
			// The zip gets the best known maze, even if the run found none or the output file could not be written.
			const inFile = !maze && !force && file !== undefined && this.#zip ? bestMazeAmong([file], garden) : undefined;
			const better = await this.#zip?.add(index, garden, held ?? inFile?.maze);
			if (better) warn(better.note);
		}

		return held;
	}

	/** Updates a report to match the maze in the zip. Call this after `finish`, whose save decides which maze that is. */
	corrected(index: number, report: SolveReport | FailedGardenReport): SolveReport | FailedGardenReport {
		if (!this.#zip || this.fileOf(index) !== undefined || !('leaves' in report) || !report.output) return report;
		return correctedReport(report, this.#zip.mazeOf(index));
	}

	/** Returns false if the zip has not accepted every maze. */
	async finish(): Promise<boolean> {
		return (await this.#zip?.finish()) ?? true;
	}
}

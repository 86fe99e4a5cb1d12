import path from 'node:path';
import {InputError} from '../../basics/errors.js';
import {counted, grouped, leafCount} from '../../basics/words.js';
import {classifyFile} from '../../files/existing.js';
import {outputNames, outputPaths} from '../../files/names.js';
import {bestOldMaze} from '../../files/old-files.js';
import {isSameFile, isStdout} from '../../files/paths.js';
import type {SaveOutcome} from '../../files/policy.js';
import type {ProtectedFiles} from '../../files/protected-files.js';
import {restoreMaze} from '../../files/save.js';
import {isArchive} from '../../files/storage.js';
import {Submission} from '../../files/submission.js';
import {ensureFolder, ensureWritable} from '../../files/write.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {ensureDestination} from '../setup/inputs.js';
import type {Flags} from '../shell/flags.js';
import {printNotes, warn} from '../shell/output.js';
import {saveOrRescue} from '../shell/saving.js';
import type {GardenSummary} from './inputs.js';

/** Saves each garden's best maze to the `--best` folder and the `--zip` file. `--force` never lowers a record. */
export class BestMazeKeeper {
	/** Throws, before any run, if the folder or the zip cannot be written. */
	static async open(gardens: GardenSummary[], sources: ProtectedFiles, flags: Flags): Promise<BestMazeKeeper> {
		const {best, zip, force = false} = flags;
		const inputs = gardens.map(({input}) => input);
		for (const [flag, place] of Object.entries({best, zip}))
			if (place !== undefined && isStdout(place)) throw new InputError(`for compare, --${flag} cannot be stdout`);
		if (best !== undefined && (isArchive(best) || /\.zip$/i.test(best)))
			throw new InputError(`${best}: --best takes a folder; for a zip, give --zip`);
		if (best !== undefined) ensureFolder(best);
		const files = best === undefined ? [] : outputPaths(inputs, best);
		for (const file of files) await ensureDestination(file, sources, force);
		if (zip === undefined) return new BestMazeKeeper(gardens, files);
		if (files.some(file => isSameFile(file, zip))) throw new InputError(`${zip}: --zip needs a path of its own`);
		ensureWritable(zip, sources);
		const namedGardens = outputNames(inputs).map((ownName, index) => ({garden: inputs[index], ownName}));
		const submission = await Submission.open(zip, namedGardens, {force, warn});
		return new BestMazeKeeper(gardens, files, {file: zip, submission});
	}

	readonly #gardens: GardenSummary[];
	readonly #files: string[];
	readonly #zip?: {file: string; submission: Submission};
	readonly #running = new Map<number, {garden: Garden; best?: Maze}>();
	readonly #withNewRecord = new Set<number>();
	/** The numbers of the gardens whose maze had no leaf, and so was not allowed to replace their file in `--best`. */
	readonly #refused = new Set<number>();

	private constructor(gardens: GardenSummary[], files: string[], zip?: {file: string; submission: Submission}) {
		this.#gardens = gardens;
		this.#files = files;
		this.#zip = zip;
	}

	/** Reads a garden and its record (its maze in `--best`). A record that was moved to a `.old` file is put back. */
	async load(number: number): Promise<Garden> {
		const garden = await this.#gardens[number].load();
		this.#running.set(number, {garden});
		const file = this.#files[number];
		const there = file === undefined ? undefined : classifyFile(file, garden);
		const old = typeof there === 'string' ? bestOldMaze(file, garden) : undefined;
		if (old) saveOrRescue(file, old.maze);
		const record = typeof there === 'object' ? there.maze : old?.maze;
		if (record) this.#gardens[number].record = record.leaves;
		if (record) await this.#keepIfBest(number, record);
		return garden;
	}

	/** Call this after a garden's last run. Restores the garden's maze in `--best` if a program has overwritten it. */
	async close(number: number): Promise<void> {
		const running = this.#running.get(number);
		if (!running) return;
		this.#running.delete(number);
		const [file, {garden, best}] = [this.#files[number], running];
		const better = await this.#zip?.submission.add(number, garden, best);
		if (better) warn(better.note);
		const restored = best && best.leaves === this.#gardens[number].record ? restoreMaze(file, best) : undefined;
		if (restored) warn(`warning: ${file} was written over, and has its record back`);
		printNotes(restored ?? []);
	}

	/** Keeps a maze if it is the best yet. Returns a message for the user if it beats the maze in `--best`. */
	async offer(number: number, maze: Maze): Promise<string | undefined> {
		const facts = this.#gardens[number];
		const {input, record} = facts;
		const file = this.#files[number];
		let outcome: SaveOutcome | undefined;
		try {
			if (file !== undefined && maze.leaves > (record ?? -1)) outcome = saveOrRescue(file, maze);
			if (outcome?.isRefused) this.#refused.add(number);
			else if (outcome) facts.record = (outcome.kept?.maze ?? maze).leaves;
		} finally {
			// The zip gets the maze even if saving to the folder has failed.
			await this.#keepIfBest(number, outcome?.kept?.maze ?? maze);
		}

		if (!outcome || outcome.kept || outcome.isRefused) return undefined;
		this.#withNewRecord.add(number);
		const before = record === undefined ? '' : `, up from ${grouped(record)}`;
		return `new record for ${input}: ${leafCount(maze.leaves)}${before}, in ${file}`;
	}

	/** Writes the zip. Returns summary lines for the folder and the zip, and whether both accepted every maze. */
	async finish(): Promise<{lines: string[]; isComplete: boolean}> {
		for (const number of [...this.#running.keys()]) await this.close(number);
		const [count, total] = [this.#withNewRecord.size, counted(this.#gardens.length, 'garden')];
		const lines = this.#files.slice(0, 1).map(file => {
			const message = count === 0 ? 'no new record' : `new records for ${grouped(count)} of ${total}`;
			return `${path.dirname(file)} has ${message}`;
		});
		const hasAllRecords = [...this.#refused].every(number => this.#gardens[number].record !== undefined);
		if (!this.#zip) return {lines, isComplete: hasAllRecords};
		const {file, submission} = this.#zip;
		const isZipComplete = await submission.finish();
		const packed =
			submission.count === 0
				? `${file} was not written, since there is no valid maze`
				: `packed the best mazes of ${grouped(submission.count)} of ${total} in ${file}`;
		return {lines: [...lines, packed], isComplete: hasAllRecords && isZipComplete};
	}

	async #keepIfBest(number: number, maze: Maze): Promise<void> {
		const running = this.#running.get(number);
		if (!running || maze.leaves <= (running.best?.leaves ?? -1)) return;
		running.best = maze;
		await this.#zip?.submission.add(number, maze.garden, maze);
	}
}

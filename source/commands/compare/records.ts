import {renameSync} from 'node:fs';
import path from 'node:path';
import {InputError} from '../../basics/errors.js';
import {counted, grouped, leafCount} from '../../basics/words.js';
import {fileError} from '../../files/file-error.js';
import {outputNames, outputPaths} from '../../files/names.js';
import {isSameFile, isStdout, unusedPath} from '../../files/paths.js';
import type {ProtectedFiles} from '../../files/protected-files.js';
import {orRescue} from '../../files/rescue.js';
import {keptNote, payloadOf, restoreMaze, saveMaze, whatIsAt} from '../../files/save.js';
import {isArchive} from '../../files/storage.js';
import {Submission} from '../../files/submission.js';
import {ensureFolder, ensureWritable} from '../../files/write.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {ensureDestination} from '../setup/inputs.js';
import type {Flags} from '../shell/flags.js';
import {warn} from '../shell/output.js';
import type {GardenFacts} from './field.js';

/** So many of the names `.old`, `.old-2` and so on are looked at. */
const MOST_SET_ASIDE = 20;

/** The best maze of each garden, by its number, on its way to the folder of `--best` and the zip of `--zip`. */
export class Records {
	/** Throws, before any run, if they cannot be kept. */
	static async open(gardens: GardenFacts[], sources: ProtectedFiles, flags: Flags): Promise<Records> {
		const {best, zip, force = false} = flags;
		const inputs = gardens.map(({input}) => input);
		for (const [flag, place] of Object.entries({best, zip}))
			if (place !== undefined && isStdout(place)) throw new InputError(`for compare, --${flag} cannot be stdout`);
		if (best !== undefined && (isArchive(best) || /\.zip$/i.test(best)))
			throw new InputError(`${best}: --best takes a folder; for a zip, give --zip`);
		if (best !== undefined) ensureFolder(best);
		const files = best === undefined ? [] : outputPaths(inputs, best);
		for (const file of files) await ensureDestination(file, sources, force);
		if (zip === undefined) return new Records(gardens, files);
		if (files.some(file => isSameFile(file, zip))) throw new InputError(`${zip}: --zip needs a path of its own`);
		ensureWritable(zip, sources);
		const seekers = outputNames(inputs).map((ownName, index) => ({garden: inputs[index], ownName}));
		return new Records(gardens, files, {file: zip, submission: await Submission.open(zip, seekers, force)});
	}

	readonly #gardens: GardenFacts[];
	readonly #files: string[];
	readonly #zip?: {file: string; submission: Submission};
	/** The best mazes of the gardens that are being run, and for a zip of all. */
	readonly #bests = new Map<number, Maze>();
	/** The gardens whose record we have raised. */
	readonly #raised = new Set<number>();

	private constructor(gardens: GardenFacts[], files: string[], zip?: {file: string; submission: Submission}) {
		this.#gardens = gardens;
		this.#files = files;
		this.#zip = zip;
	}

	get isWanted(): boolean {
		return this.#files.length > 0 || this.#zip !== undefined;
	}

	/** Reads a garden's record. Gardens of other sets may have its name, so their records change places with it. */
	load(number: number, garden: Garden): void {
		const file = this.#files[number];
		if (file === undefined) return;
		const there = whatIsAt(file, garden);
		const aside = typeof there === 'object' ? undefined : setAside(file, garden);
		if (there === 'unrelated') {
			const spare = unusedPath(`${file}.old`);
			move(file, spare);
			warn(`note: ${file} held no valid maze for ${this.#gardens[number].input}, and is now ${spare}`);
		}

		if (aside) move(aside.file, file);
		const record = typeof there === 'object' ? there.maze : aside?.maze;
		if (record) this.#note(number, record);
	}

	/** Call this after a garden's last run. A program may have written over its record, which is then put back. */
	close(number: number): void {
		const [file, record] = [this.#files[number], this.#bests.get(number)];
		if (!this.#zip) this.#bests.delete(number);
		const wasSaved = record !== undefined && record.leaves === this.#gardens[number].record;
		if (wasSaved && restoreMaze(file, record)) warn(`warning: ${file} was written over, and has its record back`);
	}

	/** Keeps a maze if it is the best yet. Returns the news, if it is a record. Not even `--force` lowers one. */
	offer(number: number, maze: Maze): string | undefined {
		const {input, record} = this.#gardens[number];
		const file = this.#files[number];
		if (file === undefined || maze.leaves <= (record ?? -1)) {
			this.#note(number, maze);
			return undefined;
		}

		// If the folder cannot take it, the zip still may.
		this.#bests.set(number, maze);
		const kept = orRescue(
			file,
			() => payloadOf(maze),
			() => saveMaze(file, maze, false),
		);
		this.#note(number, kept?.maze ?? maze);
		if (kept) return undefined;
		this.#raised.add(number);
		const before = record === undefined ? '' : `, up from ${grouped(record)}`;
		return `new record for ${input}: ${leafCount(maze.leaves)}${before}, in ${file}`;
	}

	/** Writes the zip, and returns a line on the folder and one on the zip. */
	async finish(): Promise<string[]> {
		for (const number of [...this.#bests.keys()]) this.close(number);
		const [count, total] = [this.#raised.size, counted(this.#gardens.length, 'garden')];
		const lines = this.#files.slice(0, 1).map(file => {
			const news = count === 0 ? 'no new record' : `new records for ${grouped(count)} of ${total}`;
			return `${path.dirname(file)} has ${news}`;
		});
		if (!this.#zip) return lines;
		const {file, submission} = this.#zip;
		for (const [number, maze] of [...this.#bests].sort(([a], [b]) => a - b)) {
			const kept = await submission.add(number, maze);
			if (kept) warn(keptNote(`${kept.name} in ${file}`, kept, maze.leaves));
		}

		for (const warning of await submission.write()) warn(`warning: ${warning}`);
		if (this.#bests.size === 0) return [...lines, `${file} was not written, since there is no valid maze`];
		return [...lines, `packed the best mazes of ${grouped(this.#bests.size)} of ${total} in ${file}`];
	}

	#note(number: number, maze: Maze): void {
		const garden = this.#gardens[number];
		if (this.#files.length > 0) garden.record = Math.max(garden.record ?? 0, maze.leaves);
		if (this.isWanted && maze.leaves > (this.#bests.get(number)?.leaves ?? -1)) this.#bests.set(number, maze);
	}
}

/** The best record of a garden among those that have been moved aside from `file`. */
function setAside(file: string, garden: Garden): {file: string; maze: Maze} | undefined {
	let best: {file: string; maze: Maze} | undefined;
	for (let copy = 1; copy <= MOST_SET_ASIDE; copy++) {
		const old = `${file}.old${copy === 1 ? '' : `-${copy}`}`;
		const there = whatIsAt(old, garden);
		if (typeof there === 'object' && there.maze.leaves > (best?.maze.leaves ?? -1))
			best = {file: old, maze: there.maze};
	}

	return best;
}

function move(from: string, to: string): void {
	try {
		renameSync(from, to);
	} catch (error) {
		throw fileError(from, 'write', error);
	}
}

// The folder in which `compare` stores its results. docs/compare.md describes the format.
import {appendFileSync, rmSync} from 'node:fs';
import path from 'node:path';
import {InputError, ifPossible} from '../basics/errors.js';
import {system} from '../system/system.js';
import {digestOf} from './digest.js';
import {bytesAt} from './existing.js';
import {withFileErrors} from './file-error.js';
import {outputNames} from './names.js';
import {foldName, inFolder, pathsUnder, statOf} from './paths.js';
import type {ProtectedFiles} from './protected-files.js';
import {orRescue} from './rescue.js';
import {retryIfInUse} from './waiting.js';
import {ensureFolder, ensureWritable, writeWhole} from './write.js';

const FORMAT = 'nowruz-tui comparison';
const VERSION = 1;
const INDEX = 'comparison.json';
const RUNS = 'runs.jsonl';
const VERDICTS = ['valid', 'invalid', 'timeout', 'crashed'] as const;
const LONGEST_FOLDER_NAME = 40;

export type RunRecord = {
	input: string;
	strategy: string;
	seed: number;
	verdict: (typeof VERDICTS)[number];
	reason: string | null;
	advice?: string;
	leaves: number;
	k: number;
	score: number;
	seconds: number;
};

/** The runs that a comparison plans. A garden's `digest` hashes its normalized text, to identify it under any name. */
export type ComparisonSetup = {
	seeds: number[];
	time: number | null;
	steps: number | null;
	entrants: string[];
	gardens: Array<{input: string; digest: string}>;
};

type Index = Omit<ComparisonSetup, 'entrants' | 'gardens'> & {
	entrants: Array<{name: string; folder: string}>;
	gardens: Array<{input: string; digest: string; maze: string}>;
};

/** `mazeDigests` maps each valid run to a hash of its maze, if that is available. It is empty for a single seed. */
export type Comparison = {setup: ComparisonSetup; runs: RunRecord[]; mazeDigests: Map<RunRecord, string>};

function indexOf(setup: ComparisonSetup): Index {
	const mazes = outputNames(setup.gardens.map(({input}) => input));
	const taken = new Set([INDEX, RUNS]);
	const entrants = setup.entrants.map(name => {
		const stem =
			name
				.replaceAll(/[^\w.]+/g, '-')
				.slice(-LONGEST_FOLDER_NAME)
				.replaceAll(/^[.-]+|[.-]+$/g, '') || 'entrant';
		let folder = stem;
		for (let copy = 2; taken.has(foldName(folder)) || system.errorInName(folder); copy++)
			folder = stem.replace(/(?=\.)|$/, `-${copy}`);
		taken.add(foldName(folder));
		return {name, folder};
	});
	return {...setup, entrants, gardens: setup.gardens.map((garden, index) => ({...garden, maze: mazes[index]}))};
}

/** The path of a run's maze. `solverFolder` and the file name `maze` come from the comparison's index file. */
function mazePathIn(folder: string, solverFolder: string, seed: number, maze: string): string {
	return inFolder(folder, `${solverFolder}/seed-${seed}/${maze}`);
}

/** Stores runs as they end. A run's files are complete before its line is appended to runs.jsonl. */
export class ComparisonFolder {
	readonly #folder: string;
	readonly #index: Index;
	readonly #sources: ProtectedFiles;

	/** Without `force`, throws if anything in the folder would be replaced. */
	constructor(folder: string, setup: ComparisonSetup, sources: ProtectedFiles, force: boolean) {
		this.#folder = folder;
		this.#index = indexOf(setup);
		this.#sources = sources;
		const ours = [INDEX, RUNS, ...this.#index.entrants.map(solver => solver.folder)];
		const conflict = ours.map(name => inFolder(folder, name)).find(statOf);
		if (conflict && !force) {
			const cause = conflict.endsWith(INDEX) ? 'it holds an earlier comparison' : `${conflict} is in the way`;
			throw new InputError(`${folder}: ${cause}; choose another folder, or --force replaces it`);
		}

		ensureFolder(folder);
		if (conflict) this.#removeEarlier();
		for (const name of [INDEX, RUNS]) ensureWritable(inFolder(folder, name), sources);
		writeWhole(inFolder(folder, RUNS), '');
		const index = {format: FORMAT, version: VERSION, ...this.#index};
		writeWhole(inFolder(folder, INDEX), `${JSON.stringify(index, undefined, '\t')}\n`);
	}

	/** The folder for the files that a program has written besides its maze. */
	filesPathOf(garden: number, solver: string, seed: number): string {
		return `${this.#mazePathOf(garden, solver, seed)}.files`;
	}

	#mazePathOf(garden: number, solver: string, seed: number): string {
		const {folder} = this.#index.entrants.find(({name}) => name === solver) as Index['entrants'][number];
		return mazePathIn(this.#folder, folder, seed, this.#index.gardens[garden].maze);
	}

	/** Returns the path of the run's maze, if it has one. `line` is the run's record as JSON. */
	add(garden: number, run: RunRecord, line: string, maze?: string | Uint8Array, log?: string): string | undefined {
		const file = this.#mazePathOf(garden, run.strategy, run.seed);
		if (this.#sources.has(file)) throw new InputError(`${file}: will not write over an input`);
		ensureFolder(path.dirname(file));
		if (maze !== undefined)
			orRescue(
				file,
				() => ({kind: 'maze', contents: maze}),
				() => writeWhole(file, maze),
			);
		if (log) writeWhole(`${file}.stderr`, log);
		const runs = inFolder(this.#folder, RUNS);
		withFileErrors(runs, 'write', () => retryIfInUse(() => appendFileSync(runs, `${line}\n`)));
		return maze === undefined ? undefined : file;
	}

	/** Removes the previous comparison's results, so that none looks new. Only files that its index lists are removed. */
	#removeEarlier(): void {
		if (!statOf(inFolder(this.#folder, INDEX))) return;
		const {entrants, seeds, gardens} = readIndex(this.#folder);
		for (const {folder, seed} of entrants.flatMap(({folder}) => seeds.map(seed => ({folder, seed})))) {
			for (const {maze} of gardens) {
				const file = mazePathIn(this.#folder, folder, seed, maze);
				if (this.#sources.has(file)) continue;
				for (const old of [file, `${file}.stderr`]) rmSync(old, {force: true});
				const holdsInput = pathsUnder(`${file}.files`, Number.POSITIVE_INFINITY).some(each => this.#sources.has(each));
				if (!holdsInput) rmSync(`${file}.files`, {force: true, recursive: true});
			}
		}
	}
}

function readText(file: string): string {
	return new TextDecoder().decode(bytesAt(file));
}

function parseJson(text: string): Record<string, unknown> {
	return ifPossible(() => JSON.parse(text)) ?? {};
}

function readIndex(folder: string): Index {
	const file = inFolder(folder, INDEX);
	if (!statOf(file)) throw new InputError(`${folder}: no comparison here; compare -o FOLDER keeps one`);
	const index = parseJson(readText(file));
	if (index.format === FORMAT && Number(index.version) > VERSION) {
		throw new InputError(`${file}: it has version ${index.version} of the format; upgrade nowruz-tui to read it`);
	}

	const isName = (name: unknown): boolean =>
		typeof name === 'string' && !['', '..'].includes(name) && path.basename(name) === name;
	const isListOf = <Item>(list: Item[], isValid: (item: Item) => boolean): boolean =>
		Array.isArray(list) && list.every(item => item !== null && isValid(item));
	const {seeds, entrants, gardens} = index as Index;
	const isValid =
		index.format === FORMAT &&
		isListOf(seeds, Number.isInteger) &&
		isListOf(entrants, solver => typeof solver.name === 'string' && isName(solver.folder)) &&
		isListOf(gardens, garden => typeof garden.digest === 'string' && isName(garden.maze));
	if (!isValid) throw new InputError(`${file}: it is damaged, or not a comparison's`);
	return index as Index;
}

/** Reads a stored comparison. A truncated last line is skipped, and a note says if runs are missing. */
export function readComparison(folder: string): Comparison & {notes: string[]} {
	const index = readIndex(folder);
	const file = inFolder(folder, RUNS);
	const lines = readText(file).split(/\r?\n/);
	const runs: RunRecord[] = [];
	for (const [number, line] of lines.entries()) {
		const run = parseJson(line) as RunRecord;
		const isValid = VERDICTS.includes(run.verdict) && [run.leaves, run.score, run.seed].every(Number.isFinite);
		if (isValid) runs.push(run);
		else if (line.trim() !== '' && number < lines.length - 1)
			throw new InputError(`${file}: line ${number + 1} is damaged`);
	}

	const planned = index.entrants.length * index.gardens.length * index.seeds.length;
	const notes = runs.length < planned ? [`${folder} was cut short, and has ${runs.length} of its ${planned} runs`] : [];
	const mazeDigests = readMazeDigests(folder, index, index.seeds.length > 1 ? runs : []);
	return {setup: {...index, entrants: index.entrants.map(({name}) => name)}, runs, notes, mazeDigests};
}

/** Hashes a stored comparison's mazes at once, since the comparison that is about to run may replace its folder. */
function readMazeDigests(folder: string, index: Index, runs: RunRecord[]): Comparison['mazeDigests'] {
	const folders = new Map(index.entrants.map(solver => [solver.name, solver.folder]));
	const mazes = new Map(index.gardens.map(({input, maze}) => [input, maze]));
	const mazeDigests = new Map<RunRecord, string>();
	for (const run of runs.filter(({verdict}) => verdict === 'valid')) {
		const file = mazePathIn(folder, folders.get(run.strategy) ?? '', run.seed, mazes.get(run.input) ?? '');
		if (statOf(file)?.isFile()) mazeDigests.set(run, digestOf(readText(file)));
	}

	return mazeDigests;
}

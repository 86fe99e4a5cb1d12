import {InputError, messageOf} from '../basics/errors.js';
import type {Garden} from '../garden/garden.js';
import {Archive} from './archive.js';
import {type FoundMaze, whatIsIn} from './existing.js';
import {writeAsOld} from './old-files.js';
import {type GardenNames, type MazeMatch, pairMazes} from './pairing.js';
import {stampOf, statOf} from './paths.js';
import type {SaveTarget} from './policy.js';
import {largestMazeFile} from './read.js';
import {isArchive, reopenArchive} from './storage.js';

/** A zip as it was at one moment, and the entry that belongs to each of some gardens. Gardens go by their numbers. */
export class MazeZip {
	/** Throws if the file is there and is no zip that can be read. */
	static async read(file: string, gardens: GardenNames[]): Promise<MazeZip> {
		if (stampOf(file) === '') return new MazeZip(file, gardens);
		if (!isArchive(file)) {
			throw new InputError(`${file}: it exists and is not a zip; choose another path, or --force replaces it`);
		}

		return new MazeZip(file, gardens, await reopenArchive(file), (await pairMazes(gardens, file)).pairs);
	}

	readonly archive: Archive;
	readonly #file: string;
	readonly #gardens: GardenNames[];
	readonly #pairs: MazeMatch[];

	/** Without an archive, the zip is empty. */
	constructor(file: string, gardens: GardenNames[], archive = new Archive(), pairs: MazeMatch[] = []) {
		this.archive = archive;
		this.#file = file;
		this.#gardens = gardens;
		this.#pairs = pairs;
	}

	/** The entry that a garden's maze goes to. It has our own name for that maze, in whatever folder of the zip. */
	entryOf(number: number): string {
		const pair = this.#pairs[number];
		return (pair?.file !== undefined && pair.isOwn && this.#pairedEntryOf(number)) || this.#gardens[number].ownName;
	}

	/** What messages call that entry. */
	placeOf(number: number): string {
		return `${this.entryOf(number)} in ${this.#file}`;
	}

	/** The bytes of that entry, or none if it is not there. Throws if it cannot be read. */
	async bytesOf(number: number): Promise<Uint8Array> {
		const name = this.entryOf(number);
		if (this.archive.sizeOf(name) === undefined) return new Uint8Array();
		return this.archive.read(name).catch(error => {
			throw new InputError(`${this.#file}: cannot update ${name}: ${messageOf(error)}; --force replaces the whole zip`);
		});
	}

	async destinationOf(number: number, garden: Garden): Promise<SaveTarget> {
		const bytes = await this.bytesOf(number).catch((error: InputError) => error);
		// What is moved aside goes beside the zip, so that the submission stays clean.
		const path = `${this.#file}.${this.#gardens[number].ownName}`;
		return {
			name: this.placeOf(number),
			path,
			look: () => (bytes instanceof Error ? 'unrelated' : whatIsIn(bytes, garden)),
			moveAside: () => {
				if (bytes instanceof Error) throw bytes;
				return writeAsOld(path, bytes, statOf(this.#file));
			},
		};
	}

	/** The valid maze in the entry that is paired with a garden, under whatever name. */
	async mazeOf(number: number, garden: Garden): Promise<FoundMaze | undefined> {
		const name = this.#pairedEntryOf(number);
		if (!name || (this.archive.sizeOf(name) ?? 0) > largestMazeFile(garden)) return undefined;
		const bytes = await this.archive.read(name).catch(() => undefined);
		const there = bytes ? whatIsIn(bytes, garden) : 'nothing';
		return typeof there === 'object' ? {maze: there.maze, place: `${name} in ${this.#file}`} : undefined;
	}

	/** Each entry that may hold the maze of a garden that passes a test. */
	entriesOf(isWanted: (number: number) => boolean): Set<string> {
		const numbers = [...this.#gardens.keys()].filter(isWanted);
		return new Set(numbers.flatMap(number => [this.entryOf(number), this.#pairedEntryOf(number) ?? []].flat()));
	}

	/** A zip with no entries, for the same file and gardens. */
	get emptied(): MazeZip {
		return new MazeZip(this.#file, this.#gardens);
	}

	/** The entries that a judge may refuse. A name that differs from ours in its numbers alone is that of another garden. */
	get oddEntries(): string[] {
		const shapeOf = (name: string): string => name.replaceAll(/\d+/g, '0');
		const shapes = new Set(this.#gardens.flatMap(({ownName}, number) => [ownName, this.entryOf(number)].map(shapeOf)));
		return this.archive.names.filter(name => /[\\/]/.test(name) || !shapes.has(shapeOf(name)));
	}

	#pairedEntryOf(number: number): string | undefined {
		return this.#pairs[number]?.file?.slice(this.#file.length + 1);
	}
}

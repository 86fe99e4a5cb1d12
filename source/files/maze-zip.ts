import {InputError, messageOf} from '../basics/errors.js';
import type {Garden} from '../garden/garden.js';
import {ZipArchive} from './archive.js';
import {classifyContents, type MazeWithPath} from './existing.js';
import {writeAsOld} from './old-files.js';
import {type GardenNames, type MazeMatch, pairMazes} from './pairing.js';
import {stampOf, statOf} from './paths.js';
import type {SaveTarget} from './policy.js';
import {largestMazeFile} from './read.js';
import {isArchive, reopenArchive} from './storage.js';

/** A snapshot of a zip of mazes, with the entry that belongs to each garden. `number` is an index into `gardens`. */
export class MazeZip {
	/** Throws if the file exists, is not empty, and is not a readable zip. */
	static async read(file: string, gardens: GardenNames[]): Promise<MazeZip> {
		if (stampOf(file) === '') return new MazeZip(file, gardens);
		if (!isArchive(file)) {
			throw new InputError(`${file}: it exists and is not a zip; choose another path, or --force replaces it`);
		}

		return new MazeZip(file, gardens, await reopenArchive(file), (await pairMazes(gardens, file)).pairs);
	}

	readonly archive: ZipArchive;
	readonly #file: string;
	readonly #gardens: GardenNames[];
	readonly #pairs: MazeMatch[];

	constructor(file: string, gardens: GardenNames[], archive = new ZipArchive(), pairs: MazeMatch[] = []) {
		this.archive = archive;
		this.#file = file;
		this.#gardens = gardens;
		this.#pairs = pairs;
	}

	/** The entry to save a garden's maze to. An existing entry with our output name is reused, even inside a folder. */
	entryOf(number: number): string {
		const pair = this.#pairs[number];
		return (pair?.file !== undefined && pair.isOwn && this.#pairedEntryOf(number)) || this.#gardens[number].ownName;
	}

	/** Names a garden's entry for a message, as in "03.out in mazes.zip". */
	placeOf(number: number): string {
		return `${this.entryOf(number)} in ${this.#file}`;
	}

	/** The bytes of a garden's entry; empty if it does not exist. Throws if it cannot be read. */
	async bytesOf(number: number): Promise<Uint8Array> {
		const name = this.entryOf(number);
		if (this.archive.sizeOf(name) === undefined) return new Uint8Array();
		return this.archive.read(name).catch(error => {
			throw new InputError(`${this.#file}: cannot update ${name}: ${messageOf(error)}; --force replaces the whole zip`);
		});
	}

	async saveTargetOf(number: number, garden: Garden): Promise<SaveTarget> {
		const bytes = await this.bytesOf(number).catch((error: InputError) => error);
		// The .old file goes beside the zip, so that the submission holds only mazes.
		const path = `${this.#file}.${this.#gardens[number].ownName}`;
		return {
			name: this.placeOf(number),
			path,
			read: () => (bytes instanceof Error ? 'unrelated' : classifyContents(bytes, garden)),
			moveAside: () => {
				if (bytes instanceof Error) throw bytes;
				return writeAsOld(path, bytes, statOf(this.#file));
			},
		};
	}

	/** The valid maze in the entry that is paired with a garden, under whatever name. */
	async mazeOf(number: number, garden: Garden): Promise<MazeWithPath | undefined> {
		const name = this.#pairedEntryOf(number);
		if (!name || (this.archive.sizeOf(name) ?? 0) > largestMazeFile(garden)) return undefined;
		const bytes = await this.archive.read(name).catch(() => undefined);
		const existing = bytes ? classifyContents(bytes, garden) : 'nothing';
		return typeof existing === 'object' ? {maze: existing.maze, place: `${name} in ${this.#file}`} : undefined;
	}

	entriesOf(isWanted: (number: number) => boolean): Set<string> {
		const numbers = [...this.#gardens.keys()].filter(isWanted);
		return new Set(numbers.flatMap(number => [this.entryOf(number), this.#pairedEntryOf(number) ?? []].flat()));
	}

	get emptied(): MazeZip {
		return new MazeZip(this.#file, this.#gardens);
	}

	/** Entries that a judge may reject: those in a folder, and those named unlike our outputs, digits aside. */
	get unexpectedEntries(): string[] {
		const shapeOf = (name: string): string => name.replaceAll(/\d+/g, '0');
		const shapes = new Set(this.#gardens.flatMap(({ownName}, number) => [ownName, this.entryOf(number)].map(shapeOf)));
		return this.archive.names.filter(name => /[\\/]/.test(name) || !shapes.has(shapeOf(name)));
	}

	#pairedEntryOf(number: number): string | undefined {
		return this.#pairs[number]?.file?.slice(this.#file.length + 1);
	}
}

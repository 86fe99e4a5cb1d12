import {InputError, messageOf} from '../basics/errors.js';
import {listed} from '../basics/words.js';
import type {Maze} from '../garden/maze.js';
import {Archive} from './archive.js';
import {type Pair, pairMazes, type Seeker} from './pairing.js';
import {stampOf} from './paths.js';
import {largestMazeFile} from './read.js';
import {rescue, writeOrRescue} from './rescue.js';
import {checkedText, validMazeIn} from './save.js';
import {isArchive, openArchive} from './storage.js';

/** A zip of mazes for upload. Like the zip command, it updates an archive that is there, unless `force` is on. */
export class Submission {
	/** Throws, before any work is done, if the zip cannot be updated. */
	static async open(file: string, seekers: Seeker[], force: boolean): Promise<Submission> {
		const submission = new Submission(file, seekers, force);
		await submission.#load();
		return submission;
	}

	readonly #file: string;
	readonly #seekers: Seeker[];
	readonly #force: boolean;
	/** By the garden's number. */
	readonly #mazes = new Map<number, Maze>();
	#archive = new Archive();
	#pairs: Pair[] = [];
	#loadedStamp = '';

	private constructor(file: string, seekers: Seeker[], force: boolean) {
		this.#file = file;
		this.#seekers = seekers;
		this.#force = force;
	}

	/** Adds a garden's maze, unless the zip has a better one for it. Then it returns that one, and its entry's name. */
	async add(garden: number, maze: Maze): Promise<{maze: Maze; name: string} | undefined> {
		const name = this.#pairedName(garden);
		const there = name === undefined ? undefined : await this.#validMazeAt(name, maze);
		const kept = name !== undefined && there && there.leaves > maze.leaves ? {maze: there, name} : undefined;
		this.#mazes.set(garden, kept?.maze ?? maze);
		return kept;
	}

	/** Returns warnings about the entries that it leaves. */
	async write(): Promise<string[]> {
		if (this.#mazes.size === 0) return [];
		if (stampOf(this.#file) !== this.#loadedStamp) {
			// Someone else has written to it meanwhile, and their work stays too.
			await this.#load().catch(error => this.#divert(error));
			for (const [garden, maze] of this.#mazes) await this.add(garden, maze);
		}

		const files = this.#files;
		const contents = await this.#archive.with(files).catch(error => this.#divert(error));
		writeOrRescue(this.#file, {kind: 'zip', contents});
		const odd = this.#archive.names.filter(name => /[\\/]/.test(name) || !(files.has(name) || this.#isLikeOurs(name)));
		if (odd.length === 0) return [];
		const advice = '--force makes a zip of these mazes alone';
		return [`${this.#file} holds ${listed(odd, 'and')}; a judge may refuse folders and other names, and ${advice}`];
	}

	/** An entry is replaced only if it has our own name for that maze, in whatever folder of the zip. */
	get #files(): Map<string, string> {
		const nameOf = (garden: number): string => this.#ownEntry(garden) ?? this.#seekers[garden].ownName;
		return new Map([...this.#mazes].map(([garden, maze]) => [nameOf(garden), checkedText(maze)]));
	}

	async #load(): Promise<void> {
		const file = this.#file;
		this.#loadedStamp = stampOf(file);
		if (this.#force || this.#loadedStamp === '') return;
		if (!isArchive(file)) {
			throw new InputError(`${file}: it exists and is not a zip; choose another path, or --force replaces it`);
		}

		this.#archive = await openArchive(file);
		({pairs: this.#pairs} = await pairMazes(this.#seekers, file));
		for (const name of this.#seekers.flatMap((_, garden) => this.#ownEntry(garden) ?? [])) {
			await this.#archive.read(name).catch(error => {
				throw new InputError(`${file}: cannot update ${name}: ${messageOf(error)}; --force replaces the whole zip`);
			});
		}
	}

	/** Keeps the new mazes in a zip of their own, when the one that is there cannot take them. */
	async #divert(error: unknown): Promise<never> {
		const contents = await new Archive().with(this.#files);
		throw new InputError(
			`${this.#file}: cannot update it: ${messageOf(error)}; ${rescue({kind: 'zip', contents}, this.#file)}`,
		);
	}

	#pairedName(garden: number): string | undefined {
		return this.#pairs[garden]?.file?.slice(this.#file.length + 1);
	}

	#ownEntry(garden: number): string | undefined {
		const pair = this.#pairs[garden];
		return pair?.file !== undefined && pair.isOwn ? this.#pairedName(garden) : undefined;
	}

	/** Whether a name differs from that of our mazes in its numbers alone, as another garden's of the contest would. */
	#isLikeOurs(name: string): boolean {
		const shapeOf = (text: string): string => text.replaceAll(/\d+/g, '0');
		return this.#seekers.some(({ownName}) => shapeOf(ownName) === shapeOf(name));
	}

	async #validMazeAt(name: string, {garden}: Maze): Promise<Maze | undefined> {
		if ((this.#archive.sizeOf(name) ?? 0) > largestMazeFile(garden)) return undefined;
		const bytes = await this.#archive.read(name).catch(() => undefined);
		return bytes && validMazeIn(bytes, garden)?.maze;
	}
}

import {readFileSync} from 'node:fs';
import {unzipSync, zipSync} from 'fflate';
import {InputError} from '../garden/errors.js';
import type {Maze} from '../garden/maze.js';
import {isStream, statOf} from './paths.js';
import {checkedText, type Existing, validMazeIn} from './save.js';
import {writeWhole} from './write.js';

/** A zip of mazes for upload. Like the zip command, it updates an archive that is there, unless `force` is on. */
export class Submission {
	readonly #file: string;
	readonly #entries: Record<string, Uint8Array> = {};

	constructor(file: string, force: boolean) {
		this.#file = file;
		if (force || isStream(file) || !statOf(file)?.size) return;
		try {
			this.#entries = unzipSync(readFileSync(file));
		} catch {
			throw new InputError(`${file}: it exists and is not a zip; choose another path, or --force replaces it`);
		}
	}

	/** Adds a maze, unless the archive has a better one under that name. Then it returns that one. */
	add(name: string, maze: Maze): Existing | undefined {
		const there = Object.hasOwn(this.#entries, name) ? validMazeIn(this.#entries[name], maze.garden) : undefined;
		const kept = there && there.maze.leaves > maze.leaves ? {maze: there.maze} : undefined;
		this.#entries[name] = Buffer.from(checkedText(kept?.maze ?? maze));
		return kept;
	}

	write(): void {
		const sorted = Object.entries(this.#entries).sort(([a], [b]) => (a < b ? -1 : 1));
		writeWhole(this.#file, zipSync(Object.fromEntries(sorted)));
	}
}

import {messageOf} from '../basics/errors.js';
import type {Garden} from '../garden/garden.js';
import {isSameMaze} from '../garden/parse-maze.js';
import {isRecentlyChanged, isStream, stampOf, statOf} from './paths.js';
import {type MazeFile, readMaze} from './read.js';
import {splitZipPath} from './storage.js';

/** A path that may hold a garden's maze, and its contents at the last poll. */
export class PolledFile {
	readonly path: string;
	/** Whether the path is a pipe or a device. That is never polled, but read once by the command that names it. */
	readonly isStream: boolean;
	/** Whether the user gave this file as an argument of the `view` command. */
	isViewed = false;
	/** The maze in the file. It stays the same object for as long as the file holds the same maze. */
	held?: MazeFile;
	/** Why the file holds no maze, if it exists and is not empty. */
	problem?: string;
	readonly #garden: Garden;
	/** The path that is checked for changes: the zip's if the maze is inside a zip, and otherwise `path`. */
	readonly #place: string;
	#stamp?: string;
	#mayBePartial = false;
	/** Polls run one at a time, so that a slow poll cannot overwrite the result of a later one. */
	#lastPoll: Promise<unknown> = Promise.resolve();

	constructor(path: string, garden: Garden) {
		this.path = path;
		this.isStream = isStream(path);
		this.#garden = garden;
		this.#place = splitZipPath(path)?.zip ?? path;
	}

	/**
	 * Reads the file if it may have changed, and returns whether it has. Anything but a valid maze may be a half-written
	 * file, so with `isDebounced` such contents are accepted only if the previous poll found no valid maze either.
	 */
	poll(isDebounced: boolean): Promise<boolean> {
		const poll = this.#lastPoll.then(() => this.#poll(isDebounced));
		this.#lastPoll = poll.catch(() => undefined);
		return poll;
	}

	async #poll(isDebounced: boolean): Promise<boolean> {
		const stamp = stampOf(this.#place);
		if (this.isStream || stamp === this.#stamp) return false;
		const isStampReliable = stamp === '' || !isRecentlyChanged(statOf(this.#place));
		const found = stamp === '' ? undefined : await readMaze(this.path, this.#garden).catch(messageOf);
		const [held, problem] = typeof found === 'string' ? [undefined, found] : [found, undefined];
		const wasPartial = this.#mayBePartial;
		this.#mayBePartial = !held || Boolean(held.treeError ?? held.formatError);
		if (isDebounced && this.#mayBePartial && !wasPartial) return false;

		const old = this.held;
		const isSame = held && old ? isSameMaze(held, old) && held.formatError === old.formatError : held === old;
		const hasChanged = !isSame || problem !== this.problem;
		this.#stamp = isStampReliable ? stamp : undefined;
		this.problem = problem;
		if (!isSame) this.held = held;
		return hasChanged;
	}
}

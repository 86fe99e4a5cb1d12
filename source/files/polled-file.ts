import {messageOf} from '../basics/errors.js';
import type {Garden} from '../garden/garden.js';
import {isSameMaze} from '../garden/parse-maze.js';
import {isFresh, isStream, stampOf, statOf} from './paths.js';
import {type MazeFile, readMaze} from './read.js';
import {placeInArchive} from './storage.js';

/** A path at which a garden's maze may be, and what was there at the last look. */
export class PolledFile {
	readonly path: string;
	/** A pipe is read once, by whoever names it, and never looked at again. */
	readonly isStream: boolean;
	/** It was named to `view`. */
	isViewed = false;
	/** It stays the same object for as long as the file holds the same maze. */
	held?: MazeFile;
	/** Why it holds no maze, if it is there and not empty. */
	problem?: string;
	readonly #garden: Garden;
	/** The file itself, or the zip that it is in. */
	readonly #place: string;
	#stamp?: string;
	#isInDoubt = false;
	/** Looks take turns, so that a slow one cannot put back what a later one has found replaced. */
	#lastLook: Promise<unknown> = Promise.resolve();

	constructor(path: string, garden: Garden) {
		this.path = path;
		this.isStream = isStream(path);
		this.#garden = garden;
		this.#place = placeInArchive(path)?.zip ?? path;
	}

	/**
	 * Reads the file if it may have changed, and returns whether it has. Anything but a valid maze may be a file that is
	 * being written, so a patient look believes that only if the look before it has found the like.
	 */
	poll(isPatient: boolean): Promise<boolean> {
		const poll = this.#lastLook.then(() => this.#poll(isPatient));
		this.#lastLook = poll.catch(() => undefined);
		return poll;
	}

	async #poll(isPatient: boolean): Promise<boolean> {
		const stamp = stampOf(this.#place);
		if (this.isStream || stamp === this.#stamp) return false;
		const isSettled = stamp === '' || !isFresh(statOf(this.#place));
		const found = stamp === '' ? undefined : await readMaze(this.path, this.#garden).catch(messageOf);
		const [held, problem] = typeof found === 'string' ? [undefined, found] : [found, undefined];
		const wasInDoubt = this.#isInDoubt;
		this.#isInDoubt = !held || Boolean(held.treeError ?? held.formatError);
		if (isPatient && this.#isInDoubt && !wasInDoubt) return false;

		const old = this.held;
		const isSame = held && old ? isSameMaze(held, old) && held.formatError === old.formatError : held === old;
		const hasChanged = !isSame || problem !== this.problem;
		this.#stamp = isSettled ? stamp : undefined;
		this.problem = problem;
		if (!isSame) this.held = held;
		return hasChanged;
	}
}

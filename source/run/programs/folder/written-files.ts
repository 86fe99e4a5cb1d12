import {cpSync, lstatSync, readFileSync, type Stats} from 'node:fs';
import path from 'node:path';
import {ifPossible, messageOf} from '../../../basics/errors.js';
import {pauseAfter} from '../../../basics/throttle.js';
import {listed} from '../../../basics/words.js';
import {digestOf} from '../../../files/digest.js';
import {isRecentlyChanged, pathsIn, stampFrom} from '../../../files/paths.js';
import {largestMazeFile} from '../../../files/read.js';
import {blockFor} from '../../../files/waiting.js';
import type {Garden} from '../../../garden/garden.js';

const POLLING = {duty: 0.2, shortestMs: 20, longestMs: 300};
/** The longest that we delay stopping a program, to let it finish rewriting a file. */
const REWRITE_TIMEOUT_MS = 100;
const MOST_KEPT_BEFORE_STOP = 8;
const UP = /(?<=^|[\\/])\.\.(?=[\\/])/g;

/** `name` is relative to the program's working directory. */
export type WrittenFile = {name: string; bytes: Buffer};
type Found = {file: string; name: string; stats: Stats};
/** `stamp` is empty if the file was too new for its timestamp to be trusted. `digest` is of the bytes last read. */
type Seen = {stamp: string; digest: string};

const versionOf = ({stats}: Found): string => `${stats.size} ${stats.mtimeMs}`;

/** Polls a run's folder, and returns each new version of any file that is large enough to be a maze. */
export class WrittenFiles {
	readonly #top: string;
	readonly #cwd: string;
	readonly #sizes: {least: number; most: number};
	/** The size and mtime of each file that we put in the folder. They identify it even if the program moves it. */
	readonly #stagedVersions: Set<string>;
	readonly #seen = new Map<string, Seen>();
	readonly #ready: WrittenFile[] = [];
	#changed: Found[] = [];
	#polledAt?: number;
	#dueAt = 0;
	#hasPolledLast = false;

	/** Construct this before the program starts, since the files present now are taken not to be its output. */
	constructor(top: string, cwd: string, garden: Garden) {
		this.#top = top;
		this.#cwd = cwd;
		this.#sizes = {least: garden.rows * (garden.columns + 1) - 1, most: largestMazeFile(garden)};
		this.#stagedVersions = new Set(this.#filesUnder(top).map(versionOf));
	}

	/** The next new or changed file, if any. If the program has ended (`isOver`), undefined means none will come. */
	next(isOver: boolean): WrittenFile | undefined {
		if (isOver && !this.#hasPolledLast) this.#poll();
		this.#hasPolledLast ||= isOver;
		if (this.#polledAt === undefined && !isOver && performance.now() >= this.#dueAt) this.#poll();
		while (this.#changed.length > 0 && this.#ready.length === 0) this.#read(this.#changed.shift() as Found);
		if (this.#ready.length > 0 || this.#polledAt === undefined) return this.#ready.shift();
		this.#dueAt = performance.now() + pauseAfter(performance.now() - this.#polledAt, POLLING);
		this.#polledAt = undefined;
		return undefined;
	}

	/** Reads the newest files at once, since stopping the program may leave one of them half-written. */
	keepBeforeStop(): void {
		const deadline = performance.now() + REWRITE_TIMEOUT_MS;
		let waiting = this.#written().slice(0, MOST_KEPT_BEFORE_STOP);
		while (waiting.length > 0 && performance.now() < deadline) {
			waiting = waiting.filter(({file, name}) => {
				const stats = ifPossible(() => lstatSync(file));
				return stats && !this.#read({file, name, stats}) && (this.#seen.has(file) || stats.size > 0);
			});
			if (waiting.length > 0) blockFor(0.2);
		}
	}

	/** The newest files that the program has left, whatever is in them. */
	newest(count: number): WrittenFile[] {
		const found = this.#written().filter(({stats}) => stats.size <= this.#sizes.most);
		return found.slice(0, count).flatMap(({file, name}) => ifPossible(() => ({name, bytes: readFileSync(file)})) ?? []);
	}

	/** Returns a note on the program's files other than its mazes, and copies them to `folder` if that is given. */
	reportOthers(mazeNames: Set<string>, folder?: string): string | undefined {
		const all = this.#written().flatMap(({name, stats}) => (stats.size > 0 ? name : []));
		const names = all.filter(name => !mazeNames.has(name)).sort();
		if (names.length === 0) return undefined;
		const left = `the program left ${listed(names, 'and')} in its temporary folder`;
		if (folder === undefined) return `${left}, which is now removed; compare -o FOLDER keeps such files`;
		try {
			for (const name of names) cpSync(path.join(this.#cwd, name), path.join(folder, name.replaceAll(UP, 'parent')));
		} catch (error) {
			return `${left}, and not all could be kept: ${messageOf(error)}`;
		}

		return `${left}; each run's files are kept beside its maze, in a folder whose name ends in .files`;
	}

	/** The files that the program has written, newest first, since the newest is usually the best. */
	#written(): Found[] {
		const found = this.#filesUnder(this.#top).filter(each => !this.#stagedVersions.has(versionOf(each)));
		return found.sort((a, b) => b.stats.ctimeMs - a.stats.ctimeMs);
	}

	#poll(): void {
		this.#polledAt = performance.now();
		this.#changed = this.#written().filter(({file, stats}) => this.#seen.get(file)?.stamp !== stampFrom(stats));
	}

	/** Returns false if the file is unreadable or too short to be a maze. */
	#read({file, name, stats}: Found): boolean {
		const {least, most} = this.#sizes;
		if (stats.size > most) return true;
		const isStampReliable = !isRecentlyChanged(stats);
		const bytes = stats.size < least ? undefined : ifPossible(() => readFileSync(file));
		if (!bytes || bytes.length < least) return false;
		const digest = digestOf(bytes);
		if (digest !== this.#seen.get(file)?.digest) this.#ready.push({name, bytes});
		this.#seen.set(file, {stamp: isStampReliable ? stampFrom(stats) : '', digest});
		return true;
	}

	/** Links are not followed, since they lead to the user's own files. */
	#filesUnder(folder: string): Found[] {
		return pathsIn(folder).flatMap(file => {
			const stats = ifPossible(() => lstatSync(file));
			if (stats?.isDirectory()) return this.#filesUnder(file);
			return stats?.isFile() ? {file, name: path.relative(this.#cwd, file), stats} : [];
		});
	}
}

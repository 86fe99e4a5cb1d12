// Reads the existing contents of the place where a maze is to be saved.
import {ifPossible} from '../basics/errors.js';
import {formatErrorIn} from '../garden/check.js';
import type {Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import {readIfPossible} from '../garden/parse-maze.js';
import {withFileErrors} from './file-error.js';
import {isStream, statOf} from './paths.js';
import {largestMazeFile} from './read.js';
import {readWithRetry} from './waiting.js';

/** A valid maze that is already on disk. `formatError` says why the judge would reject its file's format. */
export type MazeOnDisk = {maze: Maze; formatError?: string};

/** 'nothing' is a missing or empty file. 'unrelated' is any other file that is not a valid maze for the garden. */
export type SaveTargetContents = MazeOnDisk | 'nothing' | 'unrelated';

export type MazeWithPath = {maze: Maze; place: string};

export function classifyContents(bytes: Uint8Array, garden: Garden): SaveTargetContents {
	if (bytes.length === 0) return 'nothing';
	const read = bytes.length > largestMazeFile(garden) ? undefined : readIfPossible(garden, bytes);
	return read && !read.treeError ? {maze: read.maze, formatError: formatErrorIn(garden, bytes)} : 'unrelated';
}

export function classifyFile(file: string, garden: Garden): SaveTargetContents {
	const size = isStream(file) ? 0 : (statOf(file)?.size ?? 0);
	if (size === 0) return 'nothing';
	return size > largestMazeFile(garden) ? 'unrelated' : classifyContents(bytesAt(file), garden);
}

/** The valid maze with the most leaves in `files`; the first wins a tie. Unreadable files are skipped. */
export function bestMazeAmong(files: string[], garden: Garden): MazeWithPath | undefined {
	let best: MazeWithPath | undefined;
	for (const place of files) {
		const existing = ifPossible(() => classifyFile(place, garden));
		if (typeof existing === 'object' && existing.maze.leaves > (best?.maze.leaves ?? -1))
			best = {maze: existing.maze, place};
	}

	return best;
}

export function bytesAt(file: string): Uint8Array {
	return withFileErrors(file, 'read', () => readWithRetry(file));
}

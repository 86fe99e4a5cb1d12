import {leafCount} from '../basics/words.js';
import {haveSameRocks} from '../garden/bytes.js';
import {formFlaw} from '../garden/check.js';
import {formatMaze} from '../garden/format.js';
import type {Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import {readIfPossible} from '../garden/parse-maze.js';
import {inspectTree} from '../garden/tree.js';
import {fileError} from './file-error.js';
import {isStream, statOf} from './paths.js';
import {largestMazeFile} from './read.js';
import type {Payload} from './rescue.js';
import {readPatiently} from './waiting.js';
import {writeWhole} from './write.js';

/** A valid maze that is already on disk. `flaw` says why the judge would refuse the form of its file. */
export type Existing = {maze: Maze; flaw?: string};

/** The text of a maze, once it has been checked in full. */
export function checkedText(maze: Maze): string {
	const {leaves, fault} = inspectTree(maze);
	const hasSameRocks = haveSameRocks(maze.cells, maze.garden.cells);
	const problem = fault?.reason ?? (hasSameRocks && leaves === maze.leaves ? undefined : 'its cells were overwritten');
	if (problem) throw new Error(`refusing to write an invalid maze: ${problem}`);
	return formatMaze(maze);
}

export function payloadOf(maze: Maze): Payload {
	return {kind: 'maze', contents: checkedText(maze)};
}

export function validMazeIn(bytes: Uint8Array, garden: Garden): Existing | undefined {
	const read = readIfPossible(garden, bytes);
	return read && !read.fault ? {maze: read.maze, flaw: formFlaw(garden, bytes)} : undefined;
}

/** What a save to `file` would replace. */
export function whatIsAt(file: string, garden: Garden): Existing | 'nothing' | 'unrelated' {
	const size = isStream(file) ? 0 : (statOf(file)?.size ?? 0);
	if (size === 0) return 'nothing';
	if (size > largestMazeFile(garden)) return 'unrelated';
	try {
		return validMazeIn(readPatiently(file), garden) ?? 'unrelated';
	} catch (error) {
		throw fileError(file, 'read', error);
	}
}

/**
 * Saves a maze, unless the file holds a better one and `force` is off. Then it returns that one. Either way, the judge
 * takes the file afterwards: a better maze in a form that it refuses is written again, clean.
 */
export function saveMaze(file: string, maze: Maze, force: boolean): Existing | undefined {
	const there = force ? 'nothing' : whatIsAt(file, maze.garden);
	const kept = typeof there === 'object' && there.maze.leaves > maze.leaves ? there : undefined;
	if (!kept || kept.flaw) writeWhole(file, checkedText(kept?.maze ?? maze));
	return kept;
}

/** Puts a maze back that a file held, unless the file has one as good now. Returns whether it had to. */
export function restoreMaze(file: string, maze: Maze): boolean {
	const there = whatIsAt(file, maze.garden);
	const isLost = typeof there !== 'object' || there.maze.leaves < maze.leaves;
	if (isLost) writeWhole(file, checkedText(maze));
	return isLost;
}

export function keptNote(file: string, {maze, flaw}: Existing, found: number): string {
	const note = `kept ${file}: it has a better maze (${leafCount(maze.leaves)}, against ${leafCount(found)}); --force replaces it`;
	return flaw ? `${note}. It is now rewritten clean, since the judge refused its form (${flaw})` : note;
}

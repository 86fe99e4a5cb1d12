import {haveSameRocks} from '../garden/bytes.js';
import {formatMaze} from '../garden/format.js';
import type {Maze} from '../garden/maze.js';
import {inspectTree} from '../garden/tree.js';
import {classifyFile} from './existing.js';
import {withLockSync} from './lock.js';
import {moveToOld} from './old-files.js';
import {linkTarget, realPlace} from './paths.js';
import {decide, type ReplacePolicy, removeSuperseded, type SaveOutcome} from './policy.js';
import type {UnsavedData} from './rescue.js';
import {writeWhole} from './write.js';

/** The interval at which a run's best maze is saved during the run. */
export const AUTOSAVE_MS = 10_000;

/** The text of a maze. Throws unless the maze passes a full check. */
export function checkedText(maze: Maze): string {
	const {leaves, treeError} = inspectTree(maze);
	const hasSameRocks = haveSameRocks(maze.cells, maze.garden.cells);
	const problem =
		treeError?.reason ?? (hasSameRocks && leaves === maze.leaves ? undefined : 'its cells were overwritten');
	if (problem) throw new Error(`refusing to write an invalid maze: ${problem}`);
	return formatMaze(maze);
}

export function rescueContentsOf(maze: Maze): UnsavedData {
	return {kind: 'maze', contents: checkedText(maze)};
}

/** Saves a maze to a file as `decide` directs. The read, comparison and write are atomic across processes. */
export function saveMaze(file: string, maze: Maze, replacing: ReplacePolicy = 'worse'): SaveOutcome {
	const text = checkedText(maze);
	const target = linkTarget(file);
	return withLockSync(file, lock => {
		// Backups lie beside a symbolic link's target, as the lock does, so that all the links to one file share them.
		const path = target === realPlace(file) ? file : target;
		const saveTarget = {
			name: file,
			path,
			read: () => classifyFile(file, maze.garden),
			moveAside: () => moveToOld(path),
		};
		const decision = decide(saveTarget, maze, replacing);
		const {toWrite, moveAside} = decision;
		if (toWrite) writeWhole(file, toWrite === maze ? text : checkedText(toWrite), {lock, beforeReplacing: moveAside});
		removeSuperseded(decision);
		return decision;
	});
}

/** Saves `maze`, which `file` held earlier, and returns notes for the user. Does nothing if the file's is as good. */
export function restoreMaze(file: string, maze: Maze): string[] | undefined {
	const existing = classifyFile(file, maze.garden);
	if (typeof existing === 'object' && existing.maze.leaves >= maze.leaves) return undefined;
	return saveMaze(file, maze).notes;
}

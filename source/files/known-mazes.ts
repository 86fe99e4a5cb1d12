// Where a zip looks for a better maze than the one that a run has found.
import {leafCount} from '../basics/words.js';
import type {Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import {bestMazeAmong, type FoundMaze} from './existing.js';
import {outputPaths} from './names.js';
import {isStream} from './paths.js';
import {keptNote} from './policy.js';

/** A better maze, and what the user is told about it. */
export type BetterMaze = {maze: Maze; note: string};

/** For each garden, the files beside it that may hold its maze: by the pattern of `--name`, and by our own name. */
export function filesBeside(inputs: string[], pattern?: string): string[][] {
	const paths = [...new Set([pattern, undefined])].map(each => outputPaths(inputs, undefined, each));
	return inputs.map((input, number) => (isStream(input) ? [] : paths.map(each => each[number])));
}

/** The best of the mazes in some files and in the zip, if it beats the run's. */
export function betterMaze(
	garden: Garden,
	found: Maze | undefined,
	files: string[],
	inZip?: FoundMaze,
): BetterMaze | undefined {
	const beside = bestMazeAmong(files, garden);
	const [ours, zipped] = [found, inZip?.maze].map(each => each?.leaves ?? -1);
	const leaves = found?.leaves ?? 0;
	if (beside && beside.maze.leaves > Math.max(ours, zipped)) {
		const counts = `${leafCount(beside.maze.leaves)}, against ${leafCount(leaves)}`;
		return {maze: beside.maze, note: `packed ${beside.place}: it has a better maze (${counts})`};
	}

	return inZip && zipped > ours ? {maze: inZip.maze, note: keptNote(inZip.place, inZip, leaves)} : undefined;
}

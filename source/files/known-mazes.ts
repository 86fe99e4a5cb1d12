// Finds existing mazes that beat a run's maze, so that a submission zip gets the best one known.
import {leafCount} from '../basics/words.js';
import type {Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import {bestMazeAmong, type MazeWithPath} from './existing.js';
import {outputPaths} from './names.js';
import {isStream} from './paths.js';
import {keptNote} from './policy.js';

export type BetterSavedMaze = {maze: Maze; note: string};

/** For each garden, the paths beside it that may hold its maze: one from the `--name` pattern, and the default one. */
export function filesBeside(inputs: string[], pattern?: string): string[][] {
	const paths = [...new Set([pattern, undefined])].map(each => outputPaths(inputs, undefined, each));
	return inputs.map((input, number) => (isStream(input) ? [] : paths.map(each => each[number])));
}

/** The best maze in `files` and in the zip, if it beats `found`, the run's maze. */
export function betterMaze(
	garden: Garden,
	found: Maze | undefined,
	files: string[],
	inZip?: MazeWithPath,
): BetterSavedMaze | undefined {
	const beside = bestMazeAmong(files, garden);
	const [ours, zipped] = [found, inZip?.maze].map(each => each?.leaves ?? -1);
	const leaves = found?.leaves ?? 0;
	if (beside && beside.maze.leaves > Math.max(ours, zipped)) {
		const counts = `${leafCount(beside.maze.leaves)}, against ${leafCount(leaves)}`;
		return {maze: beside.maze, note: `packed ${beside.place}: it has a better maze (${counts})`};
	}

	return inZip && zipped > ours ? {maze: inZip.maze, note: keptNote(inZip.place, inZip, leaves)} : undefined;
}

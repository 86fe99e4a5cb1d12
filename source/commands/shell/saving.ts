import type {SaveOutcome} from '../../files/policy.js';
import {orRescue} from '../../files/rescue.js';
import {rescueContentsOf, saveMaze} from '../../files/save.js';
import type {Maze} from '../../garden/maze.js';
import {printNotes} from './output.js';

export function saveAndReport(file: string, maze: Maze, force = false): SaveOutcome {
	const outcome = saveMaze(file, maze, force ? 'anything' : 'worse');
	printNotes(outcome.notes);
	return outcome;
}

/** For a save that will not be retried: if it fails, the maze is written to a rescue file. */
export function saveOrRescue(file: string, maze: Maze, force = false): SaveOutcome {
	return orRescue(
		file,
		() => rescueContentsOf(maze),
		() => saveAndReport(file, maze, force),
	);
}

// Saves mazes for the commands, and tells the user on stderr what was moved for that.
import type {SaveOutcome} from '../../files/policy.js';
import {orRescue} from '../../files/rescue.js';
import {payloadOf, saveMaze} from '../../files/save.js';
import type {Maze} from '../../garden/maze.js';
import {warnOfNotes} from './output.js';

export function saveAndTell(file: string, maze: Maze, force = false): SaveOutcome {
	const outcome = saveMaze(file, maze, force ? 'anything' : 'worse');
	warnOfNotes(outcome.notes);
	return outcome;
}

/** The same for a save that will not be tried again, so that the maze has to be rescued if it fails. */
export function saveOrRescue(file: string, maze: Maze, force = false): SaveOutcome {
	return orRescue(
		file,
		() => payloadOf(maze),
		() => saveAndTell(file, maze, force),
	);
}

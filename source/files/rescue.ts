import {tmpdir} from 'node:os';
import path from 'node:path';
import {messageOf} from '../garden/errors.js';
import type {Maze} from '../garden/maze.js';
import {statOf} from './paths.js';
import {checkedText} from './save.js';
import {writeWhole} from './write.js';

/**
 * Keeps a maze that cannot go to `output`, under a new name: beside it, or else in the folder for temporary files.
 * Returns a few words on what became of it.
 */
export function rescue(maze: Maze, output: string): string {
	let problem = '';
	for (const folder of [path.dirname(output), tmpdir()]) {
		const stem = path.join(folder, `${path.basename(output)}.rescued`);
		let file = stem;
		for (let copy = 2; statOf(file); copy++) file = `${stem}-${copy}`;
		try {
			writeWhole(file, checkedText(maze));
			return `the maze is in ${file}`;
		} catch (error) {
			problem = messageOf(error);
		}
	}

	return `nor could the maze be kept elsewhere (${problem})`;
}

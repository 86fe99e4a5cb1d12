import {messageOf} from '../../basics/errors.js';
import {AUTOSAVE_MS} from '../../files/save.js';
import type {Maze} from '../../garden/maze.js';
import type {SolverRun} from '../../run/solver-run.js';
import {warn} from '../shell/output.js';

/** Saves a run's best maze every ten seconds if it has improved, until the returned timer is cleared. */
export function startAutosave(run: SolverRun, save: (maze: Maze) => unknown): NodeJS.Timeout {
	let savedLeaves = 0;
	return setInterval(async () => {
		if (run.leaves <= savedLeaves) return;
		const maze = run.best;
		try {
			await save(maze);
			savedLeaves = maze.leaves;
		} catch (error) {
			warn(`${messageOf(error)}; will try again`);
		}
	}, AUTOSAVE_MS);
}

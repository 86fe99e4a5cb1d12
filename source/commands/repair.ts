import {InputError} from '../basics/errors.js';
import {leafCount} from '../basics/words.js';
import {isStdout} from '../files/paths.js';
import {ProtectedFiles} from '../files/protected-files.js';
import {readMaze} from '../files/read.js';
import {orRescue, writeOrRescue} from '../files/rescue.js';
import {checkedText, keptNote, mazeAsWork, saveMaze} from '../files/save.js';
import {score} from '../garden/score.js';
import {describeRepair, repairRead} from '../solver/repair/repair.js';
import {ensureDestination, loadGarden} from './setup/inputs.js';
import {mazeFor} from './setup/plan.js';
import type {Flags} from './shell/flags.js';
import {Exit, printJson, warn} from './shell/output.js';

export async function run([gardenPath, mazePlace]: string[], {output, json, force = false}: Flags): Promise<number> {
	if (gardenPath === '-' && mazePlace === '-') throw new InputError('only one of the two files can be stdin');
	const input = await mazeFor(gardenPath, mazePlace);
	const file = output === undefined || isStdout(output) ? undefined : output;
	const garden = await loadGarden(gardenPath);
	if (file !== undefined) await ensureDestination(file, new ProtectedFiles([gardenPath, input]), force);
	const read = await readMaze(input, garden);
	const repair = repairRead(read);
	const {maze, changed, rocks, cut, joined, dropped} = repair;
	const work = (): ReturnType<typeof mazeAsWork> => mazeAsWork(maze);
	const kept = file === undefined ? undefined : orRescue(file, work, () => saveMaze(file, maze, force));
	if (kept) warn(keptNote(file as string, kept, maze.leaves));
	if (json) {
		const {leaves} = kept?.maze ?? maze;
		const result = {
			input,
			output: file ?? null,
			leaves,
			k: garden.k,
			score: score(leaves, garden.k),
			changed,
			rocks,
			cut,
			joined,
			dropped,
		};
		const extra = kept ? {kept: true, found: maze.leaves} : file === undefined ? {maze: checkedText(maze)} : {};
		orRescue('-', work, () => printJson({...result, ...extra}));
	} else {
		if (file === undefined) writeOrRescue('-', work());
		const form = read.flaw ? `; its form is mended (${read.flaw})` : '';
		warn(`${input}: ${describeRepair(repair)}${form}; ${leafCount(maze.leaves)}, score ${repair.score.toFixed(2)}`);
	}

	return Exit.done;
}

import {InputError} from '../basics/errors.js';
import {leafCount} from '../basics/words.js';
import {isStdout} from '../files/paths.js';
import {ProtectedFiles} from '../files/protected-files.js';
import {readMaze} from '../files/read.js';
import {orRescue, writeOrRescue} from '../files/rescue.js';
import {checkedText, payloadOf} from '../files/save.js';
import {score} from '../garden/score.js';
import {describeRepair, repairRead} from '../solver/repair/repair.js';
import {ensureDestination, loadGarden} from './setup/inputs.js';
import {mazeFor} from './setup/plan.js';
import type {Flags} from './shell/flags.js';
import {Exit, printJson, warn} from './shell/output.js';
import {deliverTo} from './solve/delivery.js';

export async function run([gardenPath, mazePlace]: string[], {output, json, force = false}: Flags): Promise<number> {
	if (gardenPath === '-' && mazePlace === '-') throw new InputError('only one of the two files can be stdin');
	const input = await mazeFor(gardenPath, mazePlace);
	const file = output === undefined || isStdout(output) ? undefined : output;
	const garden = await loadGarden(gardenPath);
	if (file !== undefined) await ensureDestination(file, new ProtectedFiles([gardenPath, input]), force);
	const read = await readMaze(input, garden);
	const repair = repairRead(read);
	const {maze, changed, rocks, cut, joined, dropped} = repair;
	const best = file === undefined ? maze : deliverTo(file, maze, force);
	if (json) {
		const {leaves} = best;
		const result = {input, output: file ?? null, leaves, k: garden.k, score: score(leaves, garden.k)};
		const extra =
			best !== maze ? {kept: true, found: maze.leaves} : file === undefined ? {maze: checkedText(maze)} : {};
		const tell = (): void => printJson({...result, changed, rocks, cut, joined, dropped, ...extra});
		orRescue('-', () => payloadOf(maze), tell);
	} else {
		if (file === undefined) writeOrRescue('-', payloadOf(maze));
		const form = read.flaw ? `; its form is mended (${read.flaw})` : '';
		warn(`${input}: ${describeRepair(repair)}${form}; ${leafCount(maze.leaves)}, score ${repair.score.toFixed(2)}`);
	}

	return Exit.done;
}

import {InputError} from '../basics/errors.js';
import {leafCount} from '../basics/words.js';
import {isStdout} from '../files/paths.js';
import {ProtectedFiles} from '../files/protected-files.js';
import {readMaze} from '../files/read.js';
import {writeOrRescue} from '../files/rescue.js';
import {checkedText, rescueContentsOf} from '../files/save.js';
import {MazeReader} from '../garden/parse-maze.js';
import {score} from '../garden/score.js';
import {InterruptHandler} from '../run/interrupt-handler.js';
import {describeRepair, repairParsed} from '../solver/repair/repair.js';
import {ensureDestination, loadGarden} from './setup/inputs.js';
import {mazeFor} from './setup/plan.js';
import type {Flags} from './shell/flags.js';
import {Exit, jsonLine, warn} from './shell/output.js';
import {writeMazeTo} from './solve/output-writer.js';

export async function run([gardenPath, mazePlace]: string[], {output, json, force = false}: Flags): Promise<number> {
	if (gardenPath === '-' && mazePlace === '-') throw new InputError('only one of the two files can be stdin');
	const input = await mazeFor(gardenPath, mazePlace);
	const file = output === undefined || isStdout(output) ? undefined : output;
	const garden = await loadGarden(gardenPath);
	if (file !== undefined) await ensureDestination(file, new ProtectedFiles([gardenPath, input]), force);
	const reader = new MazeReader(garden, {dropsTrailingText: true});
	const read = await readMaze(input, garden, reader);
	if (reader.droppedFrom) warn(`note: ${input}: dropped the text after the maze, from line ${reader.droppedFrom} on`);
	const repair = repairParsed(read);
	const {maze, changed, rocks, cut, joined, dropped} = repair;
	// From here on, a signal lets the maze be written or rescued first.
	new InterruptHandler().listen();
	const best = file === undefined && json ? maze : await writeMazeTo(file ?? '-', maze, force);
	if (json) {
		const {leaves} = best ?? maze;
		const result = {input, output: (best && file) ?? null, leaves, k: garden.k, score: score(leaves, garden.k)};
		const extra =
			leaves > maze.leaves ? {kept: true, found: maze.leaves} : file === undefined ? {maze: checkedText(maze)} : {};
		const line = jsonLine({...result, changed, rocks, cut, joined, dropped, ...extra});
		await writeOrRescue('-', rescueContentsOf(maze), `${line}\n`);
	} else {
		const form = read.formatError && !reader.droppedFrom ? `; its form is mended (${read.formatError})` : '';
		warn(`${input}: ${describeRepair(repair)}${form}; ${leafCount(maze.leaves)}, score ${repair.score.toFixed(2)}`);
	}

	return best ? Exit.done : Exit.invalid;
}

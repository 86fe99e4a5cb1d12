import {InputError, messageOf} from '../basics/errors.js';
import {grouped, leafCount, printable} from '../basics/words.js';
import {listGardens} from '../files/folders.js';
import {ensurePattern, outputPaths} from '../files/names.js';
import {readMazeBytes} from '../files/read.js';
import {isFolderOrZip} from '../files/storage.js';
import {check, invalidVerdict, type Verdict} from '../garden/check.js';
import {readIfPossible} from '../garden/parse-maze.js';
import {totalScore} from '../garden/score.js';
import {system} from '../system/system.js';
import {loadGarden} from './setup/inputs.js';
import {mazesFor} from './setup/plan.js';
import type {Flags} from './shell/flags.js';
import {Exit, print, printJson, reportError, warn} from './shell/output.js';
import {formatTable} from './shell/table.js';

export async function run([gardenPath, mazePath]: string[], flags: Flags): Promise<number> {
	if (isFolderOrZip(mazePath)) return checkFolder(gardenPath, mazePath, flags);
	if (isFolderOrZip(gardenPath))
		throw new InputError(`${mazePath}: expected a folder of mazes, since ${gardenPath} is a folder`);
	if (gardenPath === '-' && mazePath === '-') throw new InputError('only one of the two files can be stdin');
	const garden = await loadGarden(gardenPath);
	const bytes = await readMazeBytes(mazePath, garden);
	const verdict = check(garden, bytes);
	if (flags.json) printJson(verdict);
	else print(describeVerdict(verdict));
	if (!verdict.valid && !flags.json && readIfPossible(garden, bytes))
		warn(`to mend it: nowruz-tui repair ${[gardenPath, mazePath].map(system.shellWord).join(' ')}`);
	return verdict.valid ? Exit.done : Exit.invalid;
}

function describeVerdict({leaves, k, score, reason}: Verdict): string {
	if (reason) return `invalid, score 0.00: ${printable(reason)}`;
	return `valid: ${leafCount(leaves)}, k ${grouped(k)}, score ${score.toFixed(2)}`;
}

async function checkFolder(gardens: string, folder: string, {json, name}: Flags): Promise<number> {
	const {files: inputs, notes} = await listGardens([gardens], name);
	ensurePattern(name, inputs.length);
	const pairs = await mazesFor(inputs, folder, name, notes);
	for (const note of notes) warn(note);
	const outputs = outputPaths(inputs, folder, name);
	const rows = [['garden', 'k', 'leaves', 'score', 'verdict']];
	const scores: number[] = [];
	let hasInvalid = false;
	let code: number = Exit.done;
	for (const [index, input] of inputs.entries()) {
		const pair = pairs[index];
		const output = pair.file ?? outputs[index];
		try {
			const garden = await loadGarden(input);
			const verdict =
				pair.file === undefined
					? invalidVerdict(garden, pair.problem)
					: check(garden, await readMazeBytes(output, garden));
			if (json) printJson({input, output, ...verdict});
			rows.push([
				input,
				grouped(verdict.k),
				grouped(verdict.leaves),
				verdict.score.toFixed(2),
				pair.file === undefined || pair.isOwn ? (verdict.reason ?? 'valid') : `${output}: ${verdict.reason ?? 'valid'}`,
			]);
			scores.push(verdict.score);
			hasInvalid ||= !verdict.valid && pair.file !== undefined;
			if (!verdict.valid) code = Math.max(code, Exit.invalid);
		} catch (error) {
			code = Math.max(code, reportError(error));
			if (json) printJson({input, output, error: messageOf(error)});
			rows.push([input, '-', '-', '0.00', 'unreadable']);
		}
	}

	if (!json)
		print(formatTable([...rows, ['total', '', '', totalScore(scores).toFixed(2), `of ${10 * inputs.length}`]]));
	if (!json && hasInvalid) warn('to mend a maze: nowruz-tui repair GARDEN MAZE');
	return code;
}

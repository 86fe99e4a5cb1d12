import {outputPaths} from '../files/names.js';
import {isFolder, statOf} from '../files/paths.js';
import {readMazeBytes} from '../files/read.js';
import {check, refusal, type Verdict} from '../garden/check.js';
import {InputError, messageOf} from '../garden/errors.js';
import {totalScore} from '../garden/score.js';
import {grouped, leafCount, printable} from '../garden/words.js';
import type {Flags} from './flags.js';
import {gardensIn, loadGarden} from './inputs.js';
import {Exit, print, printJson, reportError} from './output.js';
import {formatTable} from './table.js';

export async function run([gardenPath, mazePath]: string[], flags: Flags): Promise<number> {
	if (isFolder(mazePath)) return checkFolder(gardensIn([gardenPath]), mazePath, flags);
	if (isFolder(gardenPath))
		throw new InputError(`${mazePath}: expected a folder of mazes, since ${gardenPath} is a folder`);
	if (gardenPath === '-' && mazePath === '-') throw new InputError('only one of the two files can be stdin');
	const garden = await loadGarden(gardenPath);
	const verdict = check(garden, await readMazeBytes(mazePath, garden));
	if (flags.json) printJson(verdict);
	else print(describeVerdict(verdict));
	return verdict.valid ? Exit.done : Exit.invalid;
}

function describeVerdict({leaves, k, score, reason}: Verdict): string {
	if (reason) return `invalid, score 0.00: ${printable(reason)}`;
	return `valid: ${leafCount(leaves)}, k ${grouped(k)}, score ${score.toFixed(2)}`;
}

async function checkFolder(inputs: string[], folder: string, {json}: Flags): Promise<number> {
	const outputs = outputPaths(inputs, folder);
	const rows = [['garden', 'k', 'leaves', 'score', 'verdict']];
	const scores: number[] = [];
	let code: number = Exit.done;
	for (const [index, input] of inputs.entries()) {
		const output = outputs[index];
		try {
			const garden = await loadGarden(input);
			const verdict = statOf(output)
				? check(garden, await readMazeBytes(output, garden))
				: refusal(garden, `${output} is missing`);
			if (json) printJson({input, output, ...verdict});
			rows.push([
				input,
				grouped(verdict.k),
				grouped(verdict.leaves),
				verdict.score.toFixed(2),
				verdict.reason ?? 'valid',
			]);
			scores.push(verdict.score);
			if (!verdict.valid) code = Math.max(code, Exit.invalid);
		} catch (error) {
			code = Math.max(code, reportError(error));
			if (json) printJson({input, output, error: messageOf(error)});
			rows.push([input, '-', '-', '0.00', 'unreadable']);
		}
	}

	if (!json)
		print(formatTable([...rows, ['total', '', '', totalScore(scores).toFixed(2), `of ${10 * inputs.length}`]]));
	return code;
}

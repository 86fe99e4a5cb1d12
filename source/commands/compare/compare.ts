import {InputError} from '../../basics/errors.js';
import {type Comparison, ComparisonFolder, readComparison, type Setup} from '../../files/comparison.js';
import {isStdout} from '../../files/paths.js';
import {ProtectedFiles} from '../../files/protected-files.js';
import {usableCores} from '../../run/cores.js';
import type {Flags} from '../shell/flags.js';
import {print, printAside, warn} from '../shell/output.js';
import {describeAgainst, mismatchesOf} from './against.js';
import {readField} from './field.js';
import {summaryOf} from './summary.js';
import {Tournament} from './tournament.js';

export async function run(paths: string[], flags: Flags): Promise<number> {
	const {output, against, json, seed = 1, time = null, steps = null} = flags;
	if (output !== undefined && isStdout(output)) throw new InputError('for compare, -o takes a folder');
	const field = await readField(paths, flags);
	if (field.gardens.length === 0) return field.code;
	const setup: Setup = {
		seeds: Array.from({length: flags.seeds ?? 1}, (_, index) => seed + index),
		time,
		steps,
		entrants: field.entrants.map(({name}) => name),
		gardens: field.gardens.map(({input, digest}) => ({input, digest})),
	};
	const earlier = against === undefined ? undefined : readEarlier(against, setup);
	const sources = new ProtectedFiles([...setup.gardens.map(({input}) => input), ...(flags.plugin ?? [])]);
	const folder = output === undefined ? undefined : new ComparisonFolder(output, setup, sources, Boolean(flags.force));
	const tournament = new Tournament(field, setup.seeds, flags, folder);
	await tournament.run(flags.threads ?? usableCores());

	const finished = tournament.finished.filter(garden => garden !== undefined);
	if (finished.length < field.gardens.length)
		warn(`note: cut short; ${finished.length} of ${field.gardens.length} gardens have all their runs`);
	if (finished.length === 0) return tournament.exitCode;
	if (!json) print(`\n${summaryOf(setup.entrants, finished)}\n\n${tournament.worst.describe(field.entrants)}`);
	if (earlier) {
		const text = describeAgainst(earlier, {setup, runs: finished.flatMap(({runs}) => runs)}, against as string);
		(json ? printAside : print)(`\n${text}`);
	}

	return tournament.exitCode;
}

function readEarlier(folder: string, setup: Setup): Comparison {
	const earlier = readComparison(folder);
	const {notes, problem} = mismatchesOf(earlier, setup);
	if (problem) throw new InputError(`${folder}: nothing to compare: ${problem}`);
	for (const note of [...earlier.notes, ...notes.map(text => `${folder}: ${text}`)]) warn(`note: ${note}`);
	return earlier;
}

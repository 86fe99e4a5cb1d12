import {InputError} from '../../basics/errors.js';
import {ComparisonFolder, type Setup} from '../../files/comparison.js';
import {isStdout} from '../../files/paths.js';
import {ProtectedFiles} from '../../files/protected-files.js';
import {usableCores} from '../../run/cores.js';
import {buildPrograms, ownFilesOf} from '../setup/programs.js';
import type {Flags} from '../shell/flags.js';
import {Exit, print, printAside, reportError, warn} from '../shell/output.js';
import {openAgainst} from './against/against.js';
import {ignoresSeeds, sideOf} from './against/changes.js';
import {readField} from './field.js';
import {Records} from './records.js';
import {summaryOf} from './summary.js';
import {Tournament} from './tournament.js';

export async function run(paths: string[], flags: Flags): Promise<number> {
	const {output, json, seed = 1, time = null, steps = null} = flags;
	if (output !== undefined && isStdout(output)) throw new InputError('for compare, -o takes a folder');
	const field = await readField(paths, flags);
	if (field.gardens.length === 0) return field.code;
	const planned: Setup = {
		seeds: Array.from({length: flags.seeds ?? 1}, (_, index) => seed + index),
		time,
		steps,
		entrants: field.entrants.map(({name}) => name),
		gardens: field.gardens.map(({input, digest}) => ({input, digest})),
	};
	const against = flags.against === undefined ? undefined : openAgainst(flags.against, planned, field.entrants);
	const sources = new ProtectedFiles([...planned.gardens.map(({input}) => input), ...ownFilesOf(flags)]);
	const records = await Records.open(field.gardens, sources, flags);
	// --force replaces earlier work, so it takes effect only if every entrant can run.
	field.entrants = await buildPrograms(field.entrants, flags.force);
	if (field.entrants.length < planned.entrants.length) field.code = Exit.usage;
	const setup = {...planned, entrants: field.entrants.map(({name}) => name)};
	const folder = output === undefined ? undefined : new ComparisonFolder(output, setup, sources, Boolean(flags.force));
	const tournament = new Tournament(field, setup.seeds, flags, {folder, records});
	await tournament.run(flags.threads ?? usableCores());
	const packed = await records.finish().catch(reportError);

	const finished = tournament.finished.filter(garden => garden !== undefined);
	const {mazeDigests} = tournament;
	if (finished.length < field.gardens.length)
		warn(`note: cut short; ${finished.length} of ${field.gardens.length} gardens have all their runs`);
	if (finished.length > 0 && !json)
		print(`\n${summaryOf(setup.entrants, finished)}\n\n${tournament.worst.describe(field.entrants)}`);
	if (finished.length > 0 && against) {
		const runs = finished.flatMap(garden => garden.runs);
		(json ? printAside : print)(`\n${against({setup, runs, mazeDigests})}`);
	}

	for (const {name, program} of field.entrants) {
		const own = finished.map(({runs}) => runs.filter(({strategy}) => strategy === name));
		if (program && ignoresSeeds(own.map(runs => sideOf(runs, mazeDigests))))
			warn(`note: all seeds gave the same maze for ${name}; a program finds its seed in NOWRUZ_SEED`);
	}

	if (typeof packed === 'number') return Math.max(packed, tournament.exitCode);
	const {lines, isWhole} = packed;
	for (const line of lines.length > 0 && !json ? ['', ...lines] : lines) tournament.commentary.tell(line);
	return Math.max(tournament.exitCode, isWhole ? Exit.done : Exit.invalid);
}

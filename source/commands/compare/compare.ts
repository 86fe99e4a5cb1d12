import {InputError} from '../../basics/errors.js';
import {ComparisonFolder, type ComparisonSetup} from '../../files/comparison.js';
import {isStdout} from '../../files/paths.js';
import {ProtectedFiles} from '../../files/protected-files.js';
import {usableCores} from '../../run/cores.js';
import {buildPrograms, userCodeFilesOf} from '../setup/programs.js';
import type {Flags} from '../shell/flags.js';
import {Exit, print, printToStderr, reportError, warn} from '../shell/output.js';
import {openAgainst} from './against/against.js';
import {ignoresSeeds, runSetOf} from './against/changes.js';
import {readInputs} from './inputs.js';
import {BestMazeKeeper} from './records.js';
import {ComparisonRunner} from './runner.js';
import {summaryOf} from './summary.js';

export async function run(paths: string[], flags: Flags): Promise<number> {
	const {output, json, seed = 1, time = null, steps = null} = flags;
	if (output !== undefined && isStdout(output)) throw new InputError('for compare, -o takes a folder');
	const inputs = await readInputs(paths, flags);
	if (inputs.gardens.length === 0) return inputs.code;
	const planned: ComparisonSetup = {
		seeds: Array.from({length: flags.seeds ?? 1}, (_, index) => seed + index),
		time,
		steps,
		entrants: inputs.solvers.map(({name}) => name),
		gardens: inputs.gardens.map(({input, digest}) => ({input, digest})),
	};
	const against = flags.against === undefined ? undefined : openAgainst(flags.against, planned, inputs.solvers);
	const sources = new ProtectedFiles([...planned.gardens.map(({input}) => input), ...userCodeFilesOf(flags)]);
	const records = await BestMazeKeeper.open(inputs.gardens, sources, flags);
	// With --force, any failed build aborts the comparison, so that earlier results are not replaced by partial ones.
	inputs.solvers = await buildPrograms(inputs.solvers, flags.force);
	if (inputs.solvers.length < planned.entrants.length) inputs.code = Exit.usage;
	const setup = {...planned, entrants: inputs.solvers.map(({name}) => name)};
	const folder = output === undefined ? undefined : new ComparisonFolder(output, setup, sources, Boolean(flags.force));
	const runner = new ComparisonRunner(inputs, setup.seeds, flags, {folder, records});
	await runner.run(flags.threads ?? usableCores());
	const packed = await records.finish().catch(reportError);

	const finished = runner.finished.filter(garden => garden !== undefined);
	const {mazeDigests} = runner;
	if (finished.length < inputs.gardens.length)
		warn(`note: cut short; ${finished.length} of ${inputs.gardens.length} gardens have all their runs`);
	if (finished.length > 0 && !json)
		print(`\n${summaryOf(setup.entrants, finished)}\n\n${runner.worst.describe(inputs.solvers)}`);
	if (finished.length > 0 && against) {
		const runs = finished.flatMap(garden => garden.runs);
		(json ? printToStderr : print)(`\n${against({setup, runs, mazeDigests})}`);
	}

	for (const {name, program} of inputs.solvers) {
		const own = finished.map(({runs}) => runs.filter(({strategy}) => strategy === name));
		if (program && ignoresSeeds(own.map(runs => runSetOf(runs, mazeDigests))))
			warn(`note: all seeds gave the same maze for ${name}; a program finds its seed in NOWRUZ_SEED`);
	}

	if (typeof packed === 'number') return Math.max(packed, runner.exitCode);
	const {lines, isComplete} = packed;
	for (const line of lines.length > 0 && !json ? ['', ...lines] : lines) runner.reporter.reportLine(line);
	return Math.max(runner.exitCode, isComplete ? Exit.done : Exit.invalid);
}

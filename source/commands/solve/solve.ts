import {printable} from '../../basics/words.js';
import {isStdout} from '../../files/paths.js';
import {writeOrRescue} from '../../files/rescue.js';
import {loadCatalog} from '../../run/catalog.js';
import {usableCores} from '../../run/cores.js';
import {planFiles} from '../setup/plan.js';
import {buildPrograms} from '../setup/programs.js';
import {chooseSolver} from '../setup/solver.js';
import type {Flags} from '../shell/flags.js';
import {Exit, jsonLine, print, printToStderr, reportError, warn} from '../shell/output.js';
import {SolveBatch} from './batch.js';
import {OutputWriter} from './output-writer.js';
import {type FailedGardenReport, type SolveReport, toJson, toLine, toTable} from './report.js';

export async function run(paths: string[], flags: Flags): Promise<number> {
	const solver = chooseSolver(await loadCatalog(flags), flags);
	const plan = await planFiles(paths, flags);
	for (const note of plan.notes) warn(note);
	const buildStart = performance.now();
	await buildPrograms([solver]);
	const buildMs = performance.now() - buildStart;
	const writer = await OutputWriter.open(plan, flags);
	const batch = new SolveBatch(plan, solver, flags, writer);
	const {threads = usableCores(), time} = flags;
	// With --time, no more threads are used than there are cores, so that each run gets a core for all of its time.
	const solving = batch.solveAll(time === undefined ? threads : Math.min(threads, usableCores()), buildMs);
	// The zip is saved even if the runs throw, as they do when a single garden's output file cannot be written.
	const reports = await solving.catch(async error => {
		await writer.finish().catch(reportError);
		throw error;
	});
	// Reports name each maze's location, so they are printed only after the zip is saved.
	const isZipComplete = await writer.finish();
	const corrected = reports.map((report, index) => writer.corrected(index, report));
	await printReports(corrected, plan.isBatch, flags);
	return Math.max(batch.exitCode, isZipComplete ? Exit.done : Exit.invalid);
}

async function printReports(
	reports: Array<SolveReport | FailedGardenReport>,
	isBatch: boolean,
	{json, zip, bound}: Flags,
): Promise<void> {
	const printLine = zip !== undefined && isStdout(zip) ? printToStderr : print;
	if (json) {
		for (const report of reports) {
			const line = jsonLine(toJson(report));
			const contents = 'text' in report ? report.text : undefined;
			if (contents === undefined) printLine(line);
			else await writeOrRescue('-', {kind: 'maze', contents}, `${line}\n`);
		}
	} else if (isBatch) {
		printLine(toTable(reports, Boolean(bound)));
	} else if ((process.stderr.isTTY || bound) && 'leaves' in reports[0]) {
		printToStderr(printable(toLine(reports[0])));
	}
}

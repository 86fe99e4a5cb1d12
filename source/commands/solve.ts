import {availableParallelism} from 'node:os';
import {statOf} from '../files/paths.js';
import {ensureWritable} from '../files/write.js';
import type {Submission} from '../files/zip.js';
import {messageOf} from '../garden/errors.js';
import {leafCount, printable} from '../garden/words.js';
import {loadCatalog} from '../run/catalog.js';
import type {Status} from '../run/run.js';
import {findStrategy} from '../solver/strategies.js';
import type {Flags} from './flags.js';
import {print, printJson, reportError, showProgress} from './output.js';
import {type Plan, planFiles} from './plan.js';
import {type Failure, type Report, toJson, toLine, toTable} from './report.js';
import {SolveJob} from './solve-job.js';

const PROGRESS_MS = 100;

export async function run(paths: string[], flags: Flags): Promise<number> {
	const catalog = await loadCatalog(flags.plugin ?? []);
	const entrant = findStrategy(flags.strategy ?? catalog[0].name, catalog);
	const plan = planFiles(paths, flags);
	const zip = await openZip(plan, flags);
	const job = new SolveJob(plan, entrant, flags, zip);
	const threads = flags.threads ?? availableParallelism();
	const reports = plan.isBatch ? await solveAll(job, plan, threads) : [await solveOne(job, threads)];
	if (flags.json) {
		for (const report of reports) printJson(toJson(report));
	} else if (plan.isBatch) {
		print(toTable(reports, Boolean(flags.bound)));
	} else if (process.stderr.isTTY || flags.bound) {
		process.stderr.write(`${printable(toLine(reports[0] as Report))}\n`);
	}

	if (reports.some(report => 'maze' in report)) zip?.write();
	return job.exitCode;
}

async function openZip({sources}: Plan, {zip, force = false}: Flags): Promise<Submission | undefined> {
	if (zip === undefined) return undefined;
	ensureWritable(zip, sources);
	const {Submission} = await import('../files/zip.js');
	return new Submission(zip, force);
}

function progressLine(prefix: () => string): (status: Status) => void {
	let shownAt = 0;
	return ({phase, best, seconds}) => {
		if (performance.now() - shownAt < PROGRESS_MS) return;
		shownAt = performance.now();
		showProgress(`${prefix()}${leafCount(best)}, ${seconds.toFixed(1)} s, ${phase}`);
	};
}

function solveOne(job: SolveJob, threads: number): Promise<Report> {
	// The time of a lone garden began with the process.
	return job.solve(0, {threads, startedAt: 0, hasCompany: false, onStatus: progressLine(() => '')});
}

/** Shares the threads out among the gardens, largest first so that none is left to the end alone. */
async function solveAll(job: SolveJob, {inputs}: Plan, threads: number): Promise<Array<Report | Failure>> {
	const lanes = Math.min(threads, inputs.length);
	const sizes = inputs.map(input => statOf(input)?.size ?? 0);
	const waiting = [...inputs.keys()].sort((a, b) => sizes[a] - sizes[b]);
	const reports: Array<Report | Failure> = inputs.map(input => ({input, error: 'interrupted before its turn'}));
	let finished = 0;
	const work = async (): Promise<void> => {
		while (waiting.length > 0 && job.interruption.exitCode === undefined) {
			const index = waiting.pop() as number;
			const onStatus = progressLine(() => `${finished} of ${inputs.length} done; ${inputs[index]}: `);
			try {
				const how = {
					threads: Math.floor(threads / lanes),
					startedAt: performance.now(),
					hasCompany: lanes > 1,
					onStatus,
				};
				reports[index] = await job.solve(index, how);
			} catch (error) {
				job.raiseExitCode(reportError(error));
				reports[index] = {input: inputs[index], error: messageOf(error)};
			}

			finished++;
		}
	};

	await Promise.all(Array.from({length: lanes}, work));
	return reports;
}

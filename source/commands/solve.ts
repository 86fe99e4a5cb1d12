import {availableParallelism} from 'node:os';
import {statOf} from '../files/paths.js';
import {ensureWritable} from '../files/write.js';
import type {Submission} from '../files/zip.js';
import {messageOf} from '../garden/errors.js';
import {leafCount, printable} from '../garden/words.js';
import {loadCatalog} from '../run/catalog.js';
import {RunQueue} from '../run/queue.js';
import type {Status} from '../run/run.js';
import {findStrategy} from '../solver/strategies.js';
import {Batch} from './batch.js';
import type {Flags} from './flags.js';
import {print, printJson, reportError, showProgress} from './output.js';
import {type Plan, planFiles} from './plan.js';
import {type Failure, type Report, toJson, toLine, toTable} from './report.js';

const PROGRESS_MS = 100;

export async function run(paths: string[], flags: Flags): Promise<number> {
	const catalog = await loadCatalog(flags.plugin ?? []);
	const entrant = findStrategy(flags.strategy ?? catalog[0].name, catalog);
	const plan = planFiles(paths, flags);
	const zip = await openZip(plan, flags);
	const batch = new Batch(plan, entrant, flags, zip);
	const threads = flags.threads ?? availableParallelism();
	const reports = await solveAll(batch, plan, threads);
	if (flags.json) {
		for (const report of reports) printJson(toJson(report));
	} else if (plan.isBatch) {
		print(toTable(reports, Boolean(flags.bound)));
	} else if (process.stderr.isTTY || flags.bound) {
		process.stderr.write(`${printable(toLine(reports[0] as Report))}\n`);
	}

	if (reports.some(report => 'maze' in report)) zip?.write();
	return batch.exitCode;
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

/** Takes the largest gardens first, so that none is left to the end alone. */
async function solveAll(batch: Batch, {inputs, isBatch}: Plan, threads: number): Promise<Array<Report | Failure>> {
	const queue = new RunQueue({threads, lanes: Math.min(threads, inputs.length), isHeadless: true});
	const sizes = inputs.map(input => statOf(input)?.size ?? 0);
	const order = [...inputs.keys()].sort((a, b) => sizes[b] - sizes[a]);
	const reports: Array<Report | Failure> = inputs.map(input => ({input, error: 'interrupted before its turn'}));
	let finished = 0;
	await queue.each(order, async (index, inLane) => {
		const onStatus = progressLine(() => (isBatch ? `${finished} of ${inputs.length} done; ${inputs[index]}: ` : ''));
		try {
			const report = await batch.solve(index, inLane, onStatus);
			if (report) reports[index] = report;
			else queue.cancel();
		} catch (error) {
			if (!isBatch) throw error;
			batch.raiseExitCode(reportError(error));
			reports[index] = {input: inputs[index], error: messageOf(error)};
		}

		finished++;
	});
	return reports;
}

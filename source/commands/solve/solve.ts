import {printable} from '../../basics/words.js';
import {isStdout} from '../../files/paths.js';
import {orRescue} from '../../files/rescue.js';
import {loadCatalog} from '../../run/catalog.js';
import {usableCores} from '../../run/cores.js';
import {chooseEntrant} from '../setup/entrant.js';
import {planFiles} from '../setup/plan.js';
import {buildPrograms} from '../setup/programs.js';
import type {Flags} from '../shell/flags.js';
import {jsonLine, print, printAside, warn} from '../shell/output.js';
import {Batch} from './batch.js';
import {Delivery} from './delivery.js';
import {type Failure, type Report, toJson, toLine, toTable} from './report.js';

export async function run(paths: string[], flags: Flags): Promise<number> {
	const entrant = chooseEntrant(await loadCatalog(flags), flags);
	const plan = await planFiles(paths, flags);
	for (const note of plan.notes) warn(note);
	const buildMs = await buildPrograms([entrant]);
	const delivery = await Delivery.open(plan, flags);
	const batch = new Batch(plan, entrant, flags, delivery);
	const {threads = usableCores(), time} = flags;
	// Gardens that shared a core would each get only part of their time.
	const reports = await batch.solveAll(time === undefined ? threads : Math.min(threads, usableCores()), buildMs);
	// A report says where each maze is, so it waits until they all are.
	await delivery.finish();
	printReports(reports, plan.isBatch, flags);
	return batch.exitCode;
}

function printReports(reports: Array<Report | Failure>, isBatch: boolean, {json, zip, bound}: Flags): void {
	const tell = zip !== undefined && isStdout(zip) ? printAside : print;
	if (json) {
		for (const report of reports) {
			const line = (): void => tell(jsonLine(toJson(report)));
			const contents = 'text' in report ? report.text : undefined;
			if (contents === undefined) line();
			else orRescue('-', () => ({kind: 'maze', contents}), line);
		}
	} else if (isBatch) {
		tell(toTable(reports, Boolean(bound)));
	} else if ((process.stderr.isTTY || bound) && 'leaves' in reports[0]) {
		printAside(printable(toLine(reports[0])));
	}
}

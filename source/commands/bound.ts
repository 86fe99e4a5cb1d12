import {grouped} from '../basics/words.js';
import {BoundRun} from '../run/bound-run.js';
import {usableCores} from '../run/cores.js';
import {InterruptHandler} from '../run/interrupt-handler.js';
import {loadGarden} from './setup/inputs.js';
import type {Flags} from './shell/flags.js';
import {Exit, print, printJson, showProgress, warn} from './shell/output.js';

/** The seconds that are taken off a time limit, to leave time for ending the threads. */
const FINISHING_SECONDS = 0.05;

export async function run([input]: string[], {time, threads = usableCores(), json}: Flags): Promise<number> {
	const garden = await loadGarden(input);
	const seconds = time && Math.max(time - performance.now() / 1000 - FINISHING_SECONDS, time / 4);
	const search: BoundRun = new BoundRun(garden, {threads, seconds}, () =>
		showProgress(`bound ${grouped(search.value)}`),
	);
	const interrupts = new InterruptHandler();
	await interrupts.guard(search.ended, () => search.stop());
	showProgress('');

	const {value: bound, error, note} = search;
	const impossible = bound < garden.k;
	if (json) printJson({input, bound, k: garden.k, impossible, seconds: Number((performance.now() / 1000).toFixed(3))});
	else print(String(bound));
	if (impossible && !json) warn(`k = ${garden.k} is impossible: no maze in this garden has more than ${bound} leaves`);
	if (error) warn(error);
	if (note) warn(`note: ${note}`);
	return interrupts.exitCode ?? (error ? Exit.invalid : Exit.done);
}

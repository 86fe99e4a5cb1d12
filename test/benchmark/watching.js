// Measures what a run loses by being watched. It counts CPU time: the machine's speed swings by more than the loss, so a
// count of steps cannot show it.
import {spawn} from 'node:child_process';
import {readdirSync} from 'node:fs';
import {availableParallelism} from 'node:os';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {CLI} from '../helpers/paths.js';
import {megabytesOf, openBare, PROTOCOLS, repeat, ticksOf, VIEWS} from './bare-terminal.js';
import {contestFile, percentile, printTable, scratch} from './measure.js';

const LIMIT = ['--time', '20'];
/** The part of a run that is measured. Before it, the process is starting. */
const SECONDS = {from: 2, to: 17};

/** The CPU time that the solver's threads get, which are the busiest. It ends the process. */
async function solverTicks(child, threads) {
	const read = () => new Map(readdirSync(`/proc/${child.pid}/task`).map(id => [id, ticksOf(child.pid, id)]));
	await sleep(1000 * SECONDS.from);
	const before = read();
	await sleep(1000 * (SECONDS.to - SECONDS.from));
	const spent = [...read()].map(([id, ticks]) => ticks - (before.get(id) ?? 0)).sort((a, b) => b - a);
	const megabytes = megabytesOf(child, 'VmHWM');
	child.kill('SIGKILL');
	return {ticks: spent.slice(0, threads).reduce((sum, ticks) => sum + ticks), megabytes};
}

/** The same for `solve`, with a process for each strategy. */
async function ticksAlone(runs) {
	const threads = Math.floor(availableParallelism() / runs.length);
	const all = runs.map(name => {
		const flags = ['--strategy', name, '--threads', String(threads), '-o', path.join(scratch, name), ...LIMIT];
		return solverTicks(spawn(process.execPath, [CLI, 'solve', contestFile('10'), ...flags]), threads);
	});
	return (await Promise.all(all)).reduce((sum, {ticks}) => sum + ticks, 0);
}

export async function watching() {
	const rows = [['view', 'drawn in', 'lost, median', 'trials', 'peak MB']];
	for (const [name, {flags, runs}] of Object.entries(VIEWS)) {
		const alone = await ticksAlone(runs);
		for (const protocol of [undefined, ...PROTOCOLS]) {
			const watch = () => solverTicks(openBare([...flags, ...LIMIT], {protocol}).child, availableParallelism());
			const trials = await repeat(3, watch);
			const costs = trials.map(({ticks}) => (100 * (1 - ticks / alone)).toFixed(1));
			const megabytes = Math.max(...trials.map(trial => trial.megabytes));
			rows.push([name, protocol ?? 'characters', `${percentile(costs, 0.5)}%`, costs.join(' '), megabytes]);
		}
	}

	printTable("The share of the solver's CPU time that watching takes", rows);
}

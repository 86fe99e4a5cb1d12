// Measures what running a user's program costs us.
import {mkdirSync, readdirSync, renameSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {grouped} from '../../distribution/basics/words.js';
import {CLI} from '../helpers/paths.js';
import {Screen} from '../helpers/screen.js';
import {
	contestFile,
	generatedFile,
	medianOfFive,
	ourProgram,
	percentile,
	printTable,
	scratch,
	solved,
	time,
	toFullMarks,
} from './measure.js';

const RUNS = 300;
const REWRITES = 8;

/** `other` is the folder of another checkout that has been built, whose runs are then timed in turns with ours. */
export async function programs({other}) {
	const home = process.cwd();
	mkdirSync(path.join(scratch, 'programs'));
	process.chdir(path.join(scratch, 'programs'));
	await costOfRuns(other);
	await delayOfRewrites();
	process.chdir(home);
}

async function costOfRuns(other) {
	const garden = generatedFile({rows: 32, columns: 32});
	const {output} = await solved(garden, '');
	writeFileSync('maze', output);
	writeFileSync(
		'mine.c',
		`#include <stdio.h>\nint main(void) { fputs(${JSON.stringify(output)}, fopen("x.out", "w")); }`,
	);
	const loop = `i=0; while [ $((i += 1)) -le ${RUNS} ]; do cat maze; done`;
	const bare = await medianOfFive(() => time('/bin/sh', ['-c', loop], garden));
	const programs = other ? [CLI, path.resolve(other, 'distribution/bin/cli.js')] : [CLI];
	const rows = [['program', 'ms for a run', ...(other ? ['other'] : []), 'bare cat']];
	const measure = async (name, ...flags) => {
		const words = ['compare', garden, '--solver', ...flags, '--seeds', `${RUNS}`, '--threads', '1'];
		const times = programs.map(() => []);
		for (let round = 0; round < 5; round++)
			for (const [side, cli] of programs.entries()) times[side].push((await toFullMarks(words, RUNS, cli)).seconds);
		const medians = [...times.map(each => percentile(each, 0.5)), bare.seconds];
		rows.push([name, ...medians.map(seconds => ((1000 * seconds) / RUNS).toFixed(1))]);
	};

	await measure('prints a file', 'cat maze');
	await measure('copies it, in a folder of its own', 'cp maze best.out', '--writes', 'best.out');
	await measure('is a C file that writes it', 'mine.c');
	await ourProgram(['generate', '--rows', '32', '--columns', '32', '--count', '1000', '-o', '.']);
	await ourProgram(['solve', ...readdirSync('.').filter(name => name.endsWith('.in'))]);
	await measure('the same, among 1,000 gardens and their mazes', 'mine.c');
	printTable('Runs on one thread, with the program and our start included, median of five', rows);
}

/** The program copies each better maze of garden 10 over its answer as soon as there is one. */
async function delayOfRewrites() {
	const garden = contestFile('10');
	const mazes = [];
	for (let count = 1; count <= REWRITES; count++)
		mazes.push(await solved(garden, `--steps ${300 * count} --threads 1`));
	const better = mazes.filter(({leaves}, index) => mazes.slice(0, index).every(earlier => earlier.leaves < leaves));
	const next = `'${path.resolve('next')}'`;
	const command = `while :; do [ -f ${next} ] && cat ${next} > best.out && rm ${next}; sleep 0.02; done`;
	const screen = new Screen([garden, '-o', 'watched.out', '--solver', command, '--writes', 'best.out'], {
		columns: 200,
		rows: 50,
	});
	await screen.shows('Your program');
	await screen.press('\r').shows('no maze yet');
	const delays = [];
	for (const {output, leaves} of better) {
		await sleep(1000);
		writeFileSync('draft', output);
		const start = performance.now();
		renameSync('draft', 'next');
		await screen.shows(new RegExp(`leaves +${grouped(leaves)}`));
		delays.push(performance.now() - start);
	}

	await screen.kill();
	const [median, most] = [0.5, 1].map(share => percentile(delays, share).toFixed(0));
	console.log(
		`A rewritten maze of garden 10 is on screen after ${median} ms, and at most ${most} (${delays.length} rewrites)`,
	);
}

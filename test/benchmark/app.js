// Measures the app. `pixels.js` has its frames in pixels.

import {readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {
	cpuPercent,
	firstFrame,
	KEYS_PER_SECOND,
	megabytesOf,
	openBare,
	repeat,
	scroll,
	scrollAtEach,
	VIEWS,
} from './bare-terminal.js';
import {
	contestFile,
	generatedFile,
	medianOfFive,
	ourProgram,
	percentile,
	printTable,
	scratch,
	verdictOf,
} from './measure.js';

export async function app() {
	const starts = await repeat(9, () => firstFrame());
	console.log(`First frame: ${percentile(starts, 0.5).toFixed(2)} s (median of 9)`);
	// The zooms, and how many presses of the key lead to each from the one before.
	const zooms = {'8:1': 0, '2:1': 3, '1:1': 1, '1:2': 1, '1:4': 2, '1:8': 4};
	const rows = [['view', ...Object.keys(zooms), 'peak MB', 'CPU paused', 'CPU done']];
	for (const [name, {flags}] of Object.entries(VIEWS)) {
		const running = openBare(flags);
		const cells = await scrollAtEach(running, zooms);
		const megabytes = megabytesOf(running.child, 'VmHWM');
		running.child.write(' ');
		const paused = await cpuPercent(running.child);
		running.child.write('x');
		rows.push([name, ...cells, megabytes, paused, await cpuPercent(running.child)]);
		running.child.kill('SIGKILL');
	}

	printTable(`Frames a second / ms from key to frame (95%), scrolling at ${KEYS_PER_SECOND} keys a second`, rows);
}

/** Toggles and undoes cells all over a solved garden. A key is answered by the next frame. */
export async function editing() {
	const [garden, maze] = [contestFile('10'), path.join(scratch, 'edited.out')];
	await ourProgram(['solve', garden, '-o', maze]);
	const running = openBare([maze], {command: ['view']});
	await sleep(5000);
	running.child.write(`E${'HK'.repeat(80)}`);
	await sleep(2000);
	const lines = readFileSync(garden, 'utf8').split('\n').slice(1);
	const latencies = [];
	for (let count = 1; count <= 110; count++) {
		running.child.write('lLjJ');
		if (lines[9 * count][9 * count] === '#') continue;
		await sleep(200);
		const start = performance.now();
		const answered = new Promise(resolve => {
			running.onFrame = () => resolve(performance.now() - start);
		});
		running.child.write(' ');
		latencies.push(await answered);
		await sleep(100);
		running.child.write('u');
	}

	running.child.kill('SIGKILL');
	const [median, worst] = [0.5, 0.95].map(share => percentile(latencies, share).toFixed(0));
	console.log(`A toggle, key to frame: median ${median} ms, 95% ${worst} ms, of ${latencies.length}`);
	const rows = [['bare garden', 'seconds', 'MB', 'leaves']];
	for (const rocks of [0, 15, 25, 38]) {
		const bare = generatedFile({rows: 1024, columns: 1024, rocks});
		writeFileSync(maze, readFileSync(bare, 'utf8').replace(/.*\n/, ''));
		const {seconds, megabytes, output} = await medianOfFive(() => ourProgram(['repair', bare, maze]));
		const {valid, leaves} = verdictOf(bare, output);
		rows.push([`${rocks}% rocks`, seconds.toFixed(2), megabytes, valid ? leaves : 'invalid']);
	}

	printTable('Repair at 1024×1024', rows);
}

export async function soak() {
	const running = openBare(['--strategy', 'auto']);
	const rows = [['minute', 'MB']];
	await sleep(2000);
	for (let minute = 1; minute <= 10; minute++) {
		await scroll(running, 10);
		await sleep(50_000);
		rows.push([minute, megabytesOf(running.child)]);
	}

	running.child.kill('SIGKILL');
	printTable('Memory while auto runs, with scrolling', rows);
}

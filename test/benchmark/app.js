// Measures the app at 200×50 on garden 10. It reads CPU time and memory from /proc, so it needs Linux.

import {readFileSync, writeFileSync} from 'node:fs';
import {availableParallelism} from 'node:os';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import {CLI} from '../helpers/paths.js';
import {KEYS} from '../helpers/screen.js';
import {
	contestFile,
	generatedFile,
	medianOfFive,
	ourProgram,
	percentile,
	printTable,
	scratch,
	time,
	verdictOf,
} from './measure.js';

const SIZE = {columns: 200, rows: 50};
const KEYS_PER_SECOND = 40;
const argumentsFor = flags => [contestFile('10'), '-o', path.join(scratch, 'watched.out'), ...flags];

/** The app on a terminal that only counts frames and answers, so that no emulator competes for the cores. */
function openBare(flags, command = []) {
	const env = {...process.env, TERM: 'xterm-256color', COLORTERM: 'truecolor', LC_ALL: 'C.UTF-8'};
	const child = pty.spawn(process.execPath, [CLI, ...command, ...argumentsFor(flags)], {
		cols: SIZE.columns,
		rows: SIZE.rows,
		env,
	});
	const app = {child, frames: 0, onFrame: () => undefined};
	let frame = '';
	child.onData(data => {
		const frames = (frame + data).split('\u001b[5n');
		frame = frames.pop();
		for (const whole of frames) {
			child.write('\u001b[0n');
			app.frames++;
			app.onFrame(whole);
		}
	});
	return app;
}

const megabytesOf = ({pid}, field = 'VmRSS') =>
	Math.round(Number(readFileSync(`/proc/${pid}/status`, 'utf8').split(`${field}:`)[1].trim().split(' ')[0]) / 1024);

async function cpuPercent({pid}) {
	const ticks = () =>
		readFileSync(`/proc/${pid}/stat`, 'utf8')
			.split(' ')
			.slice(13, 15)
			.reduce((sum, field) => sum + Number(field), 0);
	// The loss lens first catches up with the maze.
	await sleep(8000);
	const before = ticks();
	await sleep(5000);
	return ((ticks() - before) / 5).toFixed(1);
}

/** Scrolls down and up. A key is answered by the first frame after it that changes the coordinates in the top line. */
async function scroll(app, seconds) {
	const latencies = [];
	let pressed = [];
	let frames = 0;
	app.onFrame = frame => {
		if (!frame.includes('\u001b[1;') || pressed.length === 0) return;
		frames++;
		latencies.push(...pressed.map(at => performance.now() - at));
		pressed = [];
	};

	const start = performance.now();
	for (let count = 0; count < seconds * KEYS_PER_SECOND; count++) {
		await sleep(start + (1000 * count) / KEYS_PER_SECOND - performance.now());
		app.child.write(count % 4 < 2 ? KEYS.down : KEYS.up);
		pressed.push(performance.now());
	}

	await sleep(100);
	return [(frames / seconds).toFixed(0), percentile(latencies, 0.95).toFixed(0)];
}

async function firstFrame() {
	const start = performance.now();
	const app = openBare([]);
	await new Promise(resolve => {
		app.onFrame = frame => frame.includes('Strategies') && resolve();
	});
	app.child.kill('SIGKILL');
	return (performance.now() - start) / 1000;
}

async function repeat(count, measure) {
	const values = [];
	while (values.length < count) values.push(await measure());
	return values;
}

/** The share of their steps that runs of 20 s lose by being watched. The frames are replayed to read the counts. */
async function costOfWatching({flags, runs}) {
	const seconds = 20;
	const running = openBare([...flags, '--time', String(seconds)]);
	const terminal = new xterm.Terminal({cols: SIZE.columns, rows: SIZE.rows, allowProposedApi: true});
	const frames = [];
	running.onFrame = frame => frames.push(frame);
	await sleep(1000 * seconds + 2500);
	const megabytes = megabytesOf(running.child, 'VmHWM');
	let watched = 0;
	// The menu lists the runs last, and tells the steps of the chosen one.
	running.child.write(`m${'j'.repeat(20)}`);
	for (let count = 0; count < runs.length; count++) {
		await sleep(1000);
		await new Promise(resolve => terminal.write(frames.splice(0).join(''), resolve));
		const lines = Array.from({length: SIZE.rows}, (_, y) => terminal.buffer.active.getLine(y).translateToString());
		watched += Number(/([\d,]+) steps in/.exec(lines.join('\n'))[1].replaceAll(',', ''));
		running.child.write('k');
	}

	running.child.kill('SIGKILL');
	const alone = await Promise.all(
		runs.map(strategy => stepsAlone(strategy, seconds, Math.floor(availableParallelism() / runs.length))),
	);
	return {cost: 100 * (1 - watched / alone.reduce((sum, steps) => sum + steps)), megabytes};
}

async function stepsAlone(strategy, seconds, threads) {
	const library = JSON.stringify(new URL('../../distribution/index.js', import.meta.url));
	const code = `const {parseGarden, solve} = await import(${library});
		const {steps} = await solve(parseGarden(fs.readFileSync(0)), ${JSON.stringify({strategy, seconds, threads})});
		console.log(steps);`;
	return Number(
		(
			await time(
				process.execPath,
				['--input-type=module', '-e', `import fs from 'node:fs'; ${code}`],
				contestFile('10'),
			)
		).output,
	);
}

const viewOf = (lens, runs) => ({flags: ['--lens', lens, ...runs.flatMap(name => ['--strategy', name])], runs});
const VIEWS = {
	tree: viewOf('tree', ['auto']),
	loss: viewOf('loss', ['auto']),
	density: viewOf('density', ['auto']),
	'race of two': viewOf('tree', ['auto', 'strips']),
};

export async function app() {
	const starts = await repeat(9, firstFrame);
	console.log(`First frame: ${percentile(starts, 0.5).toFixed(2)} s (median of 9)`);
	// The zooms, and how many presses of the key lead to each from the one before.
	const zooms = {'8:1': 0, '2:1': 3, '1:1': 1, '1:2': 1, '1:4': 2, '1:8': 4};
	const rows = [['view', ...Object.keys(zooms), 'peak MB', 'CPU paused', 'CPU done']];
	for (const [name, {flags}] of Object.entries(VIEWS)) {
		const running = openBare(flags);
		await sleep(6000);
		running.child.write('+'.repeat(30));
		const cells = [];
		for (const presses of Object.values(zooms)) {
			running.child.write('-'.repeat(presses));
			await sleep(300);
			cells.push((await scroll(running, 3)).join(' / '));
		}

		const megabytes = megabytesOf(running.child, 'VmHWM');
		running.child.write(' ');
		const paused = await cpuPercent(running.child);
		running.child.write('x');
		rows.push([name, ...cells, megabytes, paused, await cpuPercent(running.child)]);
		running.child.kill('SIGKILL');
	}

	printTable(`Frames a second / ms from key to frame (95%), scrolling at ${KEYS_PER_SECOND} keys a second`, rows);
}

export async function watching() {
	const rows = [['view', 'steps lost, median', 'trials', 'peak MB']];
	for (const [name, view] of Object.entries(VIEWS)) {
		const trials = await repeat(3, () => costOfWatching(view));
		const costs = trials.map(({cost}) => cost);
		const megabytes = Math.max(...trials.map(trial => trial.megabytes));
		rows.push([name, `${percentile(costs, 0.5).toFixed(0)}%`, costs.map(cost => cost.toFixed(0)).join(' '), megabytes]);
	}

	printTable('The cost of watching a run of 20 s', rows);
}

/** Toggles and undoes cells all over a solved garden. A key is answered by the next frame. */
export async function editing() {
	const [garden, maze] = [contestFile('10'), path.join(scratch, 'edited.out')];
	await ourProgram(['solve', garden, '-o', maze]);
	const running = openBare([maze], ['view']);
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

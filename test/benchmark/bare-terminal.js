// Drives the app on garden 10. It reads CPU time and memory from /proc, so it needs Linux.

import {readFileSync} from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import pty from '@lydell/node-pty';
import {ENVIRONMENT} from '../helpers/environment.js';
import {CLI} from '../helpers/paths.js';
import {KEYS} from '../helpers/screen.js';
import {contestFile, percentile, scratch} from './measure.js';

/** With a font of 8×16 pixels, the second makes the viewport 1200×752. */
const sizeFor = protocol => (protocol ? {cols: 194, rows: 52} : {cols: 200, rows: 50});
export const KEYS_PER_SECOND = 40;
const argumentsFor = flags => [contestFile('10'), '-o', path.join(scratch, 'watched.out'), ...flags];

/** What a terminal with each protocol says of itself. */
const CLAIMS = {
	kitty: '\u001bP>|kitty(0.26.5)\u001b\\\u001b_Gi=31;OK\u001b\\',
	sixel: '\u001bP>|foot(1.21.0)\u001b\\\u001b[?62;4c',
};
export const PROTOCOLS = Object.keys(CLAIMS);
const FONT = '\u001b[6;16;8t';
const REQUEST_STATUS = '\u001b[5n';

export const hasPicture = frame => frame.includes('\u001bP') || frame.includes('\u001b_Ga=T');

/** The app on a terminal that only counts frames and answers, so that no emulator competes for the cores. */
export function openBare(flags, {command = [], protocol, cli = CLI} = {}) {
	const env = {...ENVIRONMENT, TERM: 'xterm-256color', COLORTERM: 'truecolor', LC_ALL: 'C.UTF-8'};
	const child = pty.spawn(process.execPath, [cli, ...command, ...argumentsFor(flags)], {...sizeFor(protocol), env});
	const app = {child, protocol, onFrame: () => undefined};
	let [frame, tail] = ['', ''];
	child.onData(data => {
		const isEnded = (tail + data).includes(REQUEST_STATUS);
		frame += data;
		tail = (tail + data).slice(1 - REQUEST_STATUS.length);
		if (!isEnded) return;
		const frames = frame.split(REQUEST_STATUS);
		frame = frames.pop();
		for (const whole of frames) {
			child.write(`${protocol && whole.includes('\u001b[16t') ? CLAIMS[protocol] + FONT : ''}\u001b[0n`);
			app.onFrame(whole);
		}
	});
	return app;
}

export const megabytesOf = ({pid}, field = 'VmRSS') =>
	Math.round(Number(readFileSync(`/proc/${pid}/status`, 'utf8').split(`${field}:`)[1].trim().split(' ')[0]) / 1024);

/** The hundredths of a second of CPU time that a process has had, or one of its threads. */
export const ticksOf = (pid, thread) =>
	readFileSync(thread ? `/proc/${pid}/task/${thread}/stat` : `/proc/${pid}/stat`, 'utf8')
		.split(' ')
		.slice(13, 15)
		.reduce((sum, field) => sum + Number(field), 0);

export async function cpuPercent({pid}) {
	// The loss lens first catches up with the maze.
	await sleep(8000);
	const before = ticksOf(pid);
	await sleep(5000);
	return ((ticksOf(pid) - before) / 5).toFixed(1);
}

/**
 * Scrolls down and up. A key is answered by the first frame after it that changes the coordinates in the top line, and
 * that has a picture if the terminal can draw one.
 */
export async function scroll(app, seconds) {
	const latencies = [];
	let pressed = [];
	let frames = 0;
	app.onFrame = frame => {
		if (!frame.includes('\u001b[1;') || pressed.length === 0 || (app.protocol && !hasPicture(frame))) return;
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

export async function firstFrame({protocol, cli, isWanted = frame => frame.includes('Strategies')} = {}) {
	const start = performance.now();
	const app = openBare([], {protocol, cli});
	await new Promise(resolve => {
		app.onFrame = frame => isWanted(frame) && resolve();
	});
	app.child.kill('SIGKILL');
	return (performance.now() - start) / 1000;
}

export async function repeat(count, measure) {
	const values = [];
	while (values.length < count) values.push(await measure());
	return values;
}

const viewOf = (lens, runs) => ({flags: ['--lens', lens, ...runs.flatMap(name => ['--strategy', name])], runs});
export const VIEWS = {
	tree: viewOf('tree', ['auto']),
	loss: viewOf('loss', ['auto']),
	density: viewOf('density', ['auto']),
	'race of two': viewOf('tree', ['auto', 'strips']),
};

/** Scrolls beside a run at each zoom in turn, from the closest. `zooms` has the presses that lead to each. */
export async function scrollAtEach(app, zooms) {
	await sleep(6000);
	app.child.write('+'.repeat(30));
	const cells = [];
	for (const presses of Object.values(zooms)) {
		app.child.write('-'.repeat(presses));
		await sleep(300);
		cells.push((await scroll(app, 3)).join(' / '));
	}

	return cells;
}

// Measures the app at 200×50 on garden 10. It reads CPU time and memory from /proc, so it needs Linux.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import {parseGarden, solve} from '../../distribution/index.js';
import {CLI} from '../helpers/paths.js';
import {KEYS, Screen} from '../helpers/screen.js';
import {contestFile, percentile, printTable, scratch} from './measure.js';

const SIZE = {columns: 200, rows: 50};
const KEYS_PER_SECOND = 40;
const argumentsFor = flags => [contestFile('10'), '-o', path.join(scratch, 'watched.out'), ...flags];

/** The app on a terminal that only counts frames and answers, so that no emulator competes for the cores. */
function openBare(flags) {
	const env = {...process.env, TERM: 'xterm-256color'};
	const child = pty.spawn(process.execPath, [CLI, ...argumentsFor(flags)], {cols: SIZE.columns, rows: SIZE.rows, env});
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

const megabytesOf = ({pid}) =>
	Math.round(Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024);

async function cpuPercent({pid}) {
	const ticks = () =>
		readFileSync(`/proc/${pid}/stat`, 'utf8')
			.split(' ')
			.slice(13, 15)
			.reduce((sum, field) => sum + Number(field), 0);
	await sleep(1000);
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
	const screen = new Screen(argumentsFor([]), SIZE);
	await screen.shows('Strategies');
	const seconds = (performance.now() - start) / 1000;
	await screen.kill();
	return seconds;
}

/** The share of its steps that a run of 20 s loses by being watched. Its frames are replayed to read the count. */
async function costOfWatching() {
	const seconds = 20;
	const running = openBare(['--strategy', 'auto', '--time', String(seconds)]);
	const frames = [];
	running.onFrame = frame => frames.push(frame);
	await sleep(1000 * seconds + 2500);
	running.child.kill('SIGKILL');
	const terminal = new xterm.Terminal({cols: SIZE.columns, rows: SIZE.rows, allowProposedApi: true});
	await new Promise(resolve => terminal.write(frames.join(''), resolve));
	const lines = Array.from({length: SIZE.rows}, (_, y) => terminal.buffer.active.getLine(y).translateToString());
	const [, watched] = /done: at its limit.*step ([\d,]+)/s.exec(lines.join('\n'));
	const {steps} = await solve(parseGarden(readFileSync(contestFile('10'))), {seconds});
	return 100 * (1 - Number(watched.replaceAll(',', '')) / steps);
}

export async function app() {
	const repeat = async (count, measure) => {
		const values = [];
		while (values.length < count) values.push(await measure());
		return values;
	};

	const starts = await repeat(5, firstFrame);
	const running = openBare(['--strategy', 'auto']);
	await sleep(4000);
	running.child.write('+'.repeat(30));
	const rows = [['zoom', 'frames/s', 'key to screen, 95% (ms)']];
	// Further out, the whole garden is on screen and there is nothing to scroll.
	for (const zoom of ['8:1', '6:1', '4:1', '2:1', '1:1', '1:2', '1:3', '1:4', '1:5', '1:6', '1:7', '1:8', '1:10']) {
		await sleep(300);
		rows.push([zoom, ...(await scroll(running, 3))]);
		running.child.write('-');
	}

	printTable(`Scrolling at ${KEYS_PER_SECOND} keys a second while auto runs`, rows);
	running.child.write(' ');
	const paused = await cpuPercent(running.child);
	running.child.write('x');
	const done = await cpuPercent(running.child);
	running.child.kill('SIGKILL');
	const costs = await repeat(5, costOfWatching);
	console.log(`First frame: ${percentile(starts, 0.5).toFixed(2)} s (median of 5)`);
	console.log(`CPU: ${paused}% of a core when paused, ${done}% when done`);
	console.log(
		`Watching costs ${percentile(costs, 0.5).toFixed(0)}% of the steps (median of ${costs.map(cost => cost.toFixed(0)).join(', ')})`,
	);
}

export async function soak() {
	const running = openBare(['--strategy', 'auto']);
	await sleep(2000);
	running.child.write('f');
	const rows = [['minute', 'MB']];
	for (let minute = 1; minute <= 10; minute++) {
		await scroll(running, 10);
		await sleep(50_000);
		rows.push([minute, megabytesOf(running.child)]);
	}

	running.child.kill('SIGKILL');
	printTable('Memory while auto runs, with scrolling', rows);
}

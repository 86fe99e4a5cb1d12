// Measures the app in pixels, with each protocol.

import {
	cpuPercent,
	firstFrame,
	hasPicture,
	KEYS_PER_SECOND,
	megabytesOf,
	openBare,
	PROTOCOLS,
	repeat,
	scrollAtEach,
	VIEWS,
} from './bare-terminal.js';
import {percentile, printTable} from './measure.js';

/** The pixels of a cell, and how many presses of the key lead to each from the one before. */
const ZOOMS = {'64 px': 0, '16 px': 4, '8 px': 2, '4 px': 2, '3 px': 1, '2 px': 1, '1 px': 1};

export async function pixels() {
	const rows = [['protocol', 'view', ...Object.keys(ZOOMS), 'peak MB', 'CPU done']];
	for (const protocol of PROTOCOLS) {
		const [frame, picture] = [
			await repeat(9, () => firstFrame({protocol})),
			await repeat(9, () => firstFrame({protocol, isWanted: hasPicture})),
		].map(times => percentile(times, 0.5).toFixed(2));
		console.log(`With ${protocol}, first frame: ${frame} s; first picture: ${picture} s (medians of 9)`);
		for (const [name, {flags}] of Object.entries(VIEWS)) {
			const running = openBare(flags, {protocol});
			const cells = await scrollAtEach(running, ZOOMS);
			const megabytes = megabytesOf(running.child, 'VmHWM');
			running.child.write('x');
			rows.push([protocol, name, ...cells, megabytes, await cpuPercent(running.child)]);
			running.child.kill('SIGKILL');
		}
	}

	printTable(`Frames a second / ms from key to frame (95%), scrolling at ${KEYS_PER_SECOND} keys a second`, rows);
}

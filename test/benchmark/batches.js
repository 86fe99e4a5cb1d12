// Measures commands that take many gardens.
import path from 'node:path';
import {CONTEST, contestFile, ourProgram, percentile, printTable, scratch, time, toFullMarks} from './measure.js';

export async function many() {
	const rows = [['gardens of 32x32', 'solve (s)', 'peak MB', 'compare (s)', 'peak MB']];
	for (const count of [200, 1000, 10_000]) {
		const folder = path.join(scratch, `set-${count}`);
		await ourProgram(['generate', '--rows', '32', '--columns', '32', '--count', String(count), '-o', folder]);
		const solved = await toFullMarks(['solve', folder, '-o', `${folder}-out`], count);
		const compared = await toFullMarks(['compare', folder, '--strategy', 'auto'], count);
		rows.push([count, ...[solved, compared].flatMap(({seconds, megabytes}) => [seconds.toFixed(2), megabytes])]);
	}

	printTable('Many gardens to k', rows);
}

export async function together({peer}) {
	const gardens = [...CONTEST.keys()].map(contestFile);
	const times = [];
	let theirs = 0;
	// Our runs go between the peer's, so that both meet the same machine.
	for (const [trial, garden] of gardens.entries()) {
		if (peer) theirs += (await time(peer, [], garden, {shell: true})).seconds;
		for (const again of [0, 1])
			times.push(
				(await toFullMarks(['solve', ...gardens, '-o', path.join(scratch, `all-${trial}-${again}`)], 10)).seconds,
			);
	}

	const [least, median, most] = [0, 0.5, 1].map(share => percentile(times, share));
	console.log(
		`\nAll ten to k in one command: ${median.toFixed(2)} s (median of ${times.length}, ${least.toFixed(2)} to ${most.toFixed(2)})`,
	);
	if (peer)
		console.log(`The peer, one after another: ${theirs.toFixed(1)} s, ${(theirs / median).toFixed(0)} times as long`);
}

// Measures this build and another in turns, so that both meet the same machine.
import path from 'node:path';
import {grouped} from '../../distribution/basics/words.js';
import {CLI} from '../helpers/paths.js';
import {firstFrame, repeat} from './bare-terminal.js';
import {CONTEST, contestFile, ourProgram, percentile, printTable, scratch, solved, toFullMarks} from './measure.js';

const TRIALS = 31;

/** `other` is the folder of a checkout that has been built. */
export async function beside({other}) {
	if (!other) throw new Error('this section needs --other FOLDER');
	const onBoth = async measure => [await measure(path.resolve(other, 'distribution/bin/cli.js')), await measure(CLI)];
	const gardens = [...CONTEST.keys()].map(contestFile);
	let count = 0;
	const small = path.join(scratch, 'beside-small');
	await ourProgram(['generate', '--rows', '32', '--columns', '32', '--count', '1000', '-o', small]);
	const starts = {
		'first frame': cli => firstFrame({cli}),
		'all ten to k': async cli =>
			(await toFullMarks(['solve', ...gardens, '-o', path.join(scratch, `beside-${count++}`)], 10, cli)).seconds,
		'1,000 small gardens': async cli =>
			(await toFullMarks(['solve', small, '-o', path.join(scratch, `beside-${count++}`)], 1000, cli)).seconds,
	};
	const rows = [['', 'other', 'this', 'ratio']];
	for (const [name, measure] of Object.entries(starts)) {
		const pairs = await repeat(TRIALS, () => onBoth(measure));
		const [theirs, ours] = [0, 1].map(side =>
			percentile(
				pairs.map(pair => pair[side]),
				0.5,
			),
		);
		rows.push([`${name} (s)`, theirs.toFixed(3), ours.toFixed(3), (ours / theirs).toFixed(2)]);
	}

	const totals = [0, 0];
	const rowOf = (name, [theirs, ours]) => [name, grouped(theirs), grouped(ours), (ours / theirs).toFixed(4)];
	for (const [name, [, , , seconds]] of CONTEST) {
		const pair = await onBoth(async cli => (await solved(contestFile(name), `--time ${seconds}`, cli)).leaves);
		for (const side of [0, 1]) totals[side] += pair[side];
		rows.push(rowOf(`leaves of ${name}`, pair));
	}

	printTable(`Beside another build; times are medians of ${TRIALS}`, [...rows, rowOf('all leaves', totals)]);
}

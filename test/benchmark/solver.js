import {readFileSync} from 'node:fs';
import {grouped} from '../../distribution/basics/words.js';
import {parseGarden, solve} from '../../distribution/index.js';
import {
	CONTEST,
	contestFile,
	generatedFile,
	medianOfFive,
	ours,
	percentile,
	printTable,
	solved,
	time,
	verdictOf,
} from './measure.js';

export async function contest({peer}) {
	const rows = [
		[
			'garden',
			'k',
			'to k (s)',
			'given (s)',
			'took (s)',
			'leaves',
			'peak MB',
			...(peer ? ['peer (s)', 'peer leaves'] : []),
		],
	];
	const totals = {ours: 0, peer: 0};
	for (const [name, [, , , seconds]] of CONTEST) {
		const garden = contestFile(name);
		const quick = await medianOfFive(() => solved(garden));
		if (quick.score < 10) throw new Error(`${name} did not reach k`);
		const theirs = peer && (await time(peer, [], garden, {shell: true}));
		const long = await solved(garden, `--time ${seconds}`);
		const verdict = theirs && verdictOf(garden, theirs.output);
		const peerCells = theirs ? [theirs.seconds.toFixed(2), verdict.valid ? grouped(verdict.leaves) : 'invalid'] : [];
		rows.push([
			name,
			grouped(quick.k),
			quick.seconds.toFixed(2),
			seconds,
			long.seconds.toFixed(2),
			grouped(long.leaves),
			long.megabytes,
			...peerCells,
		]);
		totals.ours += quick.seconds;
		totals.peer += theirs ? theirs.seconds : 0;
	}

	printTable('The contest', rows);
	const idle = await medianOfFive(() => time(process.execPath, ['-e', '0'], contestFile('01')));
	console.log(
		`To k on all ten: ${totals.ours.toFixed(2)} s, of which starting Node.js is ${(10 * idle.seconds).toFixed(2)} s`,
	);
	if (peer)
		console.log(`The peer: ${totals.peer.toFixed(1)} s, ${(totals.peer / totals.ours).toFixed(0)} times as long`);
}

/** The seconds that a run takes for each pass and for each step, from its second pass to its fourth. */
async function paceOf(garden, options) {
	const starts = new Map();
	const controller = new AbortController();
	const onProgress = progress => {
		const pass = Number(/pass (\d+)/.exec(progress.phase)?.[1]);
		if (pass > 0 && !starts.has(pass)) starts.set(pass, progress);
		if (pass > 4) controller.abort();
	};

	await solve(garden, {...options, onProgress, signal: controller.signal});
	const [first, last] = [starts.get(2), starts.get(5)];
	const seconds = last.seconds - first.seconds;
	return {perPass: seconds / 3, perStep: seconds / (last.steps - first.steps)};
}

export async function threads() {
	const garden = parseGarden(readFileSync(contestFile('08')));
	const rows = [['limit', 'median', 'trials']];
	// One thread is given twice the time, so that it chooses the same effort.
	const limits = {'--time': count => ({seconds: 60 / count}), '--steps': () => ({steps: 100_000})};
	for (const [name, limitFor] of Object.entries(limits)) {
		const ratios = [];
		while (ratios.length < 5) {
			const one = await paceOf(garden, {threads: 1, ...limitFor(1)});
			const two = await paceOf(garden, {threads: 2, ...limitFor(2)});
			ratios.push(one.perStep / two.perStep);
		}

		rows.push([name, percentile(ratios, 0.5).toFixed(2), ratios.map(ratio => ratio.toFixed(2)).join(' ')]);
	}

	printTable('Windows a second on garden 08, two threads against one', rows);
}

export async function scale() {
	const rows = [['side', 'cells', 'pass (s)', 'peak MB']];
	for (const side of [1024, 3238]) {
		const file = generatedFile({rows: side, columns: side});
		const {perPass: pass} = await paceOf(parseGarden(readFileSync(file)), {steps: Math.round(side ** 2 / 10)});
		rows.push([
			side,
			grouped(side ** 2),
			pass.toFixed(2),
			(await solved(file, `--time ${side > 1024 ? 50 : 5}`)).megabytes,
		]);
	}

	printTable('Ten times the cells', rows);
}

const KINDS = [
	...[1, 3, 5].map(rocks => ({kind: 'sparse', rocks})),
	...[30, 38, 45].map(rocks => ({kind: 'dense', rocks})),
	...['caves', 'rooms', 'pillars', 'decoy', 'open'].map(kind => ({kind})),
	{kind: 'scattered', rows: 12, columns: 1875},
	{kind: 'scattered', rows: 1875, columns: 12},
];

export async function kinds() {
	const rows = [['garden', 'leaves in 5 s', 'bound in 10 s', 'gap']];
	for (const kind of KINDS) {
		const options = {rows: 150, columns: 150, seed: 7, ...kind};
		const garden = generatedFile(options);
		const {leaves} = await solved(garden, '--time 5');
		const most = Number((await ours('bound', garden, '--time 10')).output);
		const name = `${options.kind}${options.rocks ? ` ${options.rocks}%` : ''} ${options.rows}x${options.columns}`;
		rows.push([name, grouped(leaves), grouped(most), `${((100 * (most - leaves)) / leaves).toFixed(2)}%`]);
	}

	printTable('Every kind of garden', rows);
}

export async function bound() {
	const rows = [['garden', 'given (s)', 'took (s)', 'bound', 'peak MB']];
	for (const [name, [height, width]] of CONTEST) {
		const seconds = height * width > 1e6 ? 60 : height * width > 5000 ? 30 : 10;
		const result = await ours('bound', contestFile(name), `--time ${seconds}`);
		rows.push([name, seconds, result.seconds.toFixed(1), grouped(Number(result.output)), result.megabytes]);
	}

	printTable('The bound', rows);
}

export async function exact() {
	const table = [['open garden', 'leaves', 'seconds', 'peak MB']];
	for (const [rows, columns] of [
		[10, 10],
		[6, 1024],
	]) {
		const {leaves, seconds, megabytes} = await solved(generatedFile({rows, columns, kind: 'open'}), '--strategy exact');
		table.push([`${rows}x${columns}`, grouped(leaves), seconds.toFixed(1), megabytes]);
	}

	printTable('The exact strategy', table);
}

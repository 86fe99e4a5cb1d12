import {expect, test} from 'vitest';
import {labelsFor} from '../../source/commands/compare/labels.js';
import {summaryOf} from '../../source/commands/compare/summary.js';

test('the summary has the figures that the manual defines', () => {
	const run = (strategy, seed, leaves, seconds) => ({
		strategy,
		seed,
		leaves,
		seconds,
		score: leaves / 10,
		verdict: leaves ? 'valid' : 'timeout',
	});
	const runs = [run('a', 1, 100, 1), run('a', 2, 80, 2), run('b', 1, 0, 5), run('b', 2, 80, 1)];
	const lines = summaryOf(['b', 'a'], [{garden: {cells: 900, rockShare: 0.2, bound: 120}, runs}]).split('\n');
	expect(lines.slice(2).map(line => line.trim().replaceAll(/ +/g, ' '))).toEqual([
		'a 9.00 90.00% 75.00% 2 0 20.00% 2.00 s',
		'b 4.00 40.00% 33.33% 1 1 80.00% 5.00 s',
		'',
		'By size: one group, up to 32x32',
		'',
		'By share of rocks: one group, 10 to 20% rocks',
	]);
});

test('long names are shortened, and stay apart', () => {
	const names = [
		'auto',
		...['one', 'two'].map(word => `python3 solvers/${word}/annealing/second-try/main.py`),
		`./${'a'.repeat(40)} heat=2`,
	];
	expect([...labelsFor(names).values()]).toEqual([
		'auto',
		'python3 so...-try/main.py #2',
		'python3 so...-try/main.py #3',
		'./aaaaaaaa...aaaaaaaa heat=2',
	]);
});

import {expect, test} from 'vitest';
import {changesOf, conclusionOf} from '../../source/commands/compare/against.js';
import {summaryOf} from '../../source/commands/compare/summary.js';
import {Random} from '../../source/garden/random.js';

/** `leaves` has a list of seeds for each garden. */
const comparisonOf = leaves => ({
	setup: {gardens: leaves.map((_, garden) => ({input: `${garden}.in`, digest: String(garden)}))},
	runs: leaves.flatMap((seeds, garden) => seeds.map(count => ({input: `${garden}.in`, strategy: 'a', leaves: count}))),
});
const conclude = (before, now) => conclusionOf(changesOf(comparisonOf(before), comparisonOf(now), ['a', 'a']));

test.each([
	[[[100, 102, 98]], [[101, 103, 99]], "+0.99% leaves over 1 garden: within the seeds' noise (4.49% either way)"],
	[
		[[100, 102, 98]],
		[[90, 92, 88]],
		"-10.00% leaves over 1 garden: worse, by more than the seeds' noise (4.53% either way)",
	],
	[[[99, 99]], [[100, 100]], 'better'],
	[[[99], [50]], [[99], [50]], 'the same'],
	[[[99]], [[100]], 'the noise is unknown'],
	[[[90], [180], [89]], [[100], [200], [100]], 'better, by more than the noise between gardens'],
])('%j against %j', (before, now, conclusion) => {
	expect(conclude(before, now)).toContain(conclusion);
});

test.each([1, 3])('with %i seeds, noise alone passes for a change about once in twenty times', seeds => {
	const random = new Random(seeds);
	const noisy = () =>
		Array.from({length: 8}, (_, garden) => Array.from({length: seeds}, () => 500 * (garden + 1) + random.integer(20)));
	const alarms = Array.from({length: 1000}, () => conclude(noisy(), noisy())).filter(text =>
		text.includes('by more than'),
	);
	expect(alarms.length).toSatisfy(count => count > 15 && count < 70);
});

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

import {expect, test} from 'vitest';
import {changesOf} from '../../source/commands/compare/against/changes.js';
import {describeChanges} from '../../source/commands/compare/against/describe.js';
import {pairEntrants} from '../../source/commands/compare/against/namesakes.js';
import {Random} from '../../source/garden/random.js';

const TRIALS = 1000;

/** `gardens` has a list of runs for each. A run is its leaves, `null` if it crashed, or its leaves and its maze. */
function comparisonOf(gardens, firstSeed = 1) {
	const runOf = (garden, run, index) => ({
		...{input: `${garden}.in`, strategy: 'a', seed: firstSeed + index, verdict: run === null ? 'crashed' : 'valid'},
		...(typeof run === 'object' ? {leaves: 0, ...run} : {leaves: run, maze: 'one'}),
	});
	return {
		setup: {gardens: gardens.map((_, garden) => ({input: `${garden}.in`, digest: String(garden)}))},
		runs: gardens.flatMap((runs, garden) => runs.map((run, index) => runOf(garden, run, index))),
		mazeDigestOf: ({maze}) => maze,
	};
}

const describe = (before, now, firstSeed) =>
	describeChanges(changesOf(comparisonOf(before), comparisonOf(now, firstSeed), ['a', 'a']));
const each = (count, make) => Array.from({length: count}, (_, index) => make(index));

test.each([
	[[[100, 102, 98]], [[103, 99, 101]], /\+0.99% leaves over 1 garden: within the noise$/],
	[[[100, 102, 98]], [[92, 88, 90]], /-10.00% +worse\n +-10.00% leaves over 1 garden: worse, by more than the noise$/],
	[[[99, 99, 99]], [[100, 100, 100]], /noise is unknown.*\n +all seeds gave the same maze \(before and now\)/],
	[[[99], [50]], [[99], [50]], /2 gardens: the same$/],
	[[[900], [1800], [890]], [[1000], [2000], [1000]], /3 gardens: better/],
	[
		each(8, () => [500, 500]),
		each(8, garden => [501 + 9 ** (garden % 3), 501 + 9 ** (garden % 3)]),
		/8 gardens: better/,
	],
	[each(20, () => [500]), each(20, garden => [garden ? 501 : 100]), /-3.81% leaves over 20 gardens: mixed/],
	[
		each(4, () => [500, 600, 700]),
		each(4, () => [503, 603, 704]),
		/better, by more than the noise, with the runs paired/,
	],
	[
		[[100, null, 102]],
		[[102, 100, 101]],
		/101 +101 +\+0.00% +the same, 1 failure\n.*the same\n +before, 1 of 3 runs failed.*0.in, seed 2 \(crashed\)$/,
	],
	[[[100]], [[null]], /100 +- +- +1 failure\n +no garden has valid runs on both sides\n +now, 1 of 1 run failed/],
])('%j against %j', (before, now, text) => {
	expect(describe(before, now)).toMatch(text);
});

/**
 * The share of simulated comparisons in which the report has a word. `gain` is in standard deviations. `repeats` is the
 * chance that a seed gives the maze of the seed before it. `paired` is the share of a seed's luck that both sides have,
 * and `shared` the share that all the gardens have.
 */
function shareWith(
	word,
	{gardens = 10, seeds = 3, gain = 0, repeats = 0, paired = 0, shared = 0, spread = 20, firstSeed},
) {
	const random = new Random(2017);
	const normal = () => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
	let mazes = 0;
	const trial = () => {
		const ofSeed = each(gardens, () => each(seeds, normal));
		const side = shift => {
			const ofAll = each(seeds, normal);
			return each(gardens, garden => {
				let run;
				return each(seeds, seed => {
					const own = Math.sqrt(1 - paired - shared) * normal();
					const luck = own + Math.sqrt(paired) * ofSeed[garden][seed] + Math.sqrt(shared) * ofAll[seed];
					const leaves = Math.round(1000 * (garden + 1) + spread * (1 + (garden % 4)) * (luck + shift));
					if (!run || random.next() >= repeats) run = {leaves, maze: String(mazes++)};
					return run;
				});
			});
		};

		return word.test(describe(side(0), side(gain), firstSeed));
	};

	return each(TRIALS, trial).filter(Boolean).length / TRIALS;
}

test.each([
	['heeds the seed', {}],
	['heeds it, on one garden', {gardens: 1}],
	['heeds it, with one seed', {seeds: 1}],
	['heeds it, and keeps most of its luck', {paired: 0.9}],
	['heeds other seeds, which are as lucky in every garden', {shared: 1, firstSeed: 4}],
	['heeds it, and differs by a leaf at most', {spread: 0.2}],
	['ignores the seed', {repeats: 1}],
	['ignores it, on three gardens', {repeats: 1, gardens: 3}],
	['ignores it, on forty gardens that are a little alike', {repeats: 1, gardens: 40, shared: 0.012}],
	['takes the clock', {repeats: 0.7}],
	['takes it, on two gardens with many seeds', {repeats: 0.8, gardens: 2, seeds: 10}],
])('a program that %s is called better or worse than itself at most 1 time in 20', (_, habit) => {
	expect(shareWith(/better|worse/, habit)).toBeLessThanOrEqual(0.05);
});

test('a gain of one standard deviation on ten gardens with three seeds is found 9 times in 10', () => {
	expect(shareWith(/gardens: better/, {gain: 1})).toBeGreaterThanOrEqual(0.9);
});

test('where both sides have the luck of the seed, more seeds see no less of a small gain', () => {
	const found = [1, 2, 3, 5].map(seeds => shareWith(/gardens: better/, {gain: 0.2, paired: 0.98, seeds}));
	expect(found).toEqual(found.toSorted());
	expect(found[2]).toBeGreaterThan(0.9);
});

test.each([
	[['./a heat=0.1', './a heat=0.20'], [{name: './a', settings: {heat: 0.2}}], [['./a heat=0.20', './a']]],
	[['./a heat=1', './a heat=2'], [{name: './a', settings: {heat: '3'}}], []],
	[
		['./a', 'auto'],
		[{name: './a x=1'}, {name: './a x=2'}],
		[
			['./a', './a x=1'],
			['./a', './a x=2'],
		],
	],
	[['./a x=1 y=1', './a x=1 y=2'], [{name: './a y=2', settings: {x: '1', y: '2'}}], [['./a x=1 y=2', './a y=2']]],
	[
		['auto', './old'],
		[{name: 'auto'}, {name: './new'}],
		[
			['auto', 'auto'],
			['./old', './new'],
		],
	],
])('the namesakes in %j of %j', (before, now, pairs) => {
	expect(pairEntrants(before, now)).toEqual(pairs);
});

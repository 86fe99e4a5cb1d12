import {expect, test} from 'vitest';
import {compareGardens} from '../../source/commands/compare/against/changes.js';
import {describeChanges} from '../../source/commands/compare/against/describe.js';
import {pairSolvers} from '../../source/commands/compare/against/pair-solvers.js';
import {Random} from '../../source/garden/random.js';

const TRIALS = 1000;

/** `gardens` has a list of runs for each. A run is its leaves, `null` if it crashed, or its leaves and its digest. */
function comparisonOf(gardens, firstSeed = 1) {
	const runOf = (garden, run, index) => ({
		...{input: `${garden}.in`, strategy: 'a', seed: firstSeed + index, verdict: run === null ? 'crashed' : 'valid'},
		...(typeof run === 'object' ? {leaves: 0, ...run} : {leaves: run}),
	});
	const runs = gardens.flatMap((list, garden) => list.map((run, index) => runOf(garden, run, index)));
	return {
		setup: {gardens: gardens.map((_, garden) => ({input: `${garden}.in`, digest: String(garden)}))},
		runs,
		mazeDigests: new Map(runs.map(run => [run, run.digest])),
	};
}

const describe = (before, now, firstSeed) =>
	describeChanges(compareGardens(comparisonOf(before), comparisonOf(now, firstSeed), ['a', 'a']));
const each = (count, make) => Array.from({length: count}, (_, index) => make(index));

test.each([
	[[[100, 102, 98]], [[103, 99, 101]], /\+1.00% leaves over 1 garden: within the noise$/],
	[[[100, 102, 98]], [[92, 88, 90]], /-10.00% +worse\n +-10.00% leaves over 1 garden: worse, by more than the noise$/],
	[[[99, 99, 99]], [[100, 100, 100]], /noise is unknown/],
	[[[100, 102, 98]], [[150]], /\+50.00% leaves over 1 garden: the noise is unknown/],
	[each(12, () => [500]), each(12, garden => [garden < 5 ? 600 + garden : 500]), /12 gardens: better/],
	[each(2, () => [100, 101, 102]), each(2, garden => each(3, seed => 120 + 60 * garden + seed)), /too few gardens/],
	[each(8, () => [500]), each(8, garden => [garden ? 501 : 499]), /within the noise/],
	[[[99], [50]], [[99], [50]], /2 gardens: the same$/],
	[[[900], [1800], [890]], [[1000], [2000], [1000]], /3 gardens: better/],
	[
		each(8, () => [500, 500]),
		each(8, garden => [501 + 9 ** (garden % 3), 501 + 9 ** (garden % 3)]),
		/8 gardens: better/,
	],
	[each(20, () => [500]), each(20, garden => [garden ? 501 : 100]), /-7.56% leaves over 20 gardens: mixed/],
	[each(4, () => [500, 600, 700]), each(4, () => [503, 603, 704]), /4 gardens: better, by more than the noise$/],
	[
		[[100, null, 102]],
		[[102, 100, 101]],
		/101 +101 +\+0.00% +the same, 1 failure\n.*the same\n +before, 1 of 3 runs failed.*0.in, seed 2 \(crashed\)$/,
	],
	[[[100]], [[null]], /100 +- +- +1 failure\n +no garden has valid runs on both sides\n +now, 1 of 1 run failed/],
])('%j against %j', (before, now, text) => {
	expect(describe(before, now)).toMatch(text);
});

/** `gain` is in standard deviations. The others are explained where they are used. */
const USUAL = {gardens: 10, seeds: 3, gain: 0, spread: 20, repeats: 0, jitter: 0, paired: 0, shared: 0, stuck: 0};

/** The share of simulated comparisons in which the report has a word. */
function shareWith(word, habit) {
	const {gardens, seeds, oldSeeds = seeds, firstSeed, gain, spread, oldSpread = spread, ...kind} = {...USUAL, ...habit};
	const random = new Random(2017);
	const normal = () => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
	let mazes = 0;
	const runsOf = (count, garden, luckOf) => {
		let run;
		return each(count, seed => {
			const leavesFor = luck => Math.round(1000 * (garden + 1) + spread * (1 + (garden % 4)) * luck);
			// A seed may give the maze of the seed before it again, or with `jitter` nearly that.
			const isRepeat = run && random.next() < kind.repeats;
			if (isRepeat && !kind.jitter) return run;
			const luck = isRepeat ? run.luck : luckOf(seed);
			run = {luck, leaves: leavesFor(luck + kind.jitter * normal()), digest: String(mazes++)};
			return run;
		});
	};

	const trial = () => {
		const ofSeed = each(gardens, () => each(seeds, normal));
		const side = (count, shift, scale) => {
			const ofAll = each(seeds, normal);
			// `paired` is the share of a seed's luck that both sides have, and `shared` the share that all gardens have.
			const luckOf = (garden, seed) =>
				Math.sqrt(1 - kind.paired - kind.shared) * normal() +
				Math.sqrt(kind.paired) * ofSeed[garden][seed] +
				Math.sqrt(kind.shared) * ofAll[seed] -
				(kind.stuck && random.next() < kind.stuck ? 10 : 0);
			return each(gardens, garden => runsOf(count, garden, seed => shift + scale * luckOf(garden, seed)));
		};

		return word.test(describe(side(oldSeeds, 0, oldSpread / spread), side(seeds, gain, 1), firstSeed));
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
	['takes it, and works until a deadline', {repeats: 0.9, jitter: 0.1}],
	['does that on three gardens', {repeats: 1, jitter: 0.1, gardens: 3}],
	['does that on ten gardens', {repeats: 1, jitter: 0.1}],
	['gets stuck now and then, and had fewer seeds before', {stuck: 0.1, oldSeeds: 1, seeds: 5}],
	['takes it, on two gardens with many seeds', {repeats: 0.8, gardens: 2, seeds: 10}],
	...[1, 3, 10].flatMap(gardens =>
		[2, 3].map(oldSeeds => [
			`had ${oldSeeds} seeds and five times the spread before, on ${gardens} gardens`,
			{gardens, oldSeeds, oldSpread: 50, seeds: 10, spread: 10},
		]),
	),
])('a program that %s is called better or worse than itself at most 1 time in 20', {tags: 'slow'}, (_, habit) => {
	expect(shareWith(/better|worse/, habit)).toBeLessThanOrEqual(0.05);
});

test('a gain of one standard deviation on ten gardens with three seeds is found 8 times in 10', {tags: 'slow'}, () => {
	expect(shareWith(/gardens: better/, {gain: 1})).toBeGreaterThanOrEqual(0.8);
});

test('where both sides have the luck of the seed, more seeds see no less of a small gain', {tags: 'slow'}, () => {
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
])('the solvers in %j that are paired with %j', (before, now, pairs) => {
	expect(pairSolvers(before, now)).toEqual(pairs);
});

import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {layGarden} from '../../source/garden/terrain.js';
import {inspectTree} from '../../source/garden/tree.js';
import {formatMaze, parseGarden, solve, strategies} from '../../source/index.js';
import {findRegions, firstLargeRegion} from '../../source/solver/growth/regions.js';
import {anyGarden, contextFor, EXAMPLE, gardenOf, trueLeaves} from '../helpers/gardens.js';

const AWKWARD = [
	['one cell', ['.'], 0],
	['one rock', ['#'], 0],
	['all rock', ['###', '###'], 0],
	['one free cell', ['###', '#.#'], 0],
	['two cells', ['#..#'], 2],
	['one row', ['.'.repeat(40)], 2],
	['one column', [...'.'.repeat(40)], 2],
	['lone cells', ['.#.', '#.#'], 0],
	['a square', ['..', '..'], 2],
	['several pieces', ['..#.#.', '###...', '..##.#'], 3],
];

/** Runs a strategy, judging its maze at every yield and at the end. Returns its best leaves. */
function audit(strategy, garden, options, judge = trueLeaves) {
	const context = contextFor(garden, options);
	const steps = strategy.run(context);
	let best = 0;
	for (let done = false; !done && context.taken < options.steps; context.taken++) {
		({done} = steps.next());
		if (judge(context.maze) !== context.maze.leaves) expect.fail(`step ${context.taken}:\n${formatMaze(context.maze)}`);
		best = Math.max(best, context.maze.leaves);
	}

	return best;
}

const quickJudge = maze => {
	const {leaves, treeError} = inspectTree(maze);
	return treeError ? -1 : leaves;
};

describe.each(strategies)('$name', strategy => {
	test.each(AWKWARD)('finds the best maze in %s', (_, rows, leaves) => {
		expect(audit(strategy, gardenOf(rows), {steps: 200})).toBe(leaves);
	});

	test('has a valid maze and a true count at every yield', () => {
		const gardens = strategy.refuse ? anyGarden(6, 14) : anyGarden(15);
		fc.assert(
			fc.property(
				gardens,
				fc.nat(),
				(garden, seed) => void expect(audit(strategy, garden, {seed, steps: 150})).toBeGreaterThanOrEqual(0),
			),
			{numRuns: 50},
		);
	});

	test.skipIf(strategy.refuse)(
		'and on larger gardens, where windows have many pieces round them',
		{tags: 'slow'},
		() => {
			fc.assert(
				fc.property(
					anyGarden(50, 110),
					fc.nat(),
					(garden, seed) =>
						void expect(audit(strategy, garden, {seed, steps: 1300}, quickJudge)).toBeGreaterThanOrEqual(0),
				),
				{numRuns: 10},
			);
		},
	);
});

const leavesOf = async (garden, options) => (await solve(garden, {threads: 1, steps: 2000, ...options})).leaves;

test("auto finds 5 leaves in the statement's example, and knows that they are the most", async () => {
	expect(await solve(parseGarden(EXAMPLE), {steps: 1000})).toMatchObject({leaves: 5, score: 10, optimal: true});
});

test('strips beat greedy, and greedy beats random', {tags: 'slow'}, async () => {
	const garden = layGarden({rows: 60, columns: 60, rocks: 12});
	const [random, greedy, strips] = await Promise.all(
		['random', 'greedy', 'strips'].map(strategy => leavesOf(garden, {strategy})),
	);
	expect(greedy).toBeGreaterThan(1.05 * random);
	expect(strips).toBeGreaterThan(1.08 * greedy);
});

test.each([
	[10, 31, 102],
	[100, 100, 3330],
])('pattern gets an open %i by %i garden to %i leaves', async (rows, columns, leaves) => {
	expect(await leavesOf(layGarden({rows, columns, kind: 'open'}), {strategy: 'pattern', steps: 1e6})).toBe(leaves);
});

test('the double comb needs no mending where it fits', async () => {
	expect(
		await leavesOf(layGarden({rows: 120, columns: 100, kind: 'open'}), {strategy: 'pattern', steps: 1e6}),
	).toBeGreaterThanOrEqual((120 * 100 - 4) / 3 - 3);
});

test.each([0, 1, 2, 3, 4, 5])(
	'auto mends an open garden to (mn - 2)/3, for each remainder of its sides: %i',
	async more => {
		for (let columns = 48; columns < 54; columns++) {
			const garden = layGarden({rows: 42 + more, columns, kind: 'open'});
			garden.k = Math.floor((garden.rows * columns - 2) / 3);
			const {leaves, steps} = await solve(garden, {threads: 1});
			expect(leaves, `${columns} columns`).toBe(garden.k);
			expect(steps, `${columns} columns`).toBeLessThan(4000);
		}
	},
);

test.each(['greedy', 'strips', 'auto'])(
	'%s passes over a larger region that is only a corridor',
	{tags: 'slow'},
	async strategy => {
		expect(await leavesOf(layGarden({rows: 60, columns: 60, kind: 'decoy'}), {strategy})).toBeGreaterThan(200);
	},
);

test('auto prefers a smaller region that holds more, though both look promising', {tags: 'slow'}, async () => {
	const ladder = '.'.repeat(130);
	const field = `${'.'.repeat(20)}${'#'.repeat(110)}`;
	const garden = gardenOf([ladder, ladder, '#'.repeat(130), ...new Array(12).fill(field)]);
	const best = Math.max(
		await leavesOf(gardenOf([ladder, ladder]), {}),
		await leavesOf(gardenOf(new Array(12).fill('.'.repeat(20))), {}),
	);
	expect(await leavesOf(garden, {})).toBe(best);
});

test('growth breaks through the gates of a dense garden', async () => {
	for (const seed of [1, 2, 3]) {
		const garden = layGarden({rows: 100, columns: 100, rocks: 36, seed});
		const {maze} = await solve(garden, {strategy: 'greedy'});
		expect(maze.size).toBeGreaterThan(0.55 * garden.freeCells().length);
	}
});

test('and on through further gates, when one alone costs more than it opens', async () => {
	const garden = layGarden({rows: 1024, columns: 1024, rocks: 40});
	const {maze} = await solve(garden, {strategy: 'greedy'});
	expect(maze.size).toBeGreaterThan(0.5 * findRegions(garden)[0].size);
});

test('copies of a region count once', () => {
	expect(findRegions(gardenOf(['...#...##.#', '#.###.##...'])).map(({first}) => first)).toEqual([14, 23]);
});

test('strips improve a maze of two cells into a full one', {tags: 'slow'}, async () => {
	const garden = layGarden({rows: 30, columns: 30, kind: 'open'});
	const {maze: from} = contextFor(garden);
	from.open(garden.cellAt(15, 15));
	from.open(garden.cellAt(15, 16));
	expect(await leavesOf(garden, {strategy: 'strips', from})).toBeGreaterThan(290);
});

test('an open garden of any remainders is within three leaves of the best known count before its first pass', {
	tags: 'slow',
}, () => {
	for (const [top, left] of [
		[8, 90],
		[40, 46],
	]) {
		for (let size = 0; size < 36; size++) {
			const [rows, columns] = [top + Math.floor(size / 6), left + (size % 6)];
			const context = contextFor(layGarden({rows, columns, kind: 'open'}));
			const {maze} = context;
			for (const step of strategies[0].run(context)) if (step.phase === 'strips, pass 1') break;
			expect(trueLeaves(maze), `${rows}x${columns}`).toBeGreaterThanOrEqual(Math.floor((rows * columns - 2) / 3) - 3);
		}
	}
});

test('a defect that one round leaves just outside a corner is mended by a larger one, before any pass', () => {
	const context = contextFor(layGarden({rows: 40, columns: 44, kind: 'open'}), {seed: 5});
	for (const step of strategies[0].run(context)) if (step?.phase === 'strips, pass 1') break;
	expect(context.maze.leaves).toBe((40 * 44 - 2) / 3);
});

test.each([{seconds: 600}, {steps: 1e6}])(
	'a long run of %j gains leaves before it works out its cell prices',
	limit => {
		const context = contextFor(layGarden({rows: 60, columns: 60, rocks: 20}));
		context.budget = {...limit, used: () => 0};
		let grown = 0;
		for (const step of strategies[0].run(context)) {
			if (step?.isGrowing) grown = context.maze.leaves;
			if (step?.phase === 'pricing the cells') break;
		}

		expect(context.maze.leaves).toBeGreaterThan(1.05 * grown);
	},
);

test('the first large region is found behind small ones, and none where all are small', () => {
	const cells = ['.#'.repeat(32), '#'.repeat(64), '.'.repeat(64), '#'.repeat(64)];
	const withField = rows => gardenOf([...cells, ...Array(rows).fill('.'.repeat(64))]);
	const garden = withField(32);
	expect(firstLargeRegion(garden)).toBe(garden.cellAt(4, 0));
	expect(firstLargeRegion(withField(31))).toBeUndefined();
});

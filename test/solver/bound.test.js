import fc from 'fast-check';
import {expect, onTestFinished, test, vi} from 'vitest';
import {layGarden, terrains} from '../../source/garden/terrain.js';
import {solve, strategies} from '../../source/index.js';
import {LEAF_WORTH, likelyPrice, PRICE_UNIT} from '../../source/solver/bound/patterns.js';
import {BoundPlan} from '../../source/solver/bound/plan.js';
import {Relaxation} from '../../source/solver/bound/relaxation.js';
import {BoundTaskRunner, baseOf} from '../../source/solver/bound/tasks.js';
import {bandsOf, split, tileOf, wholeOf} from '../../source/solver/bound/tiles.js';
import {rectangleBound} from '../../source/solver/growth/regions.js';
import {anyGarden, finish, gardenOf, grown} from '../helpers/gardens.js';

const taskRunner = new BoundTaskRunner();
const prices = fc.integer({min: 0, max: 384}).map(units => units * PRICE_UNIT);
const optimum = async garden => (await solve(garden, {strategy: 'exact'})).leaves;

/** Every value that the bound takes, over at most so many batches of tasks. */
function boundsOf(garden, batches, mostStates = 5000) {
	const plan = new BoundPlan(garden, {threads: 1, mostStates, secondsLeft: () => Number.POSITIVE_INFINITY});
	const planning = plan.run();
	const values = [plan.value];
	for (let next = planning.next(); !next.done && values.length <= batches; values.push(plan.value)) {
		next = planning.next(next.value.map(task => finish(taskRunner.do(task))));
	}

	return [...values, plan.value];
}

test("whatever the messages and the tiles, a real maze's clusters add up to its leaves", async () => {
	const relaxation = new Relaxation();
	await fc.assert(
		fc.asyncProperty(
			anyGarden(14),
			prices,
			fc.nat(9),
			fc.integer({min: 1, max: 3}),
			async (garden, price, sweeps, parts) => {
				const {maze, leaves} = await solve(garden, {strategy: 'random'});
				fc.pre(leaves > 0);
				let sum = price;
				for (const area of split(
					{row: -1, column: -1, rows: garden.rows + 2, columns: garden.columns + 2},
					parts,
					parts,
				)) {
					const tile = tileOf(garden, area);
					finish(relaxation.solve(tile, {price, sweeps}));
					for (const [cluster, free] of tile.masks.entries()) {
						const center = garden.cellAt(
							area.row + Math.floor(cluster / area.columns),
							area.column + (cluster % area.columns),
						);
						let pattern = 0;
						for (let bit = 0; bit < 9; bit++)
							pattern |= Number(maze.isOpen(center + (Math.floor(bit / 3) - 1) * garden.stride + (bit % 3) - 1)) << bit;
						expect(pattern & ~free).toBe(0);
						expect(relaxation.clusters.worthTo(cluster, pattern)).toBeLessThanOrEqual(
							relaxation.clusters.bestOf(cluster),
						);
						sum += relaxation.clusters.worthTo(cluster, pattern);
					}
				}

				expect(sum).toBe(leaves * LEAF_WORTH);
			},
		),
		{numRuns: 60},
	);
});

test.each([false, true])(
	'with pointers %s, the relaxation is never below the optimum, at any price or moment',
	{tags: 'slow'},
	async hasPointers => {
		await fc.assert(
			fc.asyncProperty(anyGarden(7, 12), prices, fc.nat(200), async (garden, price, sweeps) => {
				const round = {price, sweeps, hasPointers};
				const total =
					baseOf(round) + finish(taskRunner.do({type: 'relax', tile: tileOf(garden, wholeOf(garden)), ...round}));
				expect(Math.max(2, Math.floor(total / LEAF_WORTH))).toBeGreaterThanOrEqual(await optimum(garden));
			}),
			{numRuns: 100},
		);
	},
);

test('with pointers it stays true across a seam, whatever messages are fixed there', {tags: 'slow'}, async () => {
	const message = fc.integer({min: -900, max: 900});
	await fc.assert(
		fc.asyncProperty(anyGarden(7, 12), fc.array(message, {minLength: 1}), async (garden, noise) => {
			const round = {price: 1.5 * LEAF_WORTH, sweeps: 60, hasPointers: true};
			const [upper, lower] = split(wholeOf(garden), 2, 1).map(area => tileOf(garden, area));
			const seam = new Int16Array(128 * upper.columns).map((_, at) => noise[at % noise.length]);
			const sumOf = (tile, edges) => finish(taskRunner.do({type: 'relax', tile, edges, ...round}));
			const total = baseOf(round) + sumOf(upper, {below: seam}) + sumOf(lower, {above: seam});
			expect(Math.max(2, Math.floor(total / LEAF_WORTH))).toBeGreaterThanOrEqual(await optimum(garden));
		}),
		{numRuns: 60},
	);
});

test('pointers tighten it among rocks', () => {
	const garden = layGarden({rows: 50, columns: 50, rocks: 25, seed: 1});
	const tile = tileOf(garden, wholeOf(garden));
	const [plain, pointed] = [false, true].map(hasPointers => {
		const round = {price: likelyPrice([tile]), sweeps: 100, hasPointers};
		return baseOf(round) + finish(taskRunner.do({type: 'relax', tile, ...round}));
	});
	expect(pointed).toBeLessThan(0.995 * plain);
});

test('no open rectangle has more leaves than the count by corners, and some have as many', {tags: 'slow'}, async () => {
	const gaps = [];
	for (let rows = 1; rows <= 7; rows++) {
		for (let columns = rows; columns <= 12; columns++) {
			const garden = layGarden({rows, columns, kind: 'open'});
			gaps.push(rectangleBound(garden.area) - (await optimum(garden)));
		}
	}

	expect(Math.min(...gaps)).toBe(0);
	expect(boundsOf(layGarden({rows: 256, columns: 256, kind: 'open'}), 0)[0]).toBe(21_846);
});

test('the search that settles a bound finds the optimum and refutes one more', {tags: 'slow'}, async () => {
	await fc.assert(
		fc.asyncProperty(anyGarden(6, 7), async crop => {
			const most = await optimum(crop);
			fc.pre(most >= 2);
			const exists = leaves =>
				finish(taskRunner.do({type: 'refute', crop, price: 1.5 * LEAF_WORTH, sweeps: 40, leaves, mostStates: 1e6}));
			expect(exists(most)).toBe(1);
			expect(exists(most + 1)).toBe(0);
		}),
		{numRuns: 100},
	);
});

test('the whole plan ends at or above the optimum, and within a leaf of it', {tags: 'slow'}, async () => {
	for (const [seed, rocks] of [0, 8, 15, 25, 35, 45].entries()) {
		const garden = layGarden({rows: 8, columns: 13, rocks, seed});
		expect([0, 1]).toContain(boundsOf(garden, 100).at(-1) - (await optimum(garden)));
	}
});

test.each(Object.keys(terrains))(
	'on a garden of the kind %s it only falls, and no strategy beats it',
	{tags: 'slow'},
	async kind => {
		const garden = layGarden({rows: 33, columns: 41, kind, seed: 6});
		const values = boundsOf(garden, 3);
		expect(values).toEqual(values.toSorted((a, b) => b - a));
		const results = await Promise.all(
			strategies.filter(({refuse}) => !refuse).map(strategy => solve(garden, {strategy, steps: 800, threads: 1})),
		);
		const best = Math.max(...results.map(({leaves}) => leaves));
		expect(values.at(-1)).toBeGreaterThanOrEqual(best);
		expect(values.at(-1)).toBeLessThan((kind === 'dense' ? 1.25 : 1.08) * best);
	},
);

test('a garden in pieces is bounded by its best piece, not by their sum', () => {
	expect(boundsOf(gardenOf(['...#...', '...#...', '...#...']), 10).at(-1)).toBe(4);
	expect(boundsOf(gardenOf(['.#.']), 10).at(-1)).toBe(0);
	expect(boundsOf(gardenOf(['#']), 10).at(-1)).toBe(0);
});

test("a large garden's bands hold each row once", () => {
	const bands = bandsOf(layGarden({rows: 601, columns: 700}));
	expect(bands.length).toBeGreaterThan(1);
	expect(bands.flatMap(({row, rows}) => Array.from({length: rows}, (_, y) => row + y))).toEqual(
		Array.from({length: 603}, (_, y) => y - 1),
	);
});

test('a garden of several bands is bounded by all of them together', {tags: 'slow'}, () => {
	const garden = layGarden({rows: 400, columns: 400, seed: 1});
	const values = boundsOf(garden, 1);
	expect(bandsOf(garden)).toHaveLength(2);
	expect(values.at(-1)).toBeLessThan(values[0]);
	expect(values.at(-1)).toBeGreaterThan(grown(garden, 'greedy').leaves);
});

test('a search that gives up refutes nothing', {tags: 'slow'}, async () => {
	const garden = layGarden({rows: 8, columns: 13, rocks: 15, seed: 2});
	const most = await optimum(garden);
	const spy = vi.spyOn(taskRunner, 'do');
	onTestFinished(() => spy.mockRestore());
	expect(boundsOf(garden, 100, 0).at(-1)).toBeGreaterThanOrEqual(most);
	expect(spy.mock.calls.filter(([{type}]) => type === 'refute')).toHaveLength(1);
});

import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Maze} from '../../source/garden/maze.js';
import {Random} from '../../source/garden/random.js';
import {layGarden} from '../../source/garden/terrain.js';
import {inspectTree} from '../../source/garden/tree.js';
import {AT_BOTTOM, AT_TOP, Choice, ONE_LEAF, Site, STEP_WORDS, Word} from '../../source/solver/kernel/steps.js';
import {random as randomGrowth} from '../../source/solver/strategies/random.js';
import {refillBand} from '../../source/solver/strips/band.js';
import {Kernel} from '../../source/solver/strips/kernel.js';
import {runPass} from '../../source/solver/strips/pass.js';
import {weights} from '../../source/solver/strips/weights.js';
import {anyGarden, contextFor, finish} from '../helpers/gardens.js';

function grown(garden, seed) {
	const context = contextFor(garden, {seed});
	finish(randomGrowth.run(context));
	return context;
}

/** The steps of one band over the whole garden, in which the kernel calls `refill` in place of its own. */
function bandWith(refill, kernel, {maze, helpers}, settings) {
	const {area} = maze.garden;
	const job = {noise: 0, priceWeight: 0, area, band: area, orientation: 0, seed: 1, ...settings};
	kernel.functions = {...kernel.functions, refill};
	return refillBand(maze, job, helpers.buffers, kernel);
}

const efforts = fc.record({
	height: fc.integer({min: 3, max: 10}),
	length: fc.integer({min: 3, max: 140}),
	beam: fc.integer({min: 1, max: 120}),
});

test('without noise, no window loses a leaf or breaks the tree, whatever its size and beam', {tags: 'slow'}, () => {
	fc.assert(
		fc.property(anyGarden(24, 150), efforts, fc.nat(7), fc.nat(), (garden, effort, orientation, seed) => {
			const {maze, helpers} = grown(garden, seed);
			const {area} = garden;
			const band = orientation % 2 === 0 ? area : {...area, rows: area.columns, columns: area.rows};
			let before = maze.leaves;
			for (const _ of refillBand(
				maze,
				{...effort, noise: 0, priceWeight: 0, area, band, orientation, seed},
				helpers.buffers,
			)) {
				expect(inspectTree(maze)).toEqual({leaves: maze.leaves});
				expect(maze.leaves).toBeGreaterThanOrEqual(before);
				before = maze.leaves;
			}
		}),
		{numRuns: 150},
	);
});

test('bands that never see each other still make one tree, at every window', {tags: 'slow'}, () => {
	fc.assert(
		fc.property(
			fc.integer({min: 2, max: 4}),
			fc.nat(30),
			fc.constantFrom(9, 30, 100),
			efforts,
			fc.nat(),
			(threads, rocks, rows, effort, seed) => {
				const garden = layGarden({rows, columns: 100, rocks, seed});
				const context = grown(garden, seed);
				const {buffers} = context.helpers;
				const bands = [];
				context.random = new Random(seed);
				context.helpers = {
					buffers,
					count: threads - 1,
					send(helper, job) {
						bands[helper] = refillBand(Maze.from(garden, buffers.snapshot.slice()), job, buffers);
					},
					take: helper => bands[helper].next().value ?? 'done',
				};
				for (const isTransposed of [false, true]) {
					for (const _ of runPass(context, {
						...effort,
						length: effort.length + 10,
						noise: 0.6,
						priceWeight: 0,
						area: garden.area,
						isTransposed,
						threads,
					})) {
						expect(inspectTree(context.maze)).toEqual({leaves: context.maze.leaves});
					}
				}

				expect(bands).toHaveLength(threads - 1);
			},
		),
		{numRuns: 30},
	);
});

test('a state gets the look-aheads that the fit believes it does, and a finished refill has given them all back', () => {
	const {FIRST_LOOK_AHEAD_TERM, TERMS, PLACES, FEATURES} = new Kernel(1).functions;
	expect(weights.length).toBe(TERMS.value);
	fc.assert(
		fc.property(fc.nat(30), efforts, fc.nat(), (rocks, effort, seed) => {
			const garden = layGarden({rows: 24, columns: 24, rocks, seed});
			const {maze, helpers, random} = grown(garden, seed);
			for (const at of helpers.buffers.cellPrices.keys()) helpers.buffers.cellPrices[at] = random.integer(256);
			const lookAheads = weights.map((_, term) => (term < FIRST_LOOK_AHEAD_TERM.value ? 0 : random.integer(400) - 200));
			const kernel = new Kernel(4096, lookAheads);
			const real = kernel.functions;
			const earnedAt = step => {
				const choice = Choice[kernel.steps[step * STEP_WORDS + Word.choice]];
				return kernel.steps[step * STEP_WORDS + Word[choice]] + (choice === 'leaf' ? ONE_LEAF : 0);
			};

			const sum = (length, valueAt) => Array.from({length}, (_, at) => valueAt(at)).reduce((a, b) => a + b);
			const refill = (stepCount, height, ...rest) => {
				real.refill(stepCount, height, ...rest);
				expect(real.rankOf(0)).toBe(sum(stepCount, earnedAt));
				if ((kernel.steps[Word.context] & 7) === Site.blocked) return;
				real.begin(height, 1);
				real.advance(0, 1, 0);
				const kind = new Uint8Array(real.memory.buffer)[real.stateAddress(0)] & 3;
				const lookAhead = sum(PLACES.value, place =>
					sum(FEATURES.value, feature => lookAheads[real.lookAheadTerm(0, height, place, feature) + kind]),
				);
				expect(real.rankOf(0)).toBe(earnedAt(0) + lookAhead);
			};

			finish(bandWith(refill, kernel, {maze, helpers}, {...effort, priceWeight: 1, seed}));
		}),
		{numRuns: 20},
	);
});

test.each([
	['top', 0, [[0], [3], [], [4]]],
	['middle', 1, [[1], [4], [3], [5]]],
	['bottom', 2, [[2], [5], [4], []]],
])(
	'the look-ahead of a %s cell reads itself, and the cells to its right, upper right and lower right',
	(_, step, read) => {
		// The steps go down each column of a window with three rows.
		const height = 3;
		const cells = [0, 1, 2, 3, 4, 5, 6];
		const {steps, functions} = new Kernel(1);
		for (const cell of cells) steps[cell * STEP_WORDS + Word.context] = [AT_TOP, 0, AT_BOTTOM][cell % height];
		const isReadAt = (place, cell) => {
			const termWith = reducedCost => {
				steps[cell * STEP_WORDS + Word.reducedCosts] = reducedCost;
				return functions.lookAheadTerm(step, height, place, 0);
			};

			return termWith(255) !== termWith(0);
		};

		expect([0, 1, 2, 3].map(place => cells.filter(cell => isReadAt(place, cell)))).toEqual(read);
	},
);

test("the push charges the present maze's choice half the noise, which centres its bonus on zero", () => {
	const garden = layGarden({rows: 8, columns: 8, kind: 'open'});
	const {maze, helpers} = grown(garden, 1);
	const kernel = new Kernel(4096);
	const real = kernel.functions;
	const bonuses = [];
	const refill = (stepCount, height, beam, noise, seed) => {
		const rankAfterOneCell = (limit, ownSeed) => {
			real.begin(height, Math.imul(ownSeed, 0x9e_37_79_b1));
			real.advance(0, beam, limit);
			return real.rankOf(0);
		};

		for (let each = 1; each <= 200; each++) bonuses.push(rankAfterOneCell(40, each) - rankAfterOneCell(0, each));
		real.refill(stepCount, height, beam, noise, seed);
	};

	bandWith(refill, kernel, {maze, helpers}, {height: 8, length: 8, beam: 10}).next();
	expect(Math.min(...bonuses)).toBe(-20);
	expect(Math.max(...bonuses)).toBe(19);
});

test('on open ground, where most states are close, a layer fills up to six beams and no further', () => {
	const garden = layGarden({rows: 10, columns: 40, kind: 'open'});
	const {maze, helpers} = grown(garden, 1);
	const kernel = new Kernel(4096, weights);
	const real = kernel.functions;
	let most = 0;
	const refill = (stepCount, height, beam, noise, seed) => {
		real.begin(height, seed);
		for (let step = 0; step < stepCount; step++) {
			real.advance(step, beam, noise);
			most = Math.max(most, real.stateCount());
		}

		real.trace(stepCount - 1, 0, stepCount);
	};

	const job = {height: 10, length: 40, beam: 20};
	finish(bandWith(refill, kernel, {maze, helpers}, job));
	expect(most).toBeGreaterThan(4 * job.beam);
	expect(most).toBeLessThanOrEqual(6 * job.beam);
});

import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Maze} from '../../source/garden/maze.js';
import {Random} from '../../source/garden/random.js';
import {layGarden} from '../../source/garden/terrain.js';
import {inspectTree} from '../../source/garden/tree.js';
import {random as randomGrowth} from '../../source/solver/strategies/random.js';
import {refillBand} from '../../source/solver/strips/band.js';
import {runPass} from '../../source/solver/strips/pass.js';
import {anyGarden, contextFor, finish} from '../helpers/gardens.js';

function grown(garden, seed) {
	const context = contextFor(garden, {seed});
	finish(randomGrowth.run(context));
	return context;
}

const efforts = fc.record({
	height: fc.integer({min: 3, max: 10}),
	length: fc.integer({min: 3, max: 90}),
	beam: fc.integer({min: 1, max: 40}),
});

test('without noise, no window loses a leaf or breaks the tree, whatever its size and beam', () => {
	fc.assert(
		fc.property(anyGarden(30, 60), efforts, fc.nat(7), fc.nat(), (garden, effort, orientation, seed) => {
			const {maze, helpers} = grown(garden, seed);
			const {area} = garden;
			const band = orientation % 2 === 0 ? area : {...area, rows: area.columns, columns: area.rows};
			let before = maze.leaves;
			for (const _ of refillBand(
				maze,
				{...effort, noise: 0, lean: 0, area, band, orientation, seed},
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

test('bands that never see each other still make one tree, at every window', () => {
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
						lean: 0,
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

import fc from 'fast-check';
import {expect, test} from 'vitest';
import {gradeOf} from '../../source/basics/numbers.js';
import {Maze} from '../../source/garden/maze.js';
import {layGarden} from '../../source/garden/terrain.js';
import {solve} from '../../source/index.js';
import {analyzedMazeFor} from '../../source/lenses/analyzed-maze.js';
import {lossIn, worstPlaces} from '../../source/lenses/loss-lens.js';
import {LossMeter} from '../../source/lenses/loss-meter.js';
import {ZoomedOutMaze} from '../../source/lenses/overview.js';
import {BUSH, FOLIAGE, LEAF, LIMB, LOSS, QUIET, ROCK, SWATCHES, TRUNK} from '../../source/lenses/swatches.js';
import {treeLens} from '../../source/lenses/tree-lens.js';
import {SubtreeWeigher} from '../../source/lenses/weights.js';
import {LEAF_WORTH} from '../../source/solver/bound/patterns.js';
import {comb, layTrunk} from '../../source/solver/growth/combs.js';
import {OrientedArea} from '../../source/solver/oriented-area.js';
import {anyGarden, finish} from '../helpers/gardens.js';

function subjectOf(maze) {
	const analyzed = analyzedMazeFor(maze.garden);
	analyzed.cells.set(maze.cells);
	new SubtreeWeigher().grade(maze.cells, maze.garden.stride, analyzed.grades);
	return analyzed;
}

function pixelsOf(maze, side) {
	const overview = new ZoomedOutMaze(subjectOf(maze), treeLens, side);
	return Array.from({length: overview.height}, (_, y) =>
		Array.from({length: overview.width}, (_, x) => overview.swatchAt(x, y)),
	);
}

test('the lighter cell of each edge weighs as much as the smaller part of the tree, if that edge is cut', async () => {
	await fc.assert(
		fc.asyncProperty(anyGarden(12), fc.nat(), async (garden, seed) => {
			const {maze} = await solve(garden, {strategy: 'random', seed});
			const weights = new SubtreeWeigher().weigh(maze.cells, garden.stride);
			const openBeside = cell => garden.neighbors(cell).filter(next => maze.isOpen(next));
			for (const cell of garden.freeCells().filter(each => maze.isOpen(each))) {
				const edges = openBeside(cell).map(other => {
					const part = new Set([cell]);
					for (const each of part) for (const next of openBeside(each)) if (next !== other) part.add(next);
					return Math.min(part.size, maze.size - part.size);
				});
				expect(openBeside(cell).map(other => Math.min(weights[cell], weights[other]))).toEqual(edges);
				expect(weights[cell]).toBe(Math.max(0, ...edges));
			}
		}),
		{numRuns: 40},
	);
});

test('grades follow the logarithm', () => {
	expect([0, 1, 2, 3, 4, 1024, 2 ** 23].map(gradeOf)).toEqual([0, 1, 9, 13, 17, 81, 185]);
});

test("anyone's losses add up to the gap to a true bound, however the garden is cut into bands", {
	tags: 'slow',
}, async () => {
	await fc.assert(
		fc.asyncProperty(
			anyGarden(7, 12),
			fc.constantFrom('random', 'greedy'),
			fc.integer({min: 1, max: 6}),
			async (garden, strategy, height) => {
				const {maze, leaves} = await solve(garden, {strategy});
				fc.pre(leaves > 0);
				const bands = [];
				for (let row = -1; row <= garden.rows; row += height)
					bands.push({row, rows: Math.min(height, garden.rows + 1 - row)});
				const {losses} = analyzedMazeFor(garden);
				const total = new LossMeter(garden, bands).measureAll(maze.cells, losses);
				expect(losses.reduce((sum, loss) => sum + loss, 0)).toBe(total - leaves * LEAF_WORTH);
				expect(total / LEAF_WORTH).toBeGreaterThanOrEqual((await solve(garden, {strategy: 'exact'})).leaves);
			},
		),
		{numRuns: 30},
	);
});

test('the worst place is where a good maze has been spoilt, and a seam does not pass for one', {
	tags: 'slow',
}, async () => {
	const garden = layGarden({rows: 48, columns: 48, rocks: 10});
	const {maze} = await solve(garden, {steps: 1500, threads: 1});
	const spoilt = {row: 34, column: 6, rows: 6, columns: 6};
	for (let at = 0; at < 36; at++) {
		const cell = garden.cellAt(spoilt.row + Math.floor(at / 6), spoilt.column + (at % 6));
		if (maze.isLeaf(cell)) maze.close(cell);
	}

	const [whole, cut] = [undefined, [-1, 24].map(row => ({row, rows: 25}))].map(bands => {
		const analyzed = subjectOf(maze);
		new LossMeter(garden, bands).measureAll(maze.cells, analyzed.losses);
		return analyzed;
	});
	const [{area}] = worstPlaces(cut, 5);
	expect(Math.abs(area.row - spoilt.row)).toBeLessThanOrEqual(4);
	expect(Math.abs(area.column - spoilt.column)).toBeLessThanOrEqual(4);
	expect(lossIn(cut, garden.area) - lossIn(whole, garden.area)).toBeLessThan(1.5);
});

test('zoomed out, rocks show in their true share before there is any maze', () => {
	const pixels = pixelsOf(new Maze(layGarden({rows: 400, columns: 400, rocks: 20})), 8).flat();
	expect(pixels.filter(swatch => swatch === ROCK).length / pixels.length).toBeCloseTo(0.2, 1);
});

test('zoomed out, the teeth of a comb stay apart', () => {
	const maze = new Maze(layGarden({rows: 120, columns: 200, kind: 'open'}));
	finish(layTrunk(maze, new OrientedArea(maze.garden, maze.garden.area, 0), comb));
	const column = pixelsOf(maze, 3).map(row => (LIMB.includes(row[10]) ? '-' : ' '));
	expect(column.join('')).toContain('- '.repeat(15));
});

test('the inks climb in lightness, in true colour and among 256', () => {
	const level = value => (value === 0 ? 0 : 55 + 40 * value);
	const rgbOf = index =>
		index >= 232
			? new Array(3).fill(8 + 10 * (index - 232))
			: [36, 6, 1].map(place => level(Math.floor((index - 16) / place) % 6));
	const lightness = rgb =>
		[0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => sum + weight * (rgb[at] / 255) ** 2.2, 0);
	for (const scale of [
		[BUSH, ROCK, LEAF, ...TRUNK],
		[BUSH, FOLIAGE, ...LIMB],
		[QUIET.bush, QUIET.rock, QUIET.leaf, QUIET.trunk, ...LOSS],
	]) {
		for (const colorOf of [swatch => SWATCHES[swatch].rgb, swatch => rgbOf(SWATCHES[swatch].xterm)]) {
			const values = scale.map(swatch => lightness(colorOf(swatch)));
			expect(values).toEqual(values.toSorted((a, b) => a - b));
		}
	}
});

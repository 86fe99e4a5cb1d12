import fc from 'fast-check';
import {expect, test} from 'vitest';
import {inspectTree} from '../../source/garden/tree.js';
import {parseGarden} from '../../source/index.js';
import {runBuiltIn} from '../../source/solver/built-in.js';
import {anyGarden, contextFor, finish, grown, MEADOW, trueLeaves} from '../helpers/gardens.js';

const meadow = parseGarden(MEADOW);

function areaIn({rows, columns}, [top, left, height, width]) {
	const [row, column] = [top % rows, left % columns];
	return {row, column, rows: 1 + (height % (rows - row)), columns: 1 + (width % (columns - column))};
}

test.each(['strips', 'greedy', 'random'])('%s on an area changes nothing outside it at any step', name => {
	const property = (garden, numbers, seed, isEmpty, steps) => {
		const context = contextFor(garden, {seed, maze: isEmpty ? undefined : grown(garden, 'random', seed)});
		const {maze} = context;
		const area = areaIn(garden, numbers);
		const outside = garden.freeCells().filter(cell => !garden.isIn(area, cell));
		const openOutside = () => outside.filter(cell => maze.isOpen(cell)).join();
		const [before, leaves] = [openOutside(), maze.leaves];
		for (const _ of runBuiltIn(context, name, {area, steps})) {
			expect(openOutside()).toEqual(before);
			expect(inspectTree(maze).treeError).toBeUndefined();
		}

		expect(openOutside()).toEqual(before);
		expect(trueLeaves(maze)).toBe(maze.leaves);
		expect(maze.leaves).toBeGreaterThanOrEqual(leaves);
	};

	const numbers = fc.array(fc.nat(100), {minLength: 4, maxLength: 4});
	fc.assert(fc.property(anyGarden(22), numbers, fc.nat(), fc.boolean(), fc.integer({min: 1, max: 30}), property), {
		numRuns: 150,
	});
});

test('the strips win leaves in a part of a poor maze', () => {
	const context = contextFor(meadow, {maze: grown(meadow, 'random')});
	const {leaves} = context.maze;
	finish(runBuiltIn(context, 'strips', {area: {row: 4, column: 8, rows: 14, columns: 20}, steps: 100}));
	expect(context.maze.leaves).toBeGreaterThan(leaves + 10);
});

test('a built-in takes the steps that it is given', () => {
	expect([...runBuiltIn(contextFor(meadow), 'strips', {steps: 250})]).toHaveLength(250);
});

test.each([
	['nobody', {}, /unknown strategy/],
	['strips', {steps: 0}, /steps is 0/],
	['exact', {area: meadow.area}, /only the whole garden/],
	['strips', {area: {row: 99, column: 0, rows: 2, columns: 2}}, /an area is/],
	['strips', {area: {row: 0, column: 0}}, /an area is/],
])('%s with %j is refused', (name, options, message) => {
	expect(() => finish(runBuiltIn(contextFor(meadow), name, options))).toThrow(message);
});

test('a built-in refuses an invalid maze', () => {
	const context = contextFor(meadow);
	const free = meadow.freeCells();
	for (const cell of [free[0], free.at(-1)]) context.maze.open(cell);
	expect(() => finish(runBuiltIn(context, 'strips', {steps: 5}))).toThrow(/given an invalid maze: not connected/);
});

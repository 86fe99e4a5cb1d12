import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Random} from '../../source/garden/random.js';
import {layGarden} from '../../source/garden/terrain.js';
import {check, formatGarden, formatMaze, repair} from '../../source/index.js';
import {anyGarden, EXAMPLE_MAZE, gardenOf, grown, lines, referenceLeaves} from '../helpers/gardens.js';

const differences = (first, second) => [...first].filter((cell, at) => cell !== second[at]).length;

/** A maze's text with some cells overwritten, each by one of `marks`. */
function damaged(text, count, random, marks) {
	const cells = [...text];
	const places = cells.flatMap((cell, at) => (marks.includes(cell) ? [at] : []));
	for (let left = places.length > 0 ? count : 0; left > 0; left--) {
		const at = random.pick(places);
		cells[at] = random.pick([...marks].filter(mark => mark !== cells[at]));
	}

	return cells.join('');
}

test('any damage is repaired, and every changed cell is counted once', () => {
	const property = (garden, seed, count) => {
		const text = damaged(formatMaze(grown(garden, 'random', seed)), count, new Random(seed), '.X#');
		const {maze, leaves, changed, rocks, cut, joined, dropped} = repair(garden, text);
		const mended = formatMaze(maze);
		expect(check(garden, mended)).toMatchObject({valid: true, leaves});
		expect(referenceLeaves(mended)).toBe(leaves);
		expect(changed).toBe(differences(text, mended));
		expect(rocks + cut + joined + dropped).toEqual(changed);
	};

	fc.assert(fc.property(anyGarden(24), fc.nat(), fc.oneof(fc.nat(6), fc.nat(600)), property), {numRuns: 400});
});

test('a valid maze comes back unchanged', () => {
	const property = (garden, strategy, seed) => {
		const maze = grown(garden, strategy, seed);
		for (const given of [maze, formatMaze(maze)]) {
			const result = repair(garden, given);
			expect(formatMaze(result.maze)).toBe(formatMaze(maze));
			expect(result.changed).toBe(0);
		}
	};

	fc.assert(fc.property(anyGarden(24), fc.constantFrom('random', 'greedy'), fc.nat(), property));
});

test.each([0, 15, 30])(
	'among %i percent of rocks, a few tree errors cost a few cells each, wherever they are',
	{tags: 'slow'},
	rocks => {
		const garden = layGarden({rows: 60, columns: 60, rocks, seed: 1});
		for (const strategy of ['greedy', 'random']) {
			const text = formatMaze(grown(garden, strategy));
			const costs = Array.from({length: 60}, (_, seed) => {
				const errorCells = 1 + (seed % 5);
				return repair(garden, damaged(text, errorCells, new Random(seed), '.X')).changed / errorCells;
			});
			expect(Math.max(...costs)).toBeLessThanOrEqual(8);
			expect(costs.reduce((sum, cost) => sum + cost) / costs.length).toBeLessThan(2);
		}
	},
);

test('a cut through the trunk is joined, however wide, and a speck far off is dropped', () => {
	const garden = gardenOf(['.'.repeat(20)]);
	expect(repair(garden, lines('.......XXXXX........'))).toMatchObject({changed: 5, joined: 5});
	expect(repair(garden, lines('.......XXXXXXXXXXXX.'))).toMatchObject({changed: 1, dropped: 1});
});

test('a piece behind rocks is dropped', () => {
	const {maze, dropped} = repair(gardenOf(['...#....']), lines('...#....'));
	expect(formatMaze(maze)).toBe(lines('XXX#....'));
	expect(dropped).toBe(3);
});

test.each([0, 10, 30])('a bare garden with %i percent of rocks keeps most of its cells', rocks => {
	const garden = layGarden({rows: 80, columns: 80, rocks, seed: 2});
	const {maze} = repair(garden, formatGarden(garden).replace(/.*\n/, ''));
	expect(referenceLeaves(formatMaze(maze))).toBeGreaterThan(0);
	expect(maze.size).toBeGreaterThan(0.55 * garden.freeCells().length);
});

test('what is no maze of the garden is refused', () => {
	const garden = gardenOf(['...']);
	expect(() => repair(garden, EXAMPLE_MAZE)).toThrow(/line 1/);
	expect(() => repair(garden, grown(gardenOf(['.#.']), 'greedy'))).toThrow('another garden');
});

import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Maze} from '../../source/garden/maze.js';
import {Random} from '../../source/garden/random.js';
import {anyGarden, gardenOf, trueLeaves} from '../helpers/gardens.js';

test('counts stay true through any changes, and a maze that is not marked unproven is a tree', () => {
	fc.assert(
		fc.property(anyGarden(5), fc.array(fc.nat(), {maxLength: 40}), (garden, picks) => {
			const free = garden.freeCells();
			fc.pre(free.length > 0);
			const maze = new Maze(garden);
			for (const pick of picks) {
				maze.toggle(free[pick % free.length]);
				const open = free.filter(cell => maze.isOpen(cell));
				const leaves = open.filter(cell => garden.neighbors(cell).filter(next => maze.isOpen(next)).length === 1);
				expect(maze.size).toBe(open.length);
				expect(maze.leaves).toBe(leaves.length);
				expect(Maze.from(garden, maze.cells).leaves).toBe(leaves.length);
				if (!maze.isUnproven) expect(trueLeaves(maze)).toBe(leaves.length);
			}
		}),
	);
});

test('only a free cell can open', () => {
	const garden = gardenOf(['.#']);
	expect(() => new Maze(garden).open(garden.cellAt(0, 1))).toThrow('row 1, column 2: it is rock');
	for (const cell of [-1, 1e6, 0.5, undefined]) expect(() => new Maze(garden).open(cell)).toThrow('not a cell');
});

test('each seed has its own numbers, however large', () => {
	const first = seed => new Random(seed).next();
	expect(new Set([0, 1, 2, 2 ** 32 + 1].map(first)).size).toBe(4);
	expect(first(7)).toBe(first(7));
});

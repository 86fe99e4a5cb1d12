// Marks, paths, and the effect of toggling a cell.
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {effectOfToggling} from '../../source/garden/effect.js';
import {Maze} from '../../source/garden/maze.js';
import {MazeReader} from '../../source/garden/parse-maze.js';
import {Random} from '../../source/garden/random.js';
import {parseGarden} from '../../source/index.js';
import {anyGarden, gardenOf, grown, lines, MEADOW} from '../helpers/gardens.js';

const stateOf = maze => [Buffer.from(maze.cells).toString('hex'), maze.leaves, maze.size];
const meadow = parseGarden(MEADOW);

test('undo restores every byte, to any mark and in any order', () => {
	const action = fc.constantFrom('toggle', 'toggle', 'toggle', 'mark', 'undo', 'clear', 'load');
	const property = (garden, actions, seed) => {
		const [maze, other, random] = [grown(garden, 'random'), grown(garden, 'greedy'), new Random(seed)];
		const free = garden.freeCells();
		const marks = [[maze.mark(), stateOf(maze)]];
		for (const name of [...actions, 'undo']) {
			if (name === 'toggle' && free.length > 0) maze.toggle(random.pick(free));
			if (name === 'mark') marks.push([maze.mark(), stateOf(maze)]);
			if (name === 'clear') maze.clear();
			if (name === 'load') maze.load(other.cells);
			if (name !== 'undo') continue;
			const [mark, state] = random.pick(marks);
			maze.undo(mark);
			expect(stateOf(maze)).toEqual(state);
		}
	};

	fc.assert(fc.property(anyGarden(16), fc.array(action, {maxLength: 80, size: 'max'}), fc.nat(), property));
});

test('a mark outlasts any number of changes, and belongs to its maze', () => {
	const [maze, random, free] = [grown(meadow, 'random'), new Random(1), meadow.freeCells()];
	const [mark, state] = [maze.mark(), stateOf(maze)];
	for (let count = 0; count < 20_000; count++) maze.toggle(random.pick(free));
	maze.undo(mark);
	expect(stateOf(maze)).toEqual(state);
	expect(() => new Maze(meadow).undo(mark)).toThrow('the same maze');
	expect(() => maze.undo(3)).toThrow('takes a mark');
});

test('a path leads from one open cell to the other, and through none twice', () => {
	const property = (garden, seed) => {
		const [maze, random] = [grown(garden, 'random', seed), new Random(seed)];
		const open = garden.freeCells().filter(cell => maze.isOpen(cell));
		fc.pre(open.length > 0);
		const [from, to] = [random.pick(open), random.pick(open)];
		const path = maze.path(from, to);
		expect(path[0]).toEqual(from);
		expect(path.at(-1)).toEqual(to);
		expect(new Set(path).size).toBe(path.length);
		expect(path.slice(1).every((cell, at) => maze.isOpen(cell) && garden.neighbors(cell).includes(path[at]))).toBe(
			true,
		);
	};

	fc.assert(fc.property(anyGarden(20), fc.nat(), property));
});

function mazeOf(...rows) {
	const garden = gardenOf(rows.map(row => row.replaceAll('X', '.')));
	return new MazeReader(garden).push(lines(...rows)).end().maze;
}

test('there is no path to a bush, to another piece, or beyond the limit', () => {
	const maze = mazeOf('..........X.');
	const lengthTo = (column, limit) => maze.path(maze.garden.cellAt(0, 0), maze.garden.cellAt(0, column), limit)?.length;
	expect(lengthTo(10)).toBeUndefined();
	expect(lengthTo(11)).toBeUndefined();
	expect(lengthTo(9, 4)).toBeUndefined();
	expect(lengthTo(9, 10)).toBe(10);
});

test.each([
	[['...', 'XXX'], 1, 1, '+1 leaf'],
	[['...', 'XXX'], 1, 0, 'same leaves'],
	[['...', 'X.X'], 1, 1, '-1 leaf'],
	[['...', '.#.', '.X.'], 2, 1, 'closes a cycle of 8'],
	[['...', '.#.', '...'], 2, 1, 'breaks a cycle, +2 leaves'],
	[['.......'], 0, 2, 'cuts off 2 cells'],
	[['......', 'XX.XXX'], 0, 2, 'cuts off 3 cells'],
	[['.X.'], 0, 1, 'joins 2 pieces'],
	[['.XX'], 0, 2, 'starts a piece of its own'],
	[['XX'], 0, 0, 'starts the tree'],
	[['.#'], 0, 1, 'a rock stays a rock'],
])('in %j, toggling row %i, column %i: %s', (rows, row, column, text) => {
	const maze = mazeOf(...rows);
	expect(effectOfToggling(maze, maze.garden.cellAt(row, column))).toBe(text);
});

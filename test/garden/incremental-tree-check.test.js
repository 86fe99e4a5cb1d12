import {expect, test} from 'vitest';
import {IncrementalTreeCheck} from '../../source/garden/incremental-tree-check.js';
import {Maze} from '../../source/garden/maze.js';
import {Random} from '../../source/garden/random.js';
import {layGarden} from '../../source/garden/terrain.js';
import {inspectTree} from '../../source/garden/tree.js';
import {solve} from '../../source/index.js';

test('a quick look never takes a broken maze for a tree, and passes most local moves', {tags: 'slow'}, async () => {
	const garden = layGarden({rows: 150, columns: 150, rocks: 5});
	const {maze} = await solve(garden, {strategy: 'random'});
	const random = new Random(4);
	const counts = {quick: 0, tree: 0, broken: 0};
	for (let trial = 0; trial < 12_000; trial++) {
		maze.log.clear();
		const watch = new IncrementalTreeCheck(maze);
		const [row, column] = [random.integer(148), random.integer(148)];
		const near = () => garden.cellAt(row + random.integer(3), column + random.integer(3));
		const cells = [near(), near(), near(), near()].filter(cell => !garden.isRock(cell));
		for (const cell of cells) maze.toggle(cell);
		if (maze.isUnproven && maze.surplusEdges === 0) {
			const [isQuick, isTree] = [watch.isSurelyTree(), !inspectTree(maze).treeError];
			expect(isQuick && !isTree).toBe(false);
			counts.quick += Number(isQuick);
			counts[isTree ? 'tree' : 'broken']++;
		}

		for (const cell of cells) maze.toggle(cell);
	}

	expect(counts.broken).toBeGreaterThan(100);
	expect(counts.quick).toBeGreaterThan(Math.max(100, counts.tree / 2));
});

test('a ring that touches nothing is not taken for the whole maze', () => {
	const garden = layGarden({rows: 300, columns: 300, kind: 'open'});
	const maze = new Maze(garden);
	for (const column of [0, 1]) maze.open(garden.cellAt(0, column));
	const watch = new IncrementalTreeCheck(maze);
	for (const corner of [0, 1, garden.stride, garden.stride + 1]) maze.open(garden.cellAt(9, 9) + corner);
	expect(maze.surplusEdges).toBe(0);
	expect(watch.findTreeError().kind).toBe('cut off');
});

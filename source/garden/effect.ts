import {counted, grouped, leafCount} from '../basics/words.js';
import type {Cell} from './garden.js';
import type {Maze} from './maze.js';

/** What toggling a cell would do, in a few words. The maze may be invalid. */
export function effectOfToggling(maze: Maze, cell: Cell): string {
	if (maze.garden.isRock(cell)) return 'a rock stays a rock';
	const around = maze.garden.neighbors(cell).filter(next => maze.isOpen(next));
	if (!maze.isOpen(cell)) {
		if (around.length === 0) return maze.size === 0 ? 'starts the tree' : 'starts a piece of its own';
		if (around.length === 1) return gainText(maze, cell, around);
		const path = maze.search.join(around);
		return path ? `closes a cycle of ${grouped(path.length + 1)}` : `joins ${around.length} pieces`;
	}

	if (around.length === 0) return 'removes a lone cell';
	if (around.length === 1) return gainText(maze, cell, around);
	const sizes = maze.search.piecesWithout(cell, around);
	const finished = sizes.reduce((sum, size) => sum + size, 0);
	// When the tree falls apart, the cells of every piece but the largest are reported as cut off.
	const rest = maze.size - 1 - finished;
	const lost = finished + rest - Math.max(rest, ...sizes);
	return lost === 0 ? `breaks a cycle, ${gainText(maze, cell, around)}` : `cuts off ${counted(lost, 'cell')}`;
}

function gainText(maze: Maze, cell: Cell, around: Cell[]): string {
	const change = maze.isOpen(cell) ? -1 : 1;
	const gainAt = (degree: number): number => Number(degree + change === 1) - Number(degree === 1);
	const gain = around.reduce((sum, next) => sum + gainAt(maze.openNeighbors(next)), around.length === 1 ? change : 0);
	return gain === 0 ? 'same leaves' : `${gain > 0 ? '+' : '-'}${leafCount(Math.abs(gain))}`;
}

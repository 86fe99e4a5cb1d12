import {type Area, type Cell, type Garden, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Step} from '../strategy.js';
import {openGates} from './gates.js';
import {Grower} from './grower.js';
import {movesPerStep} from './pace.js';
import type {RegionExtent} from './regions.js';

export function* growRegion(maze: Maze, {first}: RegionExtent): Generator<Step> {
	const grower = new Grower(maze);
	grower.sprout(seedNear(maze.garden, first));
	yield* growToEnd(maze, grower);
}

export function* resumeGrowth(maze: Maze): Generator<Step> {
	const grower = new Grower(maze);
	for (let cell = 0; cell < maze.cells.length; cell++) grower.enqueue(cell);
	yield* growToEnd(maze, grower);
}

export function* growWithin(maze: Maze, area: Area): Generator<Step> {
	const grower = new Grower(maze);
	grower.clipArea = area;
	for (const cell of startsWithin(maze, area)) {
		maze.open(cell);
		grower.enqueueAround(cell);
	}

	yield* advance(maze, grower);
}

/** The open cells in or next to an area, from which growth can start. For an empty maze, one free cell of the area. */
export function startsWithin(maze: Maze, {row, column, rows, columns}: Area): Cell[] {
	const {garden} = maze;
	const margin = Math.sign(maze.size);
	const starts: Cell[] = [];
	for (let y = row - margin; y < row + rows + margin; y++) {
		for (let x = column - margin; x < column + columns + margin; x++) {
			const cell = garden.cellAt(y, x);
			if (maze.size === 0 && !garden.isRock(cell)) return [cell];
			if (maze.isOpen(cell)) starts.push(cell);
		}
	}

	return starts;
}

export function openCells({cells, size}: Maze): Int32Array {
	const open = new Int32Array(size);
	for (let cell = 0, count = 0; cell < cells.length; cell++) {
		if (cells[cell] & OPEN) open[count++] = cell;
	}

	return open;
}

/** The first cell to open: one down and right of `corner`, to have leaves all round. If blocked, `corner` itself. */
function seedNear(garden: Garden, corner: Cell): Cell {
	const inner = corner + garden.stride + 1;
	return garden.isRock(corner + 1) || garden.isRock(inner) ? corner : inner;
}

function* growToEnd(maze: Maze, grower: Grower): Generator<Step> {
	yield* advance(maze, grower);
	yield* openGates(maze, 'size');
}

function* advance(maze: Maze, grower: Grower): Generator<Step> {
	const moves = movesPerStep(maze.garden);
	const step = {phase: 'growing'};
	do yield step;
	while (grower.advance(moves));
	yield step;
}

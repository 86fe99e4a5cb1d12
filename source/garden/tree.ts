import {EACH_BYTE, selectOpen} from './bytes.js';
import {flood, pieces} from './flood.js';
import {type Cell, DEGREE, type Garden} from './garden.js';
import type {Maze} from './maze.js';

/** Why a maze is invalid, and every cell involved. The first cell is the one that `reason` names. */
export type TreeError = {kind: 'cycle' | 'cut off' | 'changed rock'; reason: string; cells: Cell[]};

export function placeOf(garden: Garden, cell: Cell): string {
	return `row ${garden.rowOf(cell) + 1}, column ${garden.columnOf(cell) + 1}`;
}

/** Checks a maze from its open cells alone, without relying on its cached counts. */
export function inspectTree(maze: Maze): {leaves: number; treeError?: TreeError} {
	const {stride} = maze.garden;
	const open = selectOpen(maze.cells);
	const {size, edges, leaves} = measure(open, stride);
	if (size === 0) return {leaves};
	if (flood(open, stride, open.indexOf(1)).length < size) return {leaves: 0, treeError: cutOffError(maze)};
	return edges === size - 1 ? {leaves} : {leaves: 0, treeError: cycleError(maze)};
}

/** Reads four cells at a time as a 32-bit word. Multiplying by `EACH_BYTE` sums a word's bytes into its top byte. */
function measure(open: Uint8Array, stride: number): {size: number; edges: number; leaves: number} {
	const view = new DataView(open.buffer);
	let size = 0;
	let ends = 0;
	let leaves = 0;
	// The last four cells read may reach into the border. The cells below them, outside the grid, are taken as closed.
	const end = open.length - stride - 1;
	for (let cell = stride + 1; cell < end; cell += 4) {
		const own = view.getInt32(cell, true);
		const below = cell + stride + 4 <= open.length ? view.getInt32(cell + stride, true) : 0;
		const around =
			view.getInt32(cell - stride, true) + view.getInt32(cell - 1, true) + view.getInt32(cell + 1, true) + below;
		const degrees = around & (own * DEGREE);
		size += Math.imul(own, EACH_BYTE) >> 24;
		ends += Math.imul(degrees, EACH_BYTE) >> 24;
		leaves += Math.imul(degrees & ~(degrees >> 1) & EACH_BYTE, EACH_BYTE) >> 24;
	}

	return {size, edges: ends / 2, leaves};
}

function cutOffError({cells: bytes, garden}: Maze): TreeError {
	let count = 0;
	let main = {start: 0, size: 0};
	for (const piece of pieces(selectOpen(bytes), garden.stride)) {
		count++;
		if (piece.length > main.size) main = {start: piece[0], size: piece.length};
	}

	const rest = selectOpen(bytes);
	flood(rest, garden.stride, main.start);
	const cells: Cell[] = [];
	for (let cell = rest.indexOf(1); cell >= 0; cell = rest.indexOf(1, cell + 1)) cells.push(cell);
	const reason = `not connected: ${placeOf(garden, cells[0])} is cut off from the largest of ${count} pieces; join them or plant bushes on the rest`;
	return {kind: 'cut off', reason, cells};
}

function cycleError(maze: Maze): TreeError {
	const cells = findCycle(maze);
	const reason = `has a cycle of ${cells.length} cells through ${placeOf(maze.garden, cells[0])}; plant a bush on it`;
	return {kind: 'cycle', reason, cells};
}

/** Searches breadth first until two branches meet, then follows both back to where they parted. */
function findCycle(maze: Maze): Cell[] {
	const root = maze.firstOpenCell();
	const parents = new Int32Array(maze.cells.length);
	parents[root] = root;
	const pathToRoot = (cell: Cell): Cell[] => {
		const path = [cell];
		for (let at = cell; at !== root; at = parents[at]) path.push(parents[at]);
		return path;
	};

	const queue = [root];
	for (const cell of queue) {
		for (const step of maze.garden.steps) {
			const next = cell + step;
			if (!maze.isOpen(next) || next === parents[cell]) continue;
			if (parents[next] !== 0) return joinPaths(pathToRoot(cell), pathToRoot(next));
			parents[next] = cell;
			queue.push(next);
		}
	}

	throw new Error('A connected maze with too many edges must have a cycle');
}

function joinPaths(first: Cell[], second: Cell[]): Cell[] {
	while (first.at(-2) === second.at(-2)) {
		first.pop();
		second.pop();
	}

	return [...first.reverse(), ...second.slice(0, -1)];
}

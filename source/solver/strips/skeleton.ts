import {type Area, type Cell, DEGREE, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {ArrayPool} from './array-pool.js';

const OPEN_DEGREES = new Uint8Array(256).map((_, value) => (value & OPEN ? value & DEGREE : 0));

/**
 * Marks the cells of a band that lie on a path between two places where the tree crosses the band's seams. A seam is
 * the two rows between bands, which no band refills. While the marked cells stay open, the band connects the same
 * crossings as before, so the other bands can rely on the snapshot of it that they started from.
 */
export function pinSkeleton(maze: Maze, band: Area, arena: ArrayPool): Uint8Array {
	const {cells, garden} = maze;
	const degrees = arena.allocate(Uint8Array, cells.length);
	// The first cell of each row, for the band plus the nearer row or column of each seam.
	const starts = Array.from({length: band.rows + 2}, (_, row) => garden.cellAt(band.row - 1 + row, band.column - 1));
	for (const start of starts) {
		for (let cell = start; cell < start + band.columns + 2; cell++) degrees[cell] = OPEN_DEGREES[cells[cell]];
	}

	for (const start of starts) {
		for (let cell = start; cell < start + band.columns + 2; cell++) pruneLeaf(degrees, cell, garden.stride);
	}

	return degrees;
}

/** Removes a leaf, and each leaf that this exposes. A cell whose last neighbour lies across a seam is kept. */
function pruneLeaf(degrees: Uint8Array, leaf: Cell, stride: number): void {
	for (let cell = leaf; degrees[cell] === 1; ) {
		const step =
			Math.imul(isKept(degrees, cell + stride) - isKept(degrees, cell - stride), stride) +
			isKept(degrees, cell + 1) -
			isKept(degrees, cell - 1);
		if (step === 0) return;
		degrees[cell] = 0;
		cell += step;
		degrees[cell]--;
	}
}

function isKept(degrees: Uint8Array, cell: Cell): number {
	return (degrees[cell] + DEGREE) >> 3;
}

import {type Area, type Cell, DEGREE, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {ArrayPool} from './array-pool.js';

const OPEN_DEGREES = new Uint8Array(256).map((_, value) => (value & OPEN ? value & DEGREE : 0));

/**
 * Returns non-zero for the band's skeleton: its cells on paths between two places where the tree crosses a seam (the
 * two rows between bands, which no band refills). While those cells stay open the band connects the same crossings as
 * before, so the other bands can rely on the copy of it that they started from.
 */
export function pinSkeleton(maze: Maze, band: Area, pool: ArrayPool): Uint8Array {
	const {cells, garden} = maze;
	const degrees = pool.allocate(Uint8Array, cells.length);
	// The first cell of each row of the band, after the band is widened by one cell on every side.
	const starts = Array.from({length: band.rows + 2}, (_, row) => garden.cellAt(band.row - 1 + row, band.column - 1));
	for (const start of starts) {
		for (let cell = start; cell < start + band.columns + 2; cell++) degrees[cell] = OPEN_DEGREES[cells[cell]];
	}

	for (const start of starts) {
		for (let cell = start; cell < start + band.columns + 2; cell++) pruneLeaf(degrees, cell, garden.stride);
	}

	return degrees;
}

/** Removes a leaf from `degrees`, and each leaf that this exposes. Keeps a cell that leads on into another band. */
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

import {type Area, type Cell, DEGREE, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';

/**
 * Marks the cells of a band that lie on a path between two places where the tree crosses the band's seams. A seam is
 * two rows that no band refills, one on either side of the line. While its marked cells stay open, a band joins the
 * same crossings as before, whatever else it does; so its neighbours can trust what they saw of it when they began.
 */
export function pinSkeleton({cells, garden}: Maze, band: Area): Uint8Array {
	const degrees = new Uint8Array(cells.length);
	// The band and its own side of each seam.
	const forEachCell = (visit: (cell: Cell) => void): void => {
		for (let row = band.row - 1; row <= band.row + band.rows; row++) {
			const start = garden.cellAt(row, band.column);
			for (let cell = start - 1; cell <= start + band.columns; cell++) visit(cell);
		}
	};

	forEachCell(cell => {
		if (cells[cell] & OPEN) degrees[cell] = cells[cell] & DEGREE;
	});

	// Pluck leaves until none is left. A cell whose last neighbour lies across a seam is a crossing, and stays.
	const {stride} = garden;
	forEachCell(first => {
		for (let cell = first; degrees[cell] === 1; ) {
			let next = cell + stride;
			if (degrees[cell - stride]) next = cell - stride;
			else if (degrees[cell - 1]) next = cell - 1;
			else if (degrees[cell + 1]) next = cell + 1;
			else if (!degrees[next]) break;
			degrees[cell] = 0;
			degrees[next]--;
			cell = next;
		}
	});
	return degrees;
}

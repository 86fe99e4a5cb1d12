import type {Area, Garden} from '../../garden/garden.js';
import {likelyPrice} from '../bound/patterns.js';
import {Relaxation} from '../bound/relaxation.js';
import {split, tileOf} from '../bound/tiles.js';

/**
 * A cell has a price for closed, leaf and trunk: how far that choice lowers the bound's relaxation, in 255ths of a
 * leaf. The relaxation sees far more than a window, so favouring cheap choices makes distant parts of the maze fit
 * together.
 */
export const CELL_PRICES_BYTES = 3;

export type CellPriceJob = {area: Area; sweeps: number};

/** Cells are priced in square tiles of at most this side, so that a tile's messages stay in the processor's cache. */
const TILE_SIDE = 160;
/** Prices near a tile's edge ignore the cells beyond it, so a margin this wide is computed and discarded. */
const MARGIN = 5;

export function cellPriceAreas(area: Area): Area[] {
	return split(area, Math.ceil(area.rows / TILE_SIDE), Math.ceil(area.columns / TILE_SIDE));
}

/** Idle relaxations, which the runs on this thread share in order to reuse their memory. */
const relaxationPool: Relaxation[] = [];

/** Computes the cell prices of an area. Yields `undefined` meanwhile, and finally a `WindowRefill` with no changes. */
export function* fillCellPrices(
	garden: Garden,
	cellPrices: Uint8Array,
	{area, sweeps}: CellPriceJob,
): Generator<{area: Area; changes: []} | undefined> {
	const relaxation = relaxationPool.pop() ?? new Relaxation();
	const [row, column] = [Math.max(area.row - MARGIN, -1), Math.max(area.column - MARGIN, -1)];
	const rows = Math.min(area.row + area.rows + MARGIN, garden.rows + 1) - row;
	const columns = Math.min(area.column + area.columns + MARGIN, garden.columns + 1) - column;
	const tile = tileOf(garden, {row, column, rows, columns});
	for (const rowsLeft of relaxation.solve(tile, {price: likelyPrice([tile]), sweeps})) if (rowsLeft % rows === 0) yield;
	for (let y = area.row; y < area.row + area.rows; y++) {
		const first = (y - row) * columns + area.column - column;
		cellPrices.set(
			relaxation.reducedCosts.subarray(CELL_PRICES_BYTES * first, CELL_PRICES_BYTES * (first + area.columns)),
			CELL_PRICES_BYTES * garden.cellAt(y, area.column),
		);
	}

	relaxationPool.push(relaxation);
	yield {area, changes: []};
}

import type {Area, Garden} from '../../garden/garden.js';
import {likelyPrice} from '../bound/patterns.js';
import {Relaxation} from '../bound/relaxation.js';
import {split, tileOf} from '../bound/tiles.js';

/**
 * A guide has three bytes for each cell: how far closing it, making it a leaf and making it trunk fall behind the
 * best choice in the bound's relaxation, in 255ths of a leaf. The relaxation sees across the garden, where a window
 * sees ten rows at most, so leaning towards its choices makes distant parts of the maze fit together.
 */
export const CELL_PRICES_BYTES = 3;

/** An area of the garden, for one thread to work out its part of the guide. */
export type CellPriceJob = {area: Area; sweeps: number};

/** Small enough for a tile's messages to stay in cache. */
const TILE_SIDE = 160;
/** A tile's edges see nothing beyond, so this much of each is worked out and thrown away. */
const MARGIN = 5;

export function cellPriceAreas(area: Area): Area[] {
	return split(area, Math.ceil(area.rows / TILE_SIDE), Math.ceil(area.columns / TILE_SIDE));
}

/** Runs on one thread take turns with a relaxation, to reuse its memory. */
const relaxationPool: Relaxation[] = [];

/** Yields `undefined` while it works, and at last the area, as a window without changes. */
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

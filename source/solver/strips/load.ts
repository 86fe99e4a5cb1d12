import type {Area, Garden} from '../../garden/garden.js';

/** How many times longer a cell takes to refill on open ground than among dense rocks, since more states nearly tie. */
const OPEN_GROUND_COST = 2.2;
const DENSE_SHARE = 0.25;

/** The share of an area's cells that are rock, estimated from up to 64 evenly spaced rows. */
export function rockShareOf(garden: Garden, {row, column, rows, columns}: Area): number {
	let [rocks, cells] = [0, 0];
	for (let y = row; y < row + rows; y += Math.ceil(rows / 64), cells += columns) {
		for (let x = column; x < column + columns; x++) rocks += Number(garden.isRock(garden.cellAt(y, x)));
	}

	return rocks / cells;
}

/** The cost of refilling an area, as the number of cells among dense rocks that would take as long. */
export function loadOf(area: Area, rockShare: number): number {
	const openness = Math.max(0, 1 - rockShare / DENSE_SHARE);
	return area.rows * area.columns * (1 + (OPEN_GROUND_COST - 1) * openness);
}

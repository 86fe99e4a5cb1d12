import type {Area, Garden} from '../../garden/garden.js';

/** On open ground many states are nearly equal, so a margin keeps this many times as many as among dense rocks. */
const OPEN_GROUND_COST = 2.2;
const DENSE_SHARE = 0.25;

/** Judged from up to 64 rows, spread evenly. */
export function rockShareOf(garden: Garden, {row, column, rows, columns}: Area): number {
	let [rocks, cells] = [0, 0];
	for (let y = row; y < row + rows; y += Math.ceil(rows / 64), cells += columns) {
		for (let x = column; x < column + columns; x++) rocks += Number(garden.isRock(garden.cellAt(y, x)));
	}

	return rocks / cells;
}

/** The number of cells among dense rocks that take as long to refill as an area does. */
export function loadOf(area: Area, rockShare: number): number {
	const openness = Math.max(0, 1 - rockShare / DENSE_SHARE);
	return area.rows * area.columns * (1 + (OPEN_GROUND_COST - 1) * openness);
}

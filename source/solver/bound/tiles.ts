import type {Area, Garden} from '../../garden/garden.js';

/** A rectangle of clusters, each as the mask of its free cells, row by row. */
export type ClusterTile = {rows: number; columns: number; masks: Uint16Array};

/** The most clusters in a band. Each has up to 512 bytes of messages, so a band takes about 70 MB. */
const MOST_CLUSTERS = 140_000;
const FEWEST_ROWS = 48;

export function wholeOf({rows, columns}: Garden): Area {
	return {row: -1, column: -1, rows: rows + 2, columns: columns + 2};
}

export function bandsOf(garden: Garden, mostClusters = MOST_CLUSTERS, fewestRows = FEWEST_ROWS): Area[] {
	const whole = wholeOf(garden);
	return split(whole, Math.ceil(whole.rows / Math.max(fewestRows, mostClusters / whole.columns)), 1);
}

export function split({row, column, rows, columns}: Area, down: number, across: number): Area[] {
	const cut = (side: number, parts: number, index: number): number => Math.floor((side * index) / parts);
	return Array.from({length: down * across}, (_, index) => {
		const [y, x] = [Math.floor(index / across), index % across];
		const [top, left] = [cut(rows, down, y), cut(columns, across, x)];
		return {
			row: row + top,
			column: column + left,
			rows: cut(rows, down, y + 1) - top,
			columns: cut(columns, across, x + 1) - left,
		};
	});
}

/** The clusters centred on the cells of an area, which may include the border. */
export function tileOf(garden: Garden, {row, column, rows, columns}: Area): ClusterTile {
	const {cells, stride} = garden;
	const isFree = (cell: number): number => Number(cell > 0 && cell < cells.length && cells[cell] === 0);
	const rightColumn = (cell: number): number =>
		(isFree(cell - stride) << 2) | (isFree(cell) << 5) | (isFree(cell + stride) << 8);
	const masks = new Uint16Array(rows * columns);
	for (let y = 0; y < rows; y++) {
		// At the left edge, `first - 1` wraps to the border cell that ends the row above, so it rightly reads as not free.
		const first = garden.cellAt(row + y, column);
		let mask = (rightColumn(first - 1) >> 1) | rightColumn(first);
		for (let x = 0; x < columns; x++) {
			mask = ((mask >> 1) & 0b011_011_011) | rightColumn(first + x + 1);
			masks[y * columns + x] = mask;
		}
	}

	return {rows, columns, masks};
}

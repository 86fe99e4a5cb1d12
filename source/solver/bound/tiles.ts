import type {Garden} from '../../garden/garden.js';

/** A rectangle of clusters, each as the mask of its free cells, row by row. */
export type Tile = {rows: number; columns: number; masks: Uint16Array};

/** A cluster has 256 bytes of messages, so this is about 70 MB. */
const MOST_CLUSTERS = 520 * 520;

/** Covers a garden and its border with tiles. No weight moves between tiles, so fewer and squarer is tighter. */
export function tilesOf({cells, stride}: Garden): Tile[] {
	const depth = cells.length / stride;
	let [down, across] = [1, 1];
	while (Math.ceil(depth / down) * Math.ceil(stride / across) > MOST_CLUSTERS) {
		if (depth / down > stride / across) down++;
		else across++;
	}

	// Past the end of a row lies the next row's border, and past the array nothing: both read as not free.
	const three = (cell: number): number =>
		Number(cells[cell - 1] === 0) | (Number(cells[cell] === 0) << 1) | (Number(cells[cell + 1] === 0) << 2);
	const cut = (side: number, parts: number, index: number): number => Math.floor((side * index) / parts);
	return Array.from({length: down * across}, (_, index) => {
		const [y, x] = [Math.floor(index / across), index % across];
		const [top, left] = [cut(depth, down, y), cut(stride, across, x)];
		const [rows, columns] = [cut(depth, down, y + 1) - top, cut(stride, across, x + 1) - left];
		const masks = new Uint16Array(rows * columns);
		for (let at = 0; at < masks.length; at++) {
			const cell = (top + Math.floor(at / columns)) * stride + left + (at % columns);
			masks[at] = three(cell - stride) | (three(cell) << 3) | (three(cell + stride) << 6);
		}

		return {rows, columns, masks};
	});
}

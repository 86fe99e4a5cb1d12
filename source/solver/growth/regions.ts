import {selectFree} from '../../garden/bytes.js';
import {flood, pieces} from '../../garden/flood.js';
import {type Area, type Cell, Garden, ROCK} from '../../garden/garden.js';
import {areaAround, OrientedArea} from '../oriented-area.js';

const ROCK_BIT = Math.log2(ROCK);

const LARGEST_COMPARED = 4096;
const LARGE_REGION = 2048;
const MOST_WALKED = 16 * LARGE_REGION;

export type RegionExtent = {
	/** The region's first cell in reading order. */
	first: Cell;
	/** An area that contains the region. */
	area: Area;
	isRectangle: boolean;
};

/** A region, with `area` as its bounding box. */
export type Region = RegionExtent & {
	size: number;
	/** An upper bound on the leaves of any maze in the region. */
	mostLeaves: number;
};

/**
 * A garden's regions, highest `mostLeaves` first. A small region with the same shape as an earlier one is left out. So
 * are regions that allow at most two leaves, except the best of them if the garden has no other.
 */
export function findRegions(garden: Garden): Region[] {
	const regions: Region[] = [];
	const shapes = new Set<string>();
	let fallback: Region | undefined;
	for (const cells of pieces(selectFree(garden.cells), garden.stride)) {
		const mostLeaves = degreeBound(garden, cells);
		if (mostLeaves <= 2 && mostLeaves <= (fallback?.mostLeaves ?? -1)) continue;
		if (cells.length <= LARGEST_COMPARED && shapes.size === shapes.add(shapeOf(cells)).size) continue;
		const area = areaAround(garden, cells);
		const region = {
			first: cells[0],
			size: cells.length,
			area,
			isRectangle: cells.length === area.rows * area.columns,
			mostLeaves: Math.min(mostLeaves, rectangleBound(area)),
		};
		if (mostLeaves > 2) regions.push(region);
		else fallback = region;
	}

	if (regions.length === 0 && fallback) regions.push(fallback);
	return regions.sort((a, b) => b.mostLeaves - a.mostLeaves);
}

export function quickBound(garden: Garden): number {
	return findRegions(garden)[0]?.mostLeaves ?? 0;
}

/**
 * The first cell of the first large region, which is nearly always the most promising. The flood fill stops at
 * `LARGE_REGION` cells, whereas `findRegions` takes a second on the largest gardens.
 */
export function firstLargeRegion({cells, stride}: Garden): Cell | undefined {
	const unvisited = selectFree(cells);
	const found = new Int32Array(LARGE_REGION + 4);
	let walked = 0;
	for (let first = unvisited.indexOf(1); first >= 0 && walked < MOST_WALKED; first = unvisited.indexOf(1, first)) {
		const {length} = flood(unvisited, stride, first, found, LARGE_REGION);
		if (length >= LARGE_REGION) return first;
		walked += length;
	}

	return undefined;
}

/** A key that is equal for a region and any translated copy of it. */
function shapeOf(cells: Int32Array): string {
	return Buffer.from(cells.map(cell => cell - cells[0]).buffer).toString('latin1');
}

/**
 * An upper bound on a region's leaves. A tree has two, plus one for each branch beyond two at any cell. A cell has no
 * more branches than free neighbours, and at most four, so at most two cells in three are leaves.
 */
function degreeBound({cells, stride}: Garden, region: Int32Array): number {
	if (region.length === 1) return 0;
	let leaves = 2;
	for (let index = 0; index < region.length; index++) {
		const cell = region[index];
		const rocks = (cells[cell - stride] + cells[cell - 1] + cells[cell + 1] + cells[cell + stride]) >> ROCK_BIT;
		leaves += Math.max(2 - rocks, 0);
	}

	return Math.min(leaves, Math.floor((2 * region.length + 2) / 3));
}

/** An upper bound on the leaves of any tree in a rectangle. docs/bound.md has the proof. */
export function rectangleBound({rows, columns}: Area): number {
	return Math.floor((rows * columns + 4) / 3);
}

/** Copies a region into a garden of its own, with rock elsewhere. `cellOf` maps the copy's cells to the original's. */
export function cropRegion(
	garden: Garden,
	{area, first}: Region,
	isTransposed = false,
): {crop: Garden; cellOf(cell: Cell): Cell} {
	const oriented = new OrientedArea(garden, area, Number(isTransposed));
	const crop = Garden.build(oriented.depth, oriented.length, 0, (y, x) => garden.isRock(oriented.cellAt(x, y)));
	const offset = garden.columnOf(first) - area.column;
	const others = selectFree(crop.cells);
	flood(others, crop.stride, isTransposed ? crop.cellAt(offset, 0) : crop.cellAt(0, offset));
	for (let cell = others.indexOf(1); cell >= 0; cell = others.indexOf(1, cell + 1)) crop.cells[cell] = ROCK;
	return {crop, cellOf: cell => oriented.cellAt(crop.columnOf(cell), crop.rowOf(cell))};
}

import {gradeOf} from '../basics/numbers.js';
import {DEGREE, OPEN} from '../garden/garden.js';
import type {AnalyzedMaze} from '../lenses/analyzed-maze.js';
import {KINDS, Kind, type Lens, onScale} from '../lenses/lens.js';
import type {ZoomedOutMaze} from '../lenses/overview.js';
import {BUSH, FOLIAGE, LIMB, ROCK} from '../lenses/swatches.js';
import {COLORS, LIT_FOLIAGE, SHADED_FOLIAGE} from './colors.js';
import {cellsIn, type Projection, pixelRectOf} from './projection.js';
import type {Raster} from './raster.js';

/** A limb is drawn only if the cells of its subtree cover at least this many pixels. */
const LIMB_PIXELS = 40;
/** The fewest cells in the subtree of a limb that is drawn, at any scale. */
const LIGHTEST_LIMB = 16;
/** The widest limb is `pixels` wide in a garden `side` pixels across, and up to `most` pixels in a larger one. */
const WIDEST = {pixels: 3, side: 330, most: 5};
const SMALLEST_BLOCK_PIXELS = 4;

/** Makes a table from a cell's byte to its background colour. Open cells and the bushes beside them are foliage. */
const groundsWith = (bush: number, leaf: number): Uint8Array =>
	KINDS.map((kind, value) => {
		if (!(value & (OPEN | DEGREE))) return kind === Kind.rock ? ROCK : BUSH;
		return [bush, ROCK, FOLIAGE, leaf][kind];
	});
/** Bushes and leaves get their own colours only at whole pixels per cell. At other scales they would cause moiré. */
const GROUNDS = {even: groundsWith(SHADED_FOLIAGE, LIT_FOLIAGE), uneven: groundsWith(FOLIAGE, FOLIAGE)};
/** Each colour's rank among the limb colours, or 0. Where two limbs share a pixel, the heavier is drawn. */
const RANKS = Uint8Array.from(COLORS, (_, pixel) => 1 + LIMB.indexOf(pixel));

/** Calls `drawRow` once for each visible row of cells or blocks, with the column that each pixel of it shows. */
function eachRow(
	raster: Raster,
	{garden}: AnalyzedMaze,
	projection: Projection,
	block: number,
	drawRow: (row: number, columns: Int32Array, start: number) => void,
): void {
	const {cell} = projection;
	const {x, y, width, height} = pixelRectOf(garden.area, projection);
	const [left, top] = [Math.max(0, x), Math.max(0, y)];
	const under = (pixel: number, side: number, count: number): number =>
		Math.floor(Math.min(count - 1, (pixel + 0.5) / side) / block);
	const columns = new Int32Array(Math.max(0, Math.min(raster.width, x + width) - left)).map((_, at) =>
		under(left + at - x, cell.width, garden.columns),
	);
	for (let down = top, before = -1; down < Math.min(raster.height, y + height); down++) {
		const [row, start] = [under(down - y, cell.height, garden.rows), down * raster.width + left];
		if (row === before) raster.pixels.copyWithin(start, start - raster.width, start - raster.width + columns.length);
		else drawRow(row, columns, start);
		before = row;
	}
}

export function drawBlocks(
	raster: Raster,
	analyzed: AnalyzedMaze,
	projection: Projection,
	overviewOf: (side: number) => ZoomedOutMaze,
): void {
	const {pixels} = raster;
	const side = Math.ceil(SMALLEST_BLOCK_PIXELS / projection.cell.width);
	const overview = overviewOf(side);
	eachRow(raster, analyzed, projection, side, (row, columns, start) => {
		for (let at = 0, swatch = 0; at < columns.length; at++) {
			if (at === 0 || columns[at] !== columns[at - 1]) swatch = overview.swatchAt(columns[at], row);
			pixels[start + at] = swatch;
		}
	});
}

/** Draws each cell in its own colour. The projection must give a cell a whole number of pixels. */
export function drawCells(raster: Raster, analyzed: AnalyzedMaze, lens: Lens, projection: Projection): void {
	eachRow(raster, analyzed, projection, 1, (row, columns, start) => {
		for (const [at, column] of columns.entries())
			raster.pixels[start + at] = lens.swatchOfCell(analyzed, analyzed.garden.cellAt(row, column));
	});
}

/** Draws the limbs as lines. Each remaining pixel shows the cell under it, so rocks keep their share of the area. */
export function drawTreeFromAfar(raster: Raster, analyzed: AnalyzedMaze, projection: Projection): void {
	const {garden, cells} = analyzed;
	const {pixels} = raster;
	const grounds = Number.isInteger(projection.cell.width) ? GROUNDS.even : GROUNDS.uneven;
	eachRow(raster, analyzed, projection, 1, (row, columns, start) =>
		drawGround(pixels.subarray(start), cells.subarray(garden.cellAt(row, 0)), columns, grounds),
	);
	drawLimbs(raster, analyzed, projection);
}

function drawGround(pixels: Uint8Array, cells: Uint8Array, columns: Int32Array, grounds: Uint8Array): void {
	for (let at = 0; at < columns.length; at++) pixels[at] = grounds[cells[columns[at]]];
}

function drawLimbs(raster: Raster, {garden, grades}: AnalyzedMaze, projection: Projection): void {
	const {cell: size} = projection;
	const whole = pixelRectOf(garden.area, projection);
	const [leftmost, rightmost] = [Math.max(0, whole.x), Math.min(raster.width, whole.x + whole.width)];
	const [topmost, lowest] = [Math.max(0, whole.y), Math.min(raster.height, whole.y + whole.height)];
	// The threshold is lowered for a small tree, so that its main limbs still show.
	const weight = Math.max(LIGHTEST_LIMB, Math.ceil(LIMB_PIXELS / (size.width * size.height)));
	const least = Math.max(1, Math.min(gradeOf(weight), grades[0] - gradeOf(4)));
	const widest = Math.min(WIDEST.most, WIDEST.pixels * Math.sqrt(Math.sqrt(whole.width * whole.height) / WIDEST.side));
	const shareOf = (grade: number): number => Math.min(1, (grade - least) / (grades[0] + 1 - least));
	const swatches = new Uint8Array(256).map((_, grade) => onScale(LIMB, shareOf(grade)));
	const widths = new Uint8Array(256).map((_, grade) =>
		Math.max(1, Math.round(0.7 + (widest - 0.7) * shareOf(grade) ** 2)),
	);
	const {pixels, width: stride} = raster;
	const middles = (count: number, corner: number, side: number): Int32Array =>
		new Int32Array(count).map((_, at) => corner + Math.floor((at + 0.5) * side));
	const [xs, ys] = [middles(garden.columns, projection.x, size.width), middles(garden.rows, projection.y, size.height)];

	/** Draws a line from the middle of a cell to the middle of the next cell across or down. */
	const drawEdge = (row: number, column: number, across: number, down: number, grade: number): void => {
		const swatch = swatches[grade];
		const before = widths[grade] >> 1;
		const after = widths[grade] - before;
		const left = Math.max(leftmost, xs[column] - before);
		const right = Math.min(rightmost, xs[column + across] + after);
		const top = Math.max(topmost, ys[row] - before);
		const bottom = Math.min(lowest, ys[row + down] + after);
		for (let start = top * stride; start < bottom * stride; start += stride) {
			for (let at = start + left; at < start + right; at++) if (RANKS[pixels[at]] < RANKS[swatch]) pixels[at] = swatch;
		}
	};

	const {row: first, column, rows, columns} = cellsIn(garden.area, raster, projection, 2 * WIDEST.most);
	for (let row = first; row < first + rows; row++) {
		const start = garden.cellAt(row, 0);
		for (let cell = start + column, end = cell + columns; cell < end; cell++) {
			const grade = grades[cell];
			if (grade < least) continue;
			const beside = grades[cell + 1];
			const below = grades[cell + garden.stride];
			if (beside >= least) drawEdge(row, cell - start, 1, 0, Math.min(grade, beside));
			if (below >= least) drawEdge(row, cell - start, 0, 1, Math.min(grade, below));
		}
	}
}

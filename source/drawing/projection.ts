import type {Rectangle, Size} from '../basics/geometry.js';
import type {Area} from '../garden/garden.js';

/** The smallest side of a cell, in pixels, at which cells are drawn as shapes. */
export const SMALLEST_SHAPE = 3;

/**
 * Where a garden lies in a picture. `cell` is the size of a cell in pixels, which need not be whole. `x` and `y` are
 * the pixel of the garden's corner, which is negative when the view is scrolled.
 */
export type Projection = {cell: Size; x: number; y: number};

/** Absorbs floating-point error, so that a garden that was scaled to fit does fit. */
export const EPSILON = 1e-9;

export function isFar({width, height}: Size): boolean {
	return Math.min(width, height) < SMALLEST_SHAPE;
}

/** Converts a size in terminal characters to pixels, rounding down. */
export function pixelsOf({width, height}: Size, character: Size): Size {
	return {width: Math.floor(width * character.width), height: Math.floor(height * character.height)};
}

/** The largest side of a cell, in pixels, at which a garden fits a picture. */
export function fittingCell({rows, columns}: {rows: number; columns: number}, {width, height}: Size): number {
	const side = Math.min(width / columns, height / rows);
	// A side just over 1 or 2 pixels is rounded down: it would make every few cells wider, for little gain in size.
	return side >= SMALLEST_SHAPE || (side > 1 && side < 1.15 * Math.floor(side)) ? Math.floor(side) : side;
}

/** The pixels that an area covers, wholly or in part. */
export function pixelRectOf({row, column, rows, columns}: Area, {cell, x, y}: Projection): Rectangle {
	const [left, top] = [Math.floor(column * cell.width), Math.floor(row * cell.height)];
	const [right, bottom] = [(column + columns) * cell.width, (row + rows) * cell.height].map(end =>
		Math.ceil(end - EPSILON),
	);
	return {x: x + left, y: y + top, width: right - left, height: bottom - top};
}

/** The cells of an area that are in a picture, or within `margin` pixels of it. */
export function cellsIn({rows, columns}: Area, picture: Size, {cell, x, y}: Projection, margin = 0): Area {
	const along = (corner: number, room: number, side: number, count: number): [number, number] => {
		const first = Math.max(0, Math.floor((-corner - margin) / side));
		return [first, Math.max(0, Math.min(count, Math.ceil((room + margin - corner) / side)) - first)];
	};

	const [[row, height], [column, width]] = [
		along(y, picture.height, cell.height, rows),
		along(x, picture.width, cell.width, columns),
	];
	return {row, column, rows: height, columns: width};
}

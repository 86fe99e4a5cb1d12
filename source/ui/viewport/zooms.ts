import type {Size} from '../../basics/geometry.js';
import {fittingCell, pixelsOf, SMALLEST_SHAPE} from '../../drawing/projection.js';

/**
 * A zoom shows `columns` cells across in `width` characters, and `rows` cells down in `height` lines. When drawing in
 * pixels, a cell is `width` × `height` pixels and a character is `columns` × `rows`, which gives the same ratio: 8
 * cells that are 5 pixels wide fill 5 characters that are 8 pixels wide.
 */
export type Zoom = {width: number; height: number; columns: number; rows: number; isFitted?: boolean};

export type SizeInCells = {rows: number; columns: number};

/** The available zooms, closest first. Every other field is an index into `zooms`. */
export type ZoomLevels = {
	zooms: Zoom[];
	/** The closest level that `Camera.show` zooms to. */
	closeUp: number;
	/** The zoom level at which a garden is first shown, if it is too large to be shown whole. */
	home: number;
	/** The furthest level at which changes to single cells are easy to see. */
	near: number;
	/** A garden is first shown whole if it fits on screen at this zoom level. */
	lastWhole: number;
	/** The furthest level at which single cells can be distinguished. */
	lastDetailed: number;
};

const LARGE_CELL_LINES = [4, 3, 2, 1];
const CELLS_PER_HALF_BLOCK = [
	1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 80, 96, 128, 192, 256, 384, 512,
];
/** The sides of a cell, in pixels. */
const SIDES = [128, 96, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32];
const SMALLEST = {home: 8, whole: 4};
/** A zoom is left out if it is within this factor of the zoom that fits the garden. */
const LEAST_STEP = 1.2;

/** The zooms for drawing in characters. By default a cell is half a character, or two if `hasBlocks` is false. */
export function characterZoomLevels(hasBlocks: boolean): ZoomLevels {
	const last = LARGE_CELL_LINES.length;
	return {
		zooms: [
			...LARGE_CELL_LINES.map(height => ({width: 2 * height, height, columns: 1, rows: 1})),
			...(hasBlocks ? [] : [{width: 1, height: 1, columns: 1, rows: 1}]),
			...CELLS_PER_HALF_BLOCK.map(cells => ({width: 1, height: 1, columns: cells, rows: 2 * cells})),
		],
		closeUp: last - 1,
		home: last - Number(!hasBlocks),
		near: last,
		lastWhole: last,
		lastDetailed: last,
	};
}

/**
 * The zooms for drawing in pixels. One of them fits the garden to `room`, which is in characters. The mouse reports
 * only characters, so `isAligned` rounds any cell at least a line high to whole characters, even if not square.
 */
export function pixelZoomLevels(garden: SizeInCells, room: Size, character: Size, isAligned: boolean): ZoomLevels {
	const line = character.height;
	const zoomOf = (height: number, width = height): Zoom => ({width, height, columns: character.width, rows: line});
	const largest = Math.floor(isAligned ? line / LEAST_STEP : LARGE_CELL_LINES[0] * line);
	const fitting = fittingCell(garden, pixelsOf(room, character));
	const fitted = Math.min(fitting, largest);
	const isOffered = (side: number): boolean =>
		side <= largest && side >= Math.min(fitted, SMALLEST_SHAPE) && Math.max(side / fitted, fitted / side) >= LEAST_STEP;
	const aligned = (isAligned ? LARGE_CELL_LINES : []).map(lines =>
		zoomOf(lines * line, Math.max(1, Math.round((lines * line) / character.width)) * character.width),
	);
	const zooms = [
		...aligned,
		...SIDES.filter(isOffered).map(side => zoomOf(side)),
		{...zoomOf(fitted), isFitted: fitted === fitting},
	].sort((a, b) => b.height - a.height);
	const lastWith = (side: number): number =>
		Math.max(
			0,
			zooms.findLastIndex(zoom => zoom.height >= side),
		);
	const home = lastWith(Math.max(SMALLEST.home, line / 2 / LEAST_STEP));
	return {
		zooms,
		closeUp: lastWith(isAligned ? line : line / LEAST_STEP),
		home,
		near: home,
		lastWhole: lastWith(SMALLEST.whole),
		lastDetailed: lastWith(SMALLEST_SHAPE),
	};
}

/** The level at which a cell's area on screen is closest to its area at `zoom`. */
export function closestLevel({zooms}: ZoomLevels, zoom: Zoom): number {
	const areaOf = ({width, height, columns, rows}: Zoom): number => Math.log((width * height) / (columns * rows));
	const distances = zooms.map(other => Math.abs(areaOf(other) - areaOf(zoom)));
	return distances.indexOf(Math.min(...distances));
}

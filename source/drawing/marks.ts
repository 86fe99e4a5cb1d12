import type {Rectangle} from '../basics/geometry.js';
import {type Area, type Cell, contains, type Garden} from '../garden/garden.js';
import {TREE_ERROR} from '../lenses/swatches.js';
import {CURSOR, OUTLINE, RECOLORINGS} from './colors.js';
import {cellsIn, isFar, type Projection, pixelRectOf} from './projection.js';
import type {Raster} from './raster.js';

/** The smallest side of each mark, in pixels, so that it stays visible when zoomed out. */
const SMALLEST = {error: 5, cursor: 9, outline: 5};

export type MazeMarkers = {
	/** The windows that the solver is working on, or a selection. */
	focus?: Area[];
	/** The cells that have just opened. */
	changed?: Cell[];
	errorCells?: Cell[];
	cursor?: {row: number; column: number};
	/** On the minimap, the area that is on screen. */
	outline?: Area;
};

function atLeast({x, y, width, height}: Rectangle, side: number): Rectangle {
	const [across, down] = [Math.max(0, side - width), Math.max(0, side - height)];
	return {x: x - (across >> 1), y: y - (down >> 1), width: width + across, height: height + down};
}

export function drawMarks(raster: Raster, garden: Garden, projection: Projection, marks: MazeMarkers): void {
	const {focus = [], changed = [], errorCells = [], cursor, outline} = marks;
	const hasShapes = !isFar(projection.cell);
	const visible = cellsIn(garden.area, raster, projection, SMALLEST.error);
	const pixelRectOfCell = (row: number, column: number): Rectangle =>
		pixelRectOf({row, column, rows: 1, columns: 1}, projection);
	const eachVisible = (cells: Cell[], mark: (place: Rectangle) => void): void => {
		for (const cell of cells) {
			const [row, column] = [garden.rowOf(cell), garden.columnOf(cell)];
			if (contains(visible, row, column)) mark(pixelRectOfCell(row, column));
		}
	};

	if (hasShapes) eachVisible(changed, place => raster.recolor(place, RECOLORINGS.changed));
	eachVisible(errorCells, place =>
		hasShapes ? raster.recolor(place, RECOLORINGS.treeError) : raster.fill(atLeast(place, SMALLEST.error), TREE_ERROR),
	);
	for (const place of focus.map(area => pixelRectOf(area, projection))) {
		raster.recolor(place, RECOLORINGS.focus);
		raster.outline(place, 1, OUTLINE);
	}

	if (outline) raster.outline(atLeast(pixelRectOf(outline, projection), SMALLEST.outline), 2, OUTLINE);
	if (!cursor) return;
	const place = atLeast(pixelRectOfCell(cursor.row, cursor.column), SMALLEST.cursor);
	raster.outline(place, Math.max(2, place.height >> 4), CURSOR);
}

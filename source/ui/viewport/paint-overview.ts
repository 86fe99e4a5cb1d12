import {type Area, contains} from '../../garden/garden.js';
import {Marker} from '../palette.js';
import {type Color, DEFAULT} from '../terminal/colors.js';
import type {Surface} from '../terminal/surface.js';
import {drawShade} from './cell-art.js';
import type {Scene} from './scene.js';
import type {Viewport} from './viewport.js';

/** Paints a zoom at which a pixel is a block of cells. Without block glyphs, a pixel is a whole character. */
export function paintOverview(surface: Surface, scene: Scene, {camera, lens, theme}: Viewport): void {
	const {visible, origin, zoom} = camera;
	const pixelRows = theme.hasBlocks ? zoom.rows / 2 : zoom.rows;
	const markAt = markPixels(scene, visible, pixelRows, zoom.columns);
	const overview = scene.overview('view', lens, pixelRows, zoom.columns);
	const swatchAt = (row: number, column: number): number => overview.swatchAt(column / zoom.columns, row / pixelRows);
	const colorAt = (row: number, column: number): Color =>
		row < scene.analyzed.garden.rows ? theme.swatches[markAt(row, column)][swatchAt(row, column)] : DEFAULT;
	for (let row = visible.row; row < visible.row + visible.rows; row += zoom.rows) {
		for (let column = visible.column; column < visible.column + visible.columns; column += zoom.columns) {
			const x = column / zoom.columns - origin.x;
			const y = row / zoom.rows - origin.y;
			if (theme.hasBlocks) surface.putPixels(x, y, colorAt(row, column), colorAt(row + pixelRows, column));
			else drawShade(surface, theme, x, y, swatchAt(row, column), markAt(row, column));
		}
	}
}

/** Returns a lookup from a cell to the mark of its pixel. One marked cell is enough to mark the pixel. */
function markPixels(scene: Scene, visible: Area, rows: number, columns: number): Scene['markAt'] {
	const {garden} = scene.analyzed;
	const width = Math.ceil(visible.columns / columns);
	const marks = new Uint8Array(width * Math.ceil(visible.rows / rows));
	const indexOf = (row: number, column: number): number =>
		Math.floor((row - visible.row) / rows) * width + Math.floor((column - visible.column) / columns);
	for (const area of scene.focus) {
		const left = Math.max(area.column, visible.column);
		const right = Math.min(area.column + area.columns, visible.column + visible.columns);
		const bottom = Math.min(area.row + area.rows, visible.row + visible.rows);
		for (let row = Math.max(area.row, visible.row); row < bottom && left < right; row++) {
			marks.fill(Marker.focus, indexOf(row, left), indexOf(row, right - 1) + 1);
		}
	}

	for (const cell of scene.errorCells) {
		const [row, column] = [garden.rowOf(cell), garden.columnOf(cell)];
		if (contains(visible, row, column)) marks[indexOf(row, column)] = Marker.treeError;
	}

	const {cursor} = scene;
	if (cursor && contains(visible, cursor.row, cursor.column)) marks[indexOf(cursor.row, cursor.column)] = Marker.cursor;
	return (row, column) => marks[indexOf(row, column)];
}

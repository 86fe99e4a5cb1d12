import type {Area, Cell} from '../../garden/garden.js';
import {type Color, DEFAULT, INVERSE, PLAIN, type Surface, style} from '../terminal/surface.js';
import {Kind, Mark, type Theme} from '../theme.js';
import type {Camera} from './camera.js';
import {colorOfShade, glyphOfShade, type Shading} from './density.js';
import type {Scene} from './scene.js';

/** Changes that touch more of the pixels than this would hide the shading, so they are not marked. */
const MOST_MARKED_SHARE = 0.15;

/** Paints a zoom at which cells are merged, and shaded by their density of leaves. */
export function paintOverview(surface: Surface, scene: Scene, camera: Camera, theme: Theme, shading: Shading): void {
	const {garden} = scene;
	const {visible, origin, zoom} = camera;
	const pixelRows = theme.hasBlocks ? zoom.rows / 2 : zoom.rows;
	const marks = markPixels(scene, visible, pixelRows, zoom.columns);
	shading.prepare(pixelRows, zoom.columns);
	const shadeAt = (row: number, column: number): number => shading.at(column / zoom.columns, row / pixelRows);
	const colorAt = (row: number, column: number): Color => {
		if (row >= garden.rows) return DEFAULT;
		const mark = marks.at(row, column);
		return mark === Mark.none ? colorOfShade(theme, shadeAt(row, column)) : theme.cells[mark][Kind.trunk];
	};

	for (let row = visible.row; row < visible.row + visible.rows; row += zoom.rows) {
		for (let column = visible.column; column < visible.column + visible.columns; column += zoom.columns) {
			const x = column / zoom.columns - origin.x;
			const y = row / zoom.rows - origin.y;
			if (theme.hasBlocks) {
				surface.putPixels(x, y, colorAt(row, column), colorAt(row + pixelRows, column));
			} else {
				const mark = marks.at(row, column);
				const glyph = mark === Mark.fault ? '!' : mark === Mark.none ? glyphOfShade(theme, shadeAt(row, column)) : ' ';
				surface.put(x, y, glyph, mark === Mark.none ? PLAIN : style(DEFAULT, DEFAULT, INVERSE));
			}
		}
	}
}

/** The mark of each pixel on screen, asked for by any cell in it. A single marked cell is enough to show. */
function markPixels(
	scene: Scene,
	visible: Area,
	rows: number,
	columns: number,
): {at(row: number, column: number): number} {
	const width = Math.ceil(visible.columns / columns);
	const marks = new Uint8Array(width * Math.ceil(visible.rows / rows));
	const indexOf = (row: number, column: number): number =>
		Math.floor((row - visible.row) / rows) * width + Math.floor((column - visible.column) / columns);
	const markArea = (area: Area, mark: number): void => {
		const [left, right] = [
			Math.max(area.column, visible.column),
			Math.min(area.column + area.columns, visible.column + visible.columns),
		];
		const bottom = Math.min(area.row + area.rows, visible.row + visible.rows);
		for (let row = Math.max(area.row, visible.row); row < bottom && left < right; row++) {
			marks.fill(mark, indexOf(row, left), indexOf(row, right - 1) + 1);
		}
	};

	const markCells = (cells: Cell[], mark: number): void => {
		for (const cell of cells)
			markArea({row: scene.garden.rowOf(cell), column: scene.garden.columnOf(cell), rows: 1, columns: 1}, mark);
	};

	markCells(scene.recent, Mark.hot);
	if (marks.filter(Boolean).length > MOST_MARKED_SHARE * marks.length) marks.fill(Mark.none);
	for (const area of scene.focus) markArea(area, Mark.focus);
	markCells(scene.faults, Mark.fault);
	return {at: (row, column) => marks[indexOf(row, column)]};
}

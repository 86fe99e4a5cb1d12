import {OPEN} from '../../garden/garden.js';
import {type Color, DEFAULT, type Surface} from '../terminal/surface.js';
import type {Theme} from '../theme.js';
import type {Camera} from './camera.js';
import {drawCell} from './cell-art.js';
import {KINDS, type Scene} from './scene.js';

/** Paints a zoom at which each cell is one character or more. */
export function paintLargeCells(surface: Surface, scene: Scene, camera: Camera, theme: Theme): void {
	const {garden, cells} = scene;
	const {visible, origin, zoom} = camera;
	for (let row = visible.row; row < visible.row + visible.rows; row++) {
		for (let column = visible.column; column < visible.column + visible.columns; column++) {
			const cell = garden.cellAt(row, column);
			let sides = 0;
			for (let side = 0; side < 4; side++) sides |= Math.sign(cells[cell + garden.steps[side]] & OPEN) << side;
			const look = {kind: KINDS[cells[cell]], mark: scene.markAt(row, column), sides};
			drawCell(
				surface,
				theme,
				column * zoom.width - origin.x,
				row * zoom.height - origin.y,
				zoom.width,
				zoom.height,
				look,
			);
		}
	}
}

/** Paints the zoom at which each cell is half a character. */
export function paintHalfBlocks(surface: Surface, scene: Scene, {visible, origin}: Camera, theme: Theme): void {
	const {garden, cells} = scene;
	const colorAt = (row: number, column: number): Color =>
		row < garden.rows ? theme.cells[scene.markAt(row, column)][KINDS[cells[garden.cellAt(row, column)]]] : DEFAULT;
	for (let row = visible.row; row < visible.row + visible.rows; row += 2) {
		for (let column = visible.column; column < visible.column + visible.columns; column++) {
			surface.putPixels(column - origin.x, row / 2 - origin.y, colorAt(row, column), colorAt(row + 1, column));
		}
	}
}

import {OPEN} from '../../garden/garden.js';
import {KINDS} from '../../lenses/lens.js';
import {type Color, DEFAULT} from '../terminal/colors.js';
import type {Surface} from '../terminal/surface.js';
import {drawCell} from './cell-art.js';
import {paintOverview} from './paint-overview.js';
import {scenePicture} from './pictures.js';
import type {Scene} from './scene.js';
import type {Viewport} from './viewport.js';

export function paintScene(surface: Surface, scene: Scene, viewport: Viewport): void {
	const {isOverview, zoom, character} = viewport.camera;
	if (character) surface.placePicture(scenePicture(scene, viewport));
	else (isOverview ? paintOverview : zoom.rows === 2 ? paintHalfBlocks : paintLargeCells)(surface, scene, viewport);
}

function paintLargeCells(surface: Surface, scene: Scene, {camera, lens, theme}: Viewport): void {
	const {garden, cells} = scene.analyzed;
	const {visible, origin} = camera;
	const {width, height} = camera.zoom;
	for (let row = visible.row; row < visible.row + visible.rows; row++) {
		for (let column = visible.column; column < visible.column + visible.columns; column++) {
			const cell = garden.cellAt(row, column);
			let sides = 0;
			for (let side = 0; side < 4; side++) sides |= Math.sign(cells[cell + garden.steps[side]] & OPEN) << side;
			const [swatch, mark] = [lens.swatchOfCell(scene.analyzed, cell), scene.markAt(row, column)];
			const place = {x: column * width - origin.x, y: row * height - origin.y, width, height};
			drawCell(surface, theme, place, {kind: KINDS[cells[cell]], swatch, mark, sides});
		}
	}
}

function paintHalfBlocks(surface: Surface, scene: Scene, {camera, lens, theme}: Viewport): void {
	const {analyzed} = scene;
	const {garden} = analyzed;
	const {visible, origin} = camera;
	const colorAt = (row: number, column: number): Color =>
		row < garden.rows
			? theme.swatches[scene.markAt(row, column)][lens.swatchOfCell(analyzed, garden.cellAt(row, column))]
			: DEFAULT;
	for (let row = visible.row; row < visible.row + visible.rows; row += 2) {
		for (let column = visible.column; column < visible.column + visible.columns; column++) {
			surface.putPixels(column - origin.x, row / 2 - origin.y, colorAt(row, column), colorAt(row + 1, column));
		}
	}
}

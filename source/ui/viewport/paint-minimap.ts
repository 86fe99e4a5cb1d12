import {Marker} from '../palette.js';
import {type Color, DEFAULT} from '../terminal/colors.js';
import {INVERSE, type Surface, style} from '../terminal/surface.js';
import {drawShade} from './cell-art.js';
import {mapPicture} from './pictures.js';
import type {Scene} from './scene.js';
import type {Viewport} from './viewport.js';

export function paintMinimap(surface: Surface, scene: Scene, viewport: Viewport): void {
	if (viewport.camera.character) surface.placePicture(mapPicture(scene, viewport));
	else paintInCharacters(surface, scene, viewport);
}

function paintInCharacters(surface: Surface, scene: Scene, {camera, lens, theme}: Viewport): void {
	const {rows, columns} = scene.analyzed.garden;
	const {visible} = camera;
	if (surface.width === 0 || surface.height === 0) return;
	const scale = Math.max(1, columns / surface.width, rows / (2 * surface.height));
	const overview = scene.overview('map', lens, scale, scale);
	const {width, height} = overview;
	const [left, top] = [Math.floor(visible.column / scale), Math.floor(visible.row / scale)];
	const right = Math.min(width - 1, Math.floor((visible.column + visible.columns - 0.5) / scale));
	const bottom = Math.min(height - 1, Math.floor((visible.row + visible.rows - 0.5) / scale));
	const isOutline = (x: number, y: number): boolean =>
		x >= left && x <= right && y >= top && y <= bottom && (x === left || x === right || y === top || y === bottom);
	const colorAt = (x: number, y: number): Color => {
		if (y >= height) return DEFAULT;
		return isOutline(x, y) ? theme.text.accent : theme.swatches[Marker.none][overview.swatchAt(x, y)];
	};

	const map = surface.within({
		x: (surface.width - width) >> 1,
		y: (2 * surface.height - height) >> 2,
		width,
		height: Math.ceil(height / 2),
	});
	for (let y = 0; y < height; y += 2) {
		for (let x = 0; x < width; x++) {
			if (theme.hasBlocks) map.putPixels(x, y / 2, colorAt(x, y), colorAt(x, y + 1));
			else if (isOutline(x, y) || isOutline(x, y + 1)) map.put(x, y / 2, ' ', style(DEFAULT, DEFAULT, INVERSE));
			else drawShade(map, theme, x, y / 2, overview.swatchAt(x, y), Marker.none);
		}
	}
}

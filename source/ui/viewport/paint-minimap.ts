import {type Color, DEFAULT, INVERSE, type Surface, style} from '../terminal/surface.js';
import {Mark, type Theme} from '../theme.js';
import {colorOfShade, glyphOfShade} from './density.js';
import {KINDS} from './scene.js';
import type {Viewport} from './viewport.js';

/** Paints the whole garden small, with an outline round the part that is on screen. */
export function paintMinimap(surface: Surface, {scene, camera, mapShading}: Viewport, theme: Theme): void {
	const {rows, columns} = scene.garden;
	const {visible} = camera;
	if (surface.width === 0 || surface.height === 0) return;
	const fitting = Math.max(columns / surface.width, rows / (2 * surface.height));
	// A small garden is drawn cell by cell, each a whole number of pixels.
	const scale = fitting > 1 ? fitting : 1 / Math.floor(1 / fitting);
	const [width, height] = [Math.ceil(columns / scale - 1e-9), Math.ceil(rows / scale - 1e-9)];
	const [left, top] = [Math.floor(visible.column / scale), Math.floor(visible.row / scale)];
	const right = Math.min(width - 1, Math.floor((visible.column + visible.columns - 0.5) / scale));
	const bottom = Math.min(height - 1, Math.floor((visible.row + visible.rows - 0.5) / scale));
	const showsAll = visible.rows === rows && visible.columns === columns;
	const isOutline = (x: number, y: number): boolean =>
		!showsAll &&
		x >= left &&
		x <= right &&
		y >= top &&
		y <= bottom &&
		(x === left || x === right || y === top || y === bottom);
	mapShading.prepare(scale, scale);
	const colorAt = (x: number, y: number): Color => {
		if (y >= height) return DEFAULT;
		if (isOutline(x, y)) return theme.text.accent;
		if (scale > 1) return colorOfShade(theme, mapShading.at(x, y));
		return theme.cells[Mark.none][
			KINDS[scene.cells[scene.garden.cellAt(Math.floor(y * scale), Math.floor(x * scale))]]
		];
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
			else map.put(x, y / 2, glyphOfShade(theme, mapShading.at(x, y)), style());
		}
	}
}

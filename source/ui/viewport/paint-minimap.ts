import {type Color, DEFAULT, INVERSE, type Surface, style} from '../terminal/surface.js';
import {Kind, Mark, type Theme} from '../theme.js';
import {MOSTLY_ROCK, shadeOf} from './density.js';
import type {Viewport} from './viewport.js';

/** Paints the whole garden small, with an outline round the part that is on screen. */
export function paintMinimap(surface: Surface, {scene, camera}: Viewport, theme: Theme): void {
	const {rows, columns} = scene.garden;
	const {visible} = camera;
	const scale = Math.max(columns / surface.width, rows / (2 * surface.height));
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
	const shadeAt = (x: number, y: number, shades: number): number =>
		shadeOf(scene, Math.floor(y * scale), Math.floor(x * scale), Math.ceil(scale), Math.ceil(scale), shades);
	const colorAt = (x: number, y: number): Color => {
		if (y >= height) return DEFAULT;
		if (isOutline(x, y)) return theme.text.accent;
		const shade = shadeAt(x, y, theme.density.length);
		return shade === MOSTLY_ROCK ? theme.cells[Mark.none][Kind.rock] : theme.density[shade];
	};

	const {shades} = theme.symbols;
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
			else map.put(x, y / 2, shades[shadeAt(x, y, shades.length)] ?? '#', style());
		}
	}
}

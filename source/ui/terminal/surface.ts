import type {Rectangle} from '../../basics/geometry.js';
import type {Picture, PlacedPicture} from '../graphics/picture.js';
import {COLOR_BITS, type Color, DEFAULT} from './colors.js';

const COLOR_MASK = (1 << COLOR_BITS) - 1;

/** A foreground, a background and some attributes, in one number. */
export type Style = number;
export const BOLD = 1 << (2 * COLOR_BITS);
export const DIM = 2 * BOLD;
export const INVERSE = 4 * BOLD;
export const ATTRIBUTES = BOLD | DIM | INVERSE;

export function style(foreground: Color = DEFAULT, background: Color = DEFAULT, attributes = 0): Style {
	return foreground | (background << COLOR_BITS) | attributes;
}

export function foregroundOf(value: Style): Color {
	return value & COLOR_MASK;
}

export function backgroundOf(value: Style): Color {
	return (value >> COLOR_BITS) & COLOR_MASK;
}

export const PLAIN = style();

/** A grid of terminal cells. The second half of a wide glyph is an empty string. */
export class ScreenBuffer {
	readonly width: number;
	readonly height: number;
	readonly glyphs: string[];
	readonly styles: Int32Array;
	/** The cells under these pictures stay blank. */
	pictures: PlacedPicture[] = [];

	constructor(width: number, height: number) {
		this.width = width;
		this.height = height;
		this.glyphs = new Array<string>(width * height).fill(' ');
		this.styles = new Int32Array(width * height).fill(PLAIN);
	}

	copyFrom(other: ScreenBuffer): void {
		for (let at = 0; at < this.glyphs.length; at++) this.glyphs[at] = other.glyphs[at];
		this.styles.set(other.styles);
		this.pictures = [...other.pictures];
	}

	fill({x, y, width, height}: Rectangle, glyph: string): void {
		for (let start = y * this.width + x; start < (y + height) * this.width; start += this.width) {
			this.glyphs.fill(glyph, start, start + width);
			this.styles.fill(PLAIN, start, start + width);
		}
	}

	/** Replaces the dim attribute with `color`. Dim text that already has a colour keeps that colour. */
	replaceDim(color: Color): void {
		for (let at = 0; at < this.styles.length; at++) {
			const value = this.styles[at];
			if (value & DIM) this.styles[at] = value - DIM + (foregroundOf(value) === DEFAULT ? color - DEFAULT : 0);
		}
	}

	/** Fills cells with a glyph that no frame contains, so that the next frame writes them again. */
	invalidate(place: Rectangle): void {
		this.fill(place, '\0');
	}
}

/** A rectangle of a `ScreenBuffer`, for a painter to fill. Drawing is clipped to the rectangle. */
export class Surface {
	readonly width: number;
	readonly height: number;
	readonly #grid: ScreenBuffer;
	readonly #x: number;
	readonly #y: number;

	constructor(grid: ScreenBuffer, {x, y, width, height}: Rectangle) {
		this.#grid = grid;
		this.#x = x;
		this.#y = y;
		this.width = Math.max(0, Math.min(width, grid.width - x));
		this.height = Math.max(0, Math.min(height, grid.height - y));
	}

	within({x, y, width, height}: Rectangle): Surface {
		return new Surface(this.#grid, {x: this.#x + x, y: this.#y + y, width, height});
	}

	put(x: number, y: number, glyph: string, value: Style): void {
		if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
		const at = (this.#y + y) * this.#grid.width + this.#x + x;
		this.#grid.glyphs[at] = glyph;
		this.#grid.styles[at] = value;
	}

	/** Covers the surface with a picture, unless it reaches the screen's last line, where a sixel would scroll. */
	placePicture(picture: Picture): void {
		const place = {x: this.#x, y: this.#y, width: this.width, height: this.height};
		if (place.width * place.height === 0 || place.y + place.height >= this.#grid.height) return;
		this.#grid.fill(place, ' ');
		this.#grid.pictures.push({place, picture});
	}

	/** Draws a character as two square pixels, one above the other. */
	putPixels(x: number, y: number, upper: Color, lower: Color): void {
		if (upper === lower) this.put(x, y, ' ', style(DEFAULT, upper));
		else if (upper === DEFAULT) this.put(x, y, '▄', style(lower));
		else this.put(x, y, '▀', style(upper, lower));
	}

	/** Writes a string of narrow glyphs, or an array with a glyph per column. Returns the column after the text. */
	write(x: number, y: number, text: string | string[], value: Style = PLAIN): number {
		for (let index = 0; index < text.length; index++) this.put(x + index, y, text[index], value);
		return x + text.length;
	}
}

import font from 'oled-font-5x7';
import type {Raster} from '../../drawing/raster.js';
import {LETTER} from '../../lenses/swatches.js';

/** Draws text in a bitmap font whose square dots are `dot` pixels wide. Returns the x at which the text ends. */
export function drawText(raster: Raster, x: number, y: number, text: string, dot: number): number {
	let left = x;
	for (const letter of text) {
		const first = font.width * font.lookup.indexOf(font.lookup.includes(letter) ? letter : '?');
		for (const [column, bits] of font.fontData.slice(first, first + font.width).entries()) {
			for (let row = 0; row < font.height; row++) {
				if (bits & (1 << row)) raster.fill({x: left + column * dot, y: y + row * dot, width: dot, height: dot}, LETTER);
			}
		}

		left += (font.width + 1) * dot;
	}

	return left;
}

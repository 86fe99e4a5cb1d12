import font from 'oled-font-5x7';
import {type Ink, LETTER} from '../../lenses/inks.js';

/** A picture whose pixels are inks. It begins as bush. */
export class Raster {
	readonly width: number;
	readonly height: number;
	readonly pixels: Uint8Array;

	constructor(width: number, height: number) {
		this.width = width;
		this.height = height;
		this.pixels = new Uint8Array(width * height);
	}

	fill(x: number, y: number, width: number, height: number, ink: Ink): void {
		const right = Math.min(x + width, this.width);
		for (let row = y; row < y + height; row++) {
			for (let column = x; column < right; column++) this.pixels[row * this.width + column] = ink;
		}
	}

	/** Writes with dots of `dot` pixels a side. Returns where the text ends. */
	write(x: number, y: number, text: string, dot: number): number {
		let left = x;
		for (const letter of text) {
			const first = font.width * font.lookup.indexOf(font.lookup.includes(letter) ? letter : '?');
			for (const [column, bits] of font.fontData.slice(first, first + font.width).entries()) {
				for (let row = 0; row < font.height; row++) {
					if (bits & (1 << row)) this.fill(left + column * dot, y + row * dot, dot, dot, LETTER);
				}
			}

			left += (font.width + 1) * dot;
		}

		return left;
	}
}

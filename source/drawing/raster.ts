import type {Point, Rectangle} from '../basics/geometry.js';
import type {PixelColor} from './colors.js';

/** An indexed-colour bitmap, with a byte for each pixel. Drawing is clipped to its bounds. */
export class Raster {
	readonly width: number;
	readonly height: number;
	readonly pixels: Uint8Array;

	constructor(width: number, height: number, pixels: Uint8Array = new Uint8Array(width * height)) {
		this.width = width;
		this.height = height;
		this.pixels = pixels;
	}

	/** The first `height` rows, as a view that shares this raster's pixels. */
	top(height: number): Raster {
		return new Raster(this.width, height, this.pixels.subarray(0, this.width * height));
	}

	fill(place: Rectangle, pixel: PixelColor): void {
		this.#eachRow(place, (start, end) => this.pixels.fill(pixel, start, end));
	}

	outline({x, y, width, height}: Rectangle, thickness: number, pixel: PixelColor): void {
		for (const top of [y, y + height - thickness]) this.fill({x, y: top, width, height: thickness}, pixel);
		for (const left of [x, x + width - thickness]) this.fill({x: left, y, width: thickness, height}, pixel);
	}

	/** Replaces each pixel of a rectangle by its entry in `table`. */
	recolor(place: Rectangle, table: Uint8Array): void {
		const {pixels} = this;
		this.#eachRow(place, (start, end) => {
			for (let at = start; at < end; at++) pixels[at] = table[pixels[at]];
		});
	}

	copy(): Raster {
		return new Raster(this.width, this.height, this.pixels.slice());
	}

	/** Copies out a rectangle, which must lie wholly inside the raster. */
	crop(place: Rectangle): Raster {
		const part = new Raster(place.width, place.height);
		let row = 0;
		this.#eachRow(place, (start, end) => part.pixels.set(this.pixels.subarray(start, end), place.width * row++));
		return part;
	}

	/** Copies in another raster, which must land wholly inside this one. */
	paste({width, height, pixels}: Raster, {x, y}: Point): void {
		for (let row = 0; row < height; row++)
			this.pixels.set(pixels.subarray(row * width, (row + 1) * width), (y + row) * this.width + x);
	}

	/** Shifts the pixels by less than the raster's size. Returns the strips along the edges that need redrawing. */
	slide(across: number, down: number): Rectangle[] {
		const {width, height} = this;
		const shift = down * width + across;
		this.pixels.copyWithin(Math.max(0, shift), Math.max(0, -shift));
		return [
			{x: across < 0 ? width + across : 0, y: 0, width: Math.abs(across), height},
			{x: 0, y: down < 0 ? height + down : 0, width, height: Math.abs(down)},
		].filter(strip => strip.width * strip.height > 0);
	}

	#eachRow({x, y, width, height}: Rectangle, use: (start: number, end: number) => void): void {
		const [left, right] = [Math.max(0, x), Math.min(this.width, x + width)];
		for (let row = Math.max(0, y); row < Math.min(this.height, y + height) && left < right; row++) {
			use(row * this.width + left, row * this.width + right);
		}
	}
}

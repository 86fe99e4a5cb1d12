import type {Size} from '../basics/geometry.js';
import {Kind} from '../lenses/lens.js';
import {type Swatch, TRUNK} from '../lenses/swatches.js';
import type {CellColorScheme, PixelColor, ShapeColors} from './colors.js';

/** The widths of the thinnest and the thickest limb, as fractions of a cell's side. `RADIUS` has the same unit. */
const WIDTH = {twig: 0.13, heaviest: 0.56};
const RADIUS = {leaf: 0.39, light: 0.17, shrub: 0.15, rock: 0.3};
const ROCK_GAP = 0.07;
/** Cells under this many pixels a side are not antialiased, which keeps them sharp and quick to send. */
const SMALLEST_SMOOTHED = 7;
const SMALLEST_DETAILED = 11;
const SUBPIXELS = [-3 / 8, -1 / 8, 1 / 8, 3 / 8];

/** The directions of a cell's sides: up, left, right, down. */
const SIDES = [
	[0, -1],
	[-1, 0],
	[1, 0],
	[0, 1],
];

/** `arms` has one entry per side: the swatch of a limb that crosses it, non-zero if two rocks join, 0 if neither. */
export type CellShape = {kind: number; ground: Swatch; arms: Swatch[]};

/** Whether a point, in pixels from the cell's top left corner, is inside a figure. */
type Mask = (x: number, y: number) => boolean;

const disc =
	(left: number, top: number, radius: number): Mask =>
	(x, y) =>
		Math.hypot(x - left, y - top) <= radius;

export class CellShapeRenderer {
	readonly #cell: Size;
	readonly #side: number;
	readonly #shadings: CellColorScheme;
	/** The point where a cell's limbs meet, in pixels. It lies between pixels if the thinnest limb's width is even. */
	readonly #middle: [x: number, y: number];

	constructor(cell: Size, shadings: CellColorScheme) {
		this.#cell = cell;
		this.#side = Math.min(cell.width, cell.height);
		this.#shadings = shadings;
		const twig = this.#widthOf(TRUNK[0]);
		this.#middle = [((cell.width - twig) >> 1) + twig / 2, ((cell.height - twig) >> 1) + twig / 2];
	}

	draw({kind, ground, arms}: CellShape): Uint8Array {
		const {rock, leaf, shrub} = this.#shadings;
		const [x, y, side] = [...this.#middle, this.#side];
		const pixels = new Uint8Array(this.#cell.width * this.#cell.height).fill(ground);
		const isDetailed = side >= SMALLEST_DETAILED;
		const isBare = ground === this.#shadings.ground;
		if (kind === Kind.rock && !isBare) {
			// A full-size rock would hide the lens's colour on the ground.
			this.#paint(pixels, disc(x, y, 0.25 * side), rock.body);
		} else if (kind === Kind.rock) {
			const stone = this.#rock(arms);
			const rim = side / 10;
			this.#paintSmoothed(pixels, stone, rock);
			if (isDetailed && !arms[0])
				this.#paint(pixels, (u, v) => stone(u, v - 0.5) && !stone(u, v - rim - 0.5), rock.light);
		} else if (kind === Kind.bush) {
			if (isDetailed && isBare) this.#paint(pixels, disc(x, y, RADIUS.shrub * side), shrub);
		} else {
			// The heaviest limb is drawn last, so that twigs end at its edge. An isolated open cell is a dot.
			const limbs = [...arms.entries()]
				.filter(([, swatch]) => swatch > 0)
				.sort(([, a], [, b]) => this.#widthOf(a) - this.#widthOf(b) || a - b);
			for (const [index, swatch] of limbs) this.#paint(pixels, this.#limb(index, this.#widthOf(swatch)), swatch);
			if (limbs.length === 0) this.#paint(pixels, disc(x, y, 0.25 * side), TRUNK[0]);
		}

		if (kind !== Kind.leaf) return pixels;
		this.#paintSmoothed(pixels, disc(x, y, Math.max(1, RADIUS.leaf * side)), leaf);
		if (isDetailed) this.#paint(pixels, disc(x - 0.1 * side, y - 0.1 * side, RADIUS.light * side), leaf.light);
		return pixels;
	}

	/** A limb's width in pixels. A swatch outside the `TRUNK` scale gets the width of a light limb. */
	#widthOf(swatch: Swatch): number {
		const share = TRUNK.includes(swatch) ? TRUNK.indexOf(swatch) / (TRUNK.length - 1) : 0.3;
		return Math.max(1, Math.round(this.#side * (WIDTH.twig + share * (WIDTH.heaviest - WIDTH.twig))));
	}

	/** A line from the middle to a side, with a round end so that two of them make a bend. */
	#limb(side: number, width: number): Mask {
		const [left, top] = this.#middle.map(middle => Math.round(middle - width / 2) + width / 2);
		const [across, down] = SIDES[side];
		const end = disc(left, top, width / 2 + 0.1);
		return (x, y) =>
			end(x, y) ||
			((x - left) * across + (y - top) * down >= 0 && Math.abs(across === 0 ? x - left : y - top) < width / 2);
	}

	/** A square with round corners, which merges with the rocks beside it. */
	#rock(arms: Swatch[]): Mask {
		const side = this.#side;
		const radius = side < SMALLEST_SMOOTHED ? (side < 5 ? 0.5 : 1.8) : RADIUS.rock * side;
		const inset = radius + Math.round(side < SMALLEST_SMOOTHED ? 0 : ROCK_GAP * side);
		const [up, left, right, down] = arms.map(arm => (arm ? -side : inset));
		const {width, height} = this.#cell;
		return (x, y) =>
			Math.hypot(Math.max(0, left - x, x - width + right), Math.max(0, up - y, y - height + down)) <= radius;
	}

	#paint(pixels: Uint8Array, mask: Mask, pixel: PixelColor): void {
		const {width} = this.#cell;
		for (let at = 0; at < pixels.length; at++) {
			if (mask((at % width) + 0.5, Math.floor(at / width) + 0.5)) pixels[at] = pixel;
		}
	}

	#paintSmoothed(pixels: Uint8Array, mask: Mask, {body, edges}: ShapeColors): void {
		const {width} = this.#cell;
		const under = pixels.slice();
		this.#paint(pixels, mask, body);
		if (this.#side < SMALLEST_SMOOTHED) return;
		const scale = [this.#shadings.ground, ...edges, body];
		for (let at = 0; at < pixels.length; at++) {
			if (under[at] !== scale[0]) continue;
			const [x, y] = [(at % width) + 0.5, Math.floor(at / width) + 0.5];
			let covered = 0;
			for (const down of SUBPIXELS) for (const across of SUBPIXELS) covered += Number(mask(x + across, y + down));
			pixels[at] = scale[Math.round((covered / SUBPIXELS.length ** 2) * (scale.length - 1))];
		}
	}
}

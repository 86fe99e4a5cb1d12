import {Kind, Mark, type Theme} from '../theme.js';
import {clamp} from './camera.js';
import {KINDS, type Scene} from './scene.js';

/** A block is shaded by the cells round it too, or it would turn to noise. A larger sample would overflow a byte. */
const SAMPLED_BLOCKS = 3;
const LARGEST_SAMPLE = 15;
/** The shares of leaves at the two ends of the scale. A perfect lattice has a third. */
const SPARSEST = 0.1;
const DENSEST = 0.36;
/** Shades are kept while a maze changes for a millisecond to so many of its cells, since they cost time in proportion. */
const CELLS_PER_KEPT_MS = 2000;
const LONGEST_KEPT_MS = 1000;

export const MOSTLY_ROCK = -1;
const UNKNOWN = -2;

/** Adding these counts leaves in the low byte and rocks in the next. */
const TALLIES = Uint16Array.from(KINDS, kind => (kind === Kind.leaf ? 1 : kind === Kind.rock ? 256 : 0));

/** A scene cut into blocks, each with a shade from 0 for no leaves up to `levels - 1`, or MOSTLY_ROCK. */
export class Shading {
	readonly #scene: Scene;
	readonly #levels: number;
	#block = {rows: 0, columns: 0};
	#across = 0;
	#shades = new Int8Array(0);
	#version = -1;
	#keptUntil = 0;

	constructor(scene: Scene, levels: number) {
		this.#scene = scene;
		this.#levels = levels;
	}

	/** Call this before each frame, with the size of a block, which need not be whole. */
	prepare(rows: number, columns: number): void {
		const {garden, version, isFading, isBlur} = this.#scene;
		if (rows !== this.#block.rows || columns !== this.#block.columns) {
			this.#block = {rows, columns};
			this.#across = Math.ceil(garden.columns / columns);
			this.#shades = new Int8Array(this.#across * (1 + Math.ceil(garden.rows / rows)));
		} else if (version === this.#version || (isFading && !isBlur && performance.now() < this.#keptUntil)) {
			return;
		}

		this.#shades.fill(UNKNOWN);
		this.#version = version;
		this.#keptUntil = performance.now() + Math.min(LONGEST_KEPT_MS, garden.cells.length / CELLS_PER_KEPT_MS);
	}

	at(x: number, y: number): number {
		const index = y * this.#across + x;
		if (this.#shades[index] === UNKNOWN) this.#shades[index] = this.#shadeOf(x, y);
		return this.#shades[index];
	}

	#shadeOf(x: number, y: number): number {
		const wide = this.#sample(x, y, SAMPLED_BLOCKS);
		const narrow = wide.rocks > 0.1 ? this.#sample(x, y, 1) : wide;
		// Scattered rocks fill a small block now and then. Only a wall should show.
		if (narrow.rocks > 0.95 || (narrow.rocks > 0.55 && wide.rocks > 0.5)) return MOSTLY_ROCK;
		if (wide.leaves === 0) return 0;
		const position = (wide.leaves - SPARSEST) / (DENSEST - SPARSEST);
		return 1 + clamp(Math.floor(position * (this.#levels - 1)), 0, this.#levels - 2);
	}

	/** The shares of leaves and rocks in a square of so many blocks round one. */
	#sample(x: number, y: number, blocks: number): {leaves: number; rocks: number} {
		const {garden, cells} = this.#scene;
		const block = this.#block;
		const rows = Math.min(garden.rows, LARGEST_SAMPLE, Math.ceil(blocks * block.rows));
		const columns = Math.min(garden.columns, LARGEST_SAMPLE, Math.ceil(blocks * block.columns));
		const top = clamp(Math.round((y + 0.5) * block.rows - rows / 2), 0, garden.rows - rows);
		const left = clamp(Math.round((x + 0.5) * block.columns - columns / 2), 0, garden.columns - columns);
		let sum = 0;
		for (let first = garden.cellAt(top, left), row = 0; row < rows; row++, first += garden.stride) {
			for (let cell = first; cell < first + columns; cell++) sum += TALLIES[cells[cell]];
		}

		return {leaves: (sum & 255) / (rows * columns), rocks: (sum >> 8) / (rows * columns)};
	}
}

/** The colour of a shade, where the theme has blocks. */
export function colorOfShade(theme: Theme, shade: number): number {
	return shade === MOSTLY_ROCK ? theme.cells[Mark.none][Kind.rock] : theme.density[shade];
}

/** The glyph of a shade, where it has none. */
export function glyphOfShade(theme: Theme, shade: number): string {
	return shade === MOSTLY_ROCK ? '#' : theme.symbols.shades[shade];
}

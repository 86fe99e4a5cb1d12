import {Kind} from '../theme.js';
import {clamp} from './camera.js';
import {KINDS, type Scene} from './scene.js';

/** Smaller samples turn to noise, and larger ones would overflow a byte. */
const SMALLEST_SAMPLE = 6;
const LARGEST_SAMPLE = 15;
/** The shares of leaves at the two ends of the scale. A perfect lattice has a third. */
const SPARSEST = 0.1;
const DENSEST = 0.36;

export const MOSTLY_ROCK = -1;

/** Adding these counts leaves in the low byte and rocks in the next. */
const TALLIES = Uint16Array.from(KINDS, kind => (kind === Kind.leaf ? 1 : kind === Kind.rock ? 256 : 0));

function tally({garden, cells}: Scene, row: number, column: number, rows: number, columns: number): number {
	let sum = 0;
	for (let first = garden.cellAt(row, column), left = rows; left > 0; left--, first += garden.stride) {
		for (let cell = first; cell < first + columns; cell++) sum += TALLIES[cells[cell]];
	}

	return sum;
}

/** The shade of a block of cells, from 0 for no leaves to `shades - 1`, or MOSTLY_ROCK. */
export function shadeOf(
	scene: Scene,
	row: number,
	column: number,
	height: number,
	width: number,
	shades: number,
): number {
	const {garden} = scene;
	const rows = Math.min(garden.rows, clamp(height, SMALLEST_SAMPLE, LARGEST_SAMPLE));
	const columns = Math.min(garden.columns, clamp(width, SMALLEST_SAMPLE, LARGEST_SAMPLE));
	const top = clamp(row + ((height - rows) >> 1), 0, garden.rows - rows);
	const left = clamp(column + ((width - columns) >> 1), 0, garden.columns - columns);
	const sum = tally(scene, top, left, rows, columns);
	if (sum >> 8 > 0.55 * rows * columns) return MOSTLY_ROCK;
	const leaves = sum & 255;
	if (leaves === 0) return 0;
	const position = (leaves / (rows * columns) - SPARSEST) / (DENSEST - SPARSEST);
	return 1 + clamp(Math.floor(position * (shades - 1)), 0, shades - 2);
}

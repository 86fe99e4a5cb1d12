import {clamp} from '../basics/numbers.js';
import type {Area} from '../garden/garden.js';
import type {AnalyzedMaze} from './analyzed-maze.js';
import {KINDS, Kind, type Lens, onScale} from './lens.js';
import {DENSITY, ROCK} from './swatches.js';
import {cellLegend, PLAIN_SWATCHES} from './tree-lens.js';

/** A block's colour comes from a square this many blocks a side, since the block alone would be noisy. */
const SAMPLED_BLOCKS = 3;
/** The most cells on a side of the sampled square. With more, its count of leaves could overflow a byte. */
const LARGEST_SAMPLE = 15;
/** A block with this share of leaves, or less, gets the darkest colour for leaves. The best open mazes have a third. */
const SPARSEST = 0.1;
const DENSEST = 0.36;
const SOME_LEAVES = DENSITY.slice(1);

/** Maps a cell's byte to 1 for a leaf and 256 for a rock, so one sum has leaves in its low byte and rocks above it. */
const TALLIES = Uint16Array.from(KINDS, kind => (kind === Kind.leaf ? 1 : kind === Kind.rock ? 256 : 0));

/** The shares of leaves and rocks in a square, `blocks` blocks a side, that is centred on `block`. */
function sharesAround({garden, cells}: AnalyzedMaze, block: Area, blocks: number): {leaves: number; rocks: number} {
	const rows = Math.min(garden.rows, LARGEST_SAMPLE, blocks * block.rows);
	const columns = Math.min(garden.columns, LARGEST_SAMPLE, blocks * block.columns);
	const top = clamp(block.row + ((block.rows - rows) >> 1), 0, garden.rows - rows);
	const left = clamp(block.column + ((block.columns - columns) >> 1), 0, garden.columns - columns);
	let sum = 0;
	for (let first = garden.cellAt(top, left), row = 0; row < rows; row++, first += garden.stride) {
		for (let cell = first; cell < first + columns; cell++) sum += TALLIES[cells[cell]];
	}

	return {leaves: (sum & 255) / (rows * columns), rocks: (sum >> 8) / (rows * columns)};
}

/** Shows plain cells when zoomed in, and each block's share of leaves when zoomed out. */
export const densityLens: Lens = {
	name: 'density',
	legend: isZoomedOut =>
		isZoomedOut
			? [
					{swatches: [ROCK], label: 'rock', kind: Kind.rock},
					{swatches: DENSITY, label: 'leaves: none to dense'},
				]
			: cellLegend([PLAIN_SWATCHES[Kind.trunk]]),
	kinds: PLAIN_SWATCHES,
	swatchOfCell: ({cells}, cell) => PLAIN_SWATCHES[KINDS[cells[cell]]],
	sample(analyzed, block) {
		const wide = sharesAround(analyzed, block, SAMPLED_BLOCKS);
		const narrow = wide.rocks > 0.1 ? sharesAround(analyzed, block, 1) : wide;
		// A block is drawn as rock only if it looks like part of a wall, not a chance clump of scattered rocks.
		if (narrow.rocks > 0.95 || (narrow.rocks > 0.55 && wide.rocks > 0.5)) return ROCK;
		return wide.leaves === 0 ? DENSITY[0] : onScale(SOME_LEAVES, (wide.leaves - SPARSEST) / (DENSEST - SPARSEST));
	},
};

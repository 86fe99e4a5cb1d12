import {gradeOf} from '../basics/numbers.js';
import {type Area, OPEN, ROCK as ROCK_FLAG} from '../garden/garden.js';
import type {AnalyzedMaze} from './analyzed-maze.js';
import {KINDS, Kind, type LegendItem, type Lens, onScale} from './lens.js';
import {BUSH, FOLIAGE, LEAF, LIMB, ROCK, type Swatch, TRUNK} from './swatches.js';
import {SubtreeWeigher} from './weights.js';

/** When zoomed out, a limb is drawn only if its weight is at least the cells of this many blocks. */
const LIMB_BLOCKS = 6;
/** The lowest grade that trunk can have: that of a cell with only one leaf hanging on it. */
const LOWEST_GRADE = gradeOf(2);

/** A flag in `sample`'s result: the block's limb is horizontal. Byte 0 is the limb's swatch, byte 1 the ground's. */
const ACROSS = 1 << 16;
const DOWN = 1 << 17;
/** `refine` always keeps a limb that is this many steps higher on the colour scale than both its neighbours. */
const PROMINENT_STEPS = 3;

export const PLAIN_SWATCHES: Swatch[] = [BUSH, ROCK, TRUNK[3], LEAF];

export function cellLegend(trunk: Swatch[]): LegendItem[] {
	return [
		{swatches: [ROCK], label: 'rock', kind: Kind.rock},
		{swatches: [BUSH], label: 'bush', kind: Kind.bush},
		{swatches: trunk, label: 'trunk', kind: Kind.trunk},
		{swatches: [LEAF], label: 'leaf', kind: Kind.leaf},
	];
}

function swatchOfTrunk(grade: number, highest: number): Swatch {
	const share = Math.max(0, grade - LOWEST_GRADE) / Math.max(1, highest - LOWEST_GRADE);
	return onScale(TRUNK, share * share);
}

function sample({garden, cells, grades}: AnalyzedMaze, {row, column, rows, columns}: Area): number {
	let [heaviest, grade, rocks, open] = [0, 0, 0, 0];
	for (let y = 0, first = garden.cellAt(row, column); y < rows; y++, first += garden.stride) {
		for (let cell = first; cell < first + columns; cell++) {
			rocks += cells[cell] & ROCK_FLAG;
			open |= cells[cell];
			if (grades[cell] <= grade) continue;
			heaviest = cell;
			grade = grades[cell];
		}
	}

	// A block shows as rock if its middle cell is one, so that scattered rocks get their true share of the picture.
	const isSpeckled = garden.isRock(garden.cellAt(row + (rows >> 1), column + (columns >> 1)));
	const isWall = 2 * rocks > ROCK_FLAG * rows * columns;
	const under = isWall || isSpeckled ? ROCK : open & OPEN ? FOLIAGE : BUSH;
	// `least` is the lowest grade that is drawn as a limb. It is lower in a small tree, so the main limbs still show.
	const least = Math.min(gradeOf(LIMB_BLOCKS * rows * columns), grades[0] - gradeOf(4));
	if (grade === 0 || grade < least || !(open & OPEN)) return under;
	const direction = Math.min(grades[heaviest - 1], grades[heaviest + 1]) >= least ? ACROSS : DOWN;
	return onScale(LIMB, (grade - least) / (grades[0] + 1 - least)) | (under << 8) | direction;
}

/** Emphasizes the trunk: the heavier a limb's subtree, the brighter its colour. */
export const treeLens: Lens = {
	name: 'tree',
	needs: 'weights',
	analyzerFor({stride}) {
		const weigher = new SubtreeWeigher();
		return {analyze: ({cells, grades}) => weigher.grade(cells, stride, grades), canRepeat: true};
	},
	swatchOfTrunk,
	legend: isZoomedOut =>
		isZoomedOut
			? [
					{swatches: [ROCK], label: 'rock', kind: Kind.rock},
					{swatches: [FOLIAGE], label: 'leaves'},
					{swatches: [0, 3, 6, 9].map(step => LIMB[step]), label: 'limbs, by weight'},
				]
			: cellLegend([0, 5, 9].map(step => TRUNK[step])),
	kinds: PLAIN_SWATCHES,
	swatchOfCell({cells, grades}, cell) {
		const kind = KINDS[cells[cell]];
		return kind === Kind.trunk ? swatchOfTrunk(grades[cell], grades[0]) : PLAIN_SWATCHES[kind];
	},
	sample,
	/** Hides every second one of parallel limbs in adjacent blocks, since they would otherwise look like a solid area. */
	refine(x, y, sampleAt) {
		const own = sampleAt(x, y);
		const direction = own & (y & 1 ? ACROSS : 0) || own & (x & 1 ? DOWN : 0);
		if (direction === 0) return own & 255;
		const [first, second] =
			direction === ACROSS ? [sampleAt(x, y - 1), sampleAt(x, y + 1)] : [sampleAt(x - 1, y), sampleAt(x + 1, y)];
		const isCrowded = first & second & direction && (own & 255) < Math.max(first & 255, second & 255) + PROMINENT_STEPS;
		return (isCrowded ? own >> 8 : own) & 255;
	},
};

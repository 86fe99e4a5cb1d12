import type {Area, Cell} from '../garden/garden.js';
import {LEAF_WORTH} from '../solver/bound/patterns.js';
import type {AnalyzedMaze} from './analyzed-maze.js';
import {KINDS, type Lens, onScale} from './lens.js';
import {LossMeter} from './loss-meter.js';
import {LOSS, QUIET, type Swatch} from './swatches.js';

/** A cell that loses `least` leaves gets the first colour of the scale, and one that loses `most` gets the last. */
const CELL_SCALE = {least: 0.12, most: 1.2};
/** When zoomed out, a mean loss per cell of `least` leaves gets the scale's first colour, and `most` gets its last. */
const BLOCK_SCALE = {least: 0.012, most: 0.16};
/** A block's loss is averaged over at least this many cells a side, so that one colour scale suits all zooms. */
const SMALLEST_SAMPLE = 6;
const PLACE_SIDE = 8;
const QUIET_SWATCHES = [QUIET.bush, QUIET.rock, QUIET.trunk, QUIET.leaf];

/** An upper bound on the leaves that a maze loses in an area. */
export function lossIn({garden, losses}: AnalyzedMaze, {row, column, rows, columns}: Area): number {
	let sum = 0;
	for (let y = 0, first = garden.cellAt(row, column); y < rows; y++, first += garden.stride) {
		for (let cell = first; cell < first + columns; cell++) sum += losses[cell];
	}

	return sum / LEAF_WORTH;
}

function widened({garden}: AnalyzedMaze, {row, column, rows, columns}: Area, side: number): Area {
	const along = (start: number, length: number, whole: number): [number, number] => {
		const wanted = Math.min(whole, Math.max(length, side));
		return [Math.max(0, Math.min(start - ((wanted - length) >> 1), whole - wanted)), wanted];
	};

	const [[top, height], [left, width]] = [along(row, rows, garden.rows), along(column, columns, garden.columns)];
	return {row: top, column: left, rows: height, columns: width};
}

/** The squares in which a maze loses most, worst first. No two overlap. */
export function worstPlaces(analyzed: AnalyzedMaze, count: number): Array<{area: Area; loss: number}> {
	const {garden} = analyzed;
	const step = PLACE_SIDE / 2;
	const across = Math.ceil(garden.columns / step);
	const cellAt = (y: number, x: number): Area => ({row: step * y, column: step * x, rows: 1, columns: 1});
	const areaAt = (index: number): Area =>
		widened(analyzed, cellAt(Math.floor(index / across), index % across), PLACE_SIDE);
	const sums = Float32Array.from({length: across * Math.ceil(garden.rows / step)}, (_, index) =>
		lossIn(analyzed, areaAt(index)),
	);
	// A square overlaps at most eight others, so the top `16 * count` squares are enough candidates.
	const least = Math.max(sums.toSorted().at(-16 * count) ?? 0, CELL_SCALE.least);
	const candidates: number[] = [];
	for (const [index, sum] of sums.entries()) if (sum >= least) candidates.push(index);
	const places: Array<{area: Area; loss: number}> = [];
	for (const index of candidates.sort((a, b) => sums[b] - sums[a])) {
		const area = areaAt(index);
		const isApart = (other: Area): boolean =>
			Math.max(Math.abs(other.row - area.row), Math.abs(other.column - area.column)) >= PLACE_SIDE;
		if (places.every(place => isApart(place.area)) && places.push({area, loss: sums[index]}) === count) break;
	}

	return places;
}

const heat = (loss: number, {least, most}: typeof CELL_SCALE): number | undefined =>
	loss < least ? undefined : onScale(LOSS, Math.log(loss / least) / Math.log(most / least));

const heatOfCell = ({losses}: AnalyzedMaze, cell: Cell): Swatch | undefined =>
	heat(losses[cell] / LEAF_WORTH, CELL_SCALE);

/** Shows where a maze loses leaves against the bound. The bound is not tight, so even an optimal maze shows some. */
export const lossLens: Lens = {
	name: 'loss',
	needs: 'losses',
	analyzerFor(garden) {
		const meter = new LossMeter(garden);
		return {analyze: ({cells, losses}) => meter.measureAll(cells, losses), canRepeat: meter.cachesAllBands};
	},
	hidesChanges: true,
	worstPlaces,
	legend: () => [
		{swatches: [QUIET.trunk], label: 'no loss'},
		{swatches: LOSS, label: 'leaves lost'},
	],
	kinds: QUIET_SWATCHES,
	swatchOfCell: (analyzed, cell) => heatOfCell(analyzed, cell) ?? QUIET_SWATCHES[KINDS[analyzed.cells[cell]]],
	groundOf: heatOfCell,
	sample(analyzed, block) {
		const area = widened(analyzed, block, SMALLEST_SAMPLE);
		const middle = analyzed.garden.cellAt(block.row + (block.rows >> 1), block.column + (block.columns >> 1));
		return (
			heat(lossIn(analyzed, area) / (area.rows * area.columns), BLOCK_SCALE) ??
			(analyzed.garden.isRock(middle) ? QUIET.rock : QUIET.bush)
		);
	},
};

import type {Area, Cell} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {Random} from '../../garden/random.js';
import {ONE_LEAF} from '../kernel/steps.js';
import {OrientedArea} from '../oriented-area.js';
import {ArrayPool} from './array-pool.js';
import {Kernel} from './kernel.js';
import {PiecesOutsideWindow, type Strip} from './outside.js';
import type {PassBuffers} from './pass-buffers.js';
import {RowComponentLabels} from './row-labels.js';
import {pinSkeleton} from './skeleton.js';
import {weights} from './weights.js';
import {StripWindow} from './window.js';

/** A pass's window size, beam width, largest random bonus to a rank (in leaves), and factor on the cell prices. */
export type PassEffort = {height: number; length: number; beam: number; noise: number; priceWeight: number};

export type BandJob = PassEffort & {
	/** An area that contains the whole maze. */
	area: Area;
	orientation: number;
	/** The part to refill. Its coordinates are those of `area` after it is turned and mirrored by `orientation`. */
	band: Area;
	/** If set, no cell outside this area of the garden changes. If not, a leaf just beyond the band may be closed. */
	clipArea?: Area;
	/** Whether the band must keep open its paths between the places where the tree leaves it, for other bands' sake. */
	keepsSkeleton: boolean;
	/** Whether the band may skip its last strips once another band is done. No core idles, but results then vary. */
	canEndEarly: boolean;
	seed: number;
};

export type WindowRefill = {area: Area; changes: Cell[]};

const STATES_PER_LAYER = 4096;
/** A band that ends early still refills at least this share of its rows. */
const LEAST_REFILLED = 0.7;
/** Consecutive windows of a strip overlap by this many columns, and consecutive strips by this many rows. */
export const OVERLAP = 2;

let sharedKernel: Kernel | undefined;

/** Refills a band of `maze` window by window. The maze is a tree at every yield. */
export function* refillBand(
	maze: Maze,
	job: BandJob,
	{cellPrices, isBandDone}: PassBuffers,
	ownKernel?: Kernel,
): Generator<WindowRefill> {
	// A window is written, searched and read between two yields, so every band on a thread can use one kernel.
	sharedKernel ??= new Kernel(STATES_PER_LAYER, weights);
	const kernel = ownKernel ?? sharedKernel;
	const oriented = new OrientedArea(maze.garden, job.area, job.orientation);
	const random = new Random(job.seed);
	const pool = ArrayPool.for(maze);
	const outside = new PiecesOutsideWindow(maze.cells, oriented, job.height, pool);
	const pinned = job.keepsSkeleton ? pinSkeleton(maze, oriented.toGarden(job.band), pool) : undefined;
	const window = new StripWindow(maze, oriented, kernel, outside, {
		pinned,
		clipArea: job.clipArea,
		cellPrices,
		priceWeight: Math.round(job.priceWeight * ONE_LEAF),
	});
	const {column: first, columns: span} = job.band;

	for (const strip of stripsOf(maze, oriented, job, random, pool)) {
		if (job.canEndEarly && isBandDone[0] === 1 && strip.top > job.band.row + LEAST_REFILLED * job.band.rows) break;
		outside.beginStrip(strip);
		let start = first;
		let length = span <= job.length && random.next() < 0.5 ? span : 1 + random.integer(job.length);
		while (true) {
			const end = Math.min(start + length, first + span);
			const fit = window.write(strip, start, end);
			if (fit === 'too many pieces' && end - start > 1) {
				length = Math.floor((end - start) * 0.6);
				continue;
			}

			if (fit === 'ready') {
				const noise = Math.round(job.noise * ONE_LEAF);
				kernel.functions.refill(window.stepCount, strip.height, job.beam, noise, random.integer(2 ** 31));
				const changes = window.readChanges();
				for (const cell of changes) maze.toggle(cell);
				yield {
					area: oriented.toGarden({row: strip.top, column: start, rows: strip.height, columns: end - start}),
					changes,
				};
			}

			if (end === first + span) break;
			start = Math.max(start + 1, end - OVERLAP);
			length = job.length;
		}
	}

	isBandDone[0] = 1;
}

/** Yields a band's overlapping strips, from a random offset. Refill each one first: the next is built from the maze. */
function* stripsOf(
	maze: Maze,
	oriented: OrientedArea,
	{band, height}: BandJob,
	random: Random,
	pool: ArrayPool,
): Generator<Strip> {
	const [from, to] = [band.row, band.row + band.rows];
	const spans: Array<{top: number; bottom: number}> = [];
	const stride = Math.max(1, height - OVERLAP);
	const fitsWhole = to - from <= height && random.next() < 0.75;
	for (let top = fitsWhole ? from : from - random.integer(stride); spans.at(-1)?.bottom !== to; top += stride) {
		spans.push({top: Math.max(top, from), bottom: Math.min(top + height, to)});
	}

	const upward = new RowComponentLabels(maze.cells, oriented, pool);
	const labelsBelow: Int16Array[] = [];
	let row = oriented.depth;
	for (const {bottom} of spans.toReversed()) {
		while (row > bottom) upward.addRow(--row);
		const labels = pool.allocate(Int16Array, oriented.length);
		labels.set(upward.labels);
		labelsBelow.push(labels);
	}

	const downward = new RowComponentLabels(maze.cells, oriented, pool);
	row = 0;
	for (const {top, bottom} of spans) {
		while (row < top) downward.addRow(row++);
		yield {top, height: bottom - top, above: downward.labels, below: labelsBelow.pop() as Int16Array};
	}
}

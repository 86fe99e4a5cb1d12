import type {Area} from '../../garden/garden.js';
import {Maze} from '../../garden/maze.js';
import type {Random} from '../../garden/random.js';
import {ORIENTATIONS, OrientedArea} from '../oriented-area.js';
import type {Budget, Step} from '../strategy.js';
import {type BandJob, OVERLAP, type PassEffort, refillBand, type WindowRefill} from './band.js';
import {distributeJobs} from './distribute-jobs.js';
import type {ContextWithHelpers} from './helpers.js';

/** The least thickness of a band, in cells. In a thinner one, too many cells lie by the fixed rows between bands. */
const THINNEST_BAND = 24;
/** The fewest cells in a band that is worth a thread. */
const SMALLEST_BAND = 1500;
/** The most cells by which the border between two bands is moved at random. */
const SEAM_JITTER = 4;
/** Applying a helper's changes takes this share of a band's time, so the thread that does it gets a smaller band. */
const APPLYING_COST = 0.04;

/** Yielded while waiting for a thread, and not counted as a step. Only this very object is, so no plug-in fakes it. */
export const IDLE: Step = Object.freeze({isIdle: true});

export type Pass = PassEffort & {area: Area; isTransposed: boolean; threads: number};

/** A run gives the same maze each time if a count of steps or leaves ends it, and not the clock or the user. */
export function isRepeatable({steps, target}: Pick<Budget, 'steps' | 'target'>): boolean {
	return steps !== undefined || target !== undefined;
}

export function anyOrientation(isTransposed: boolean, random: Random): number {
	return Number(isTransposed) + 2 * random.integer(ORIENTATIONS / 2);
}

export function threadsFor(area: Area, available: number): number {
	const bySize = (area.rows * area.columns) / SMALLEST_BAND;
	return Math.max(1, Math.floor(Math.min(available, bySize, Math.max(area.rows, area.columns) / THINNEST_BAND)));
}

export function windowsPerPass(area: Area, {height, length}: Pick<PassEffort, 'height' | 'length'>): number {
	const windows = (depth: number, span: number): number => (1 + depth / (height - OVERLAP)) * (1 + span / length);
	return (windows(area.rows, area.columns) + windows(area.columns, area.rows)) / 2;
}

/**
 * Refills every window of an area once, with a band for each thread. Bands are independent (see `pinSkeleton`), so
 * their windows may be applied in any order. A fixed order is used, which makes a run repeatable.
 */
export function* runPass({maze, random, budget, helpers}: ContextWithHelpers, pass: Pass): Generator<Step> {
	const {isTransposed, threads, ...settings} = pass;
	const orientation = anyOrientation(isTransposed, random);
	const bands = cutBands(new OrientedArea(maze.garden, pass.area, orientation), threads, random);
	// Only the first band may change which of its exits are connected inside it. Two bands doing so could form a cycle.
	const jobs = bands.map(
		(band, index): BandJob => ({
			...settings,
			orientation,
			band,
			keepsSkeleton: index > 0,
			canEndEarly: !isRepeatable(budget),
			seed: random.integer(2 ** 32),
		}),
	);
	const {buffers} = helpers;
	const isShared = jobs.length > 1;
	buffers.isBandDone[0] = 0;
	if (isShared) buffers.snapshot.set(maze.cells);
	// A band reads the rest of the maze as it goes, so it needs a copy that the other bands do not change under it.
	const runLocally = (job: BandJob): Iterator<WindowRefill> =>
		refillBand(isShared ? copyOf(maze, buffers.snapshot) : maze, job, buffers);
	const focus: Area[] = [];
	for (const result of distributeJobs(helpers, jobs, threads, runLocally)) {
		if (result && isShared) for (const cell of result.refill.changes) maze.toggle(cell);
		if (result) focus[result.slot] = result.refill.area;
		yield result ? {focus} : IDLE;
	}
}

/** One copy of each maze serves every pass, since the garbage collector is slow to free large arrays. */
const copies = new WeakMap<Maze, Maze>();

function copyOf(maze: Maze, cells: Uint8Array): Maze {
	const copy = copies.get(maze) ?? new Maze(maze.garden);
	copies.set(maze, copy);
	copy.load(cells);
	return copy;
}

/** Cuts an area into `count` bands, two cells apart. They lie side by side if it is long or shallow, else stacked. */
function cutBands({length, depth}: OrientedArea, count: number, random: Random): Area[] {
	const cutsAcross = length > 2 * depth || depth < count * THINNEST_BAND;
	const side = cutsAcross ? length : depth;
	const discount = Math.min(0.5, APPLYING_COST * (count - 1));
	const bands: Area[] = [];
	let start = 0;
	for (let index = 1; index <= count; index++) {
		const seam =
			Math.round((side * (index - discount)) / (count - discount)) + random.integer(2 * SEAM_JITTER + 1) - SEAM_JITTER;
		const size = (index === count ? side : seam - 1) - start;
		bands.push(
			cutsAcross
				? {row: 0, column: start, rows: depth, columns: size}
				: {row: start, column: 0, rows: size, columns: length},
		);
		start = seam + 1;
	}

	return bands;
}

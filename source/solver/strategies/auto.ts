import type {Area} from '../../garden/garden.js';
import {exactWork, searchExactly} from '../exact-search.js';
import {leavesOfRefilledComb} from '../growth/combs.js';
import {resumeGrowth} from '../growth/grow.js';
import {findRegions, type Region} from '../growth/regions.js';
import {
	areaOfRegionAt,
	bestFirst,
	growFirstRegion,
	growSeparately,
	growStart,
	restoreMaze,
	type SavedStartingMaze,
	storeMaze,
	suitsComb,
} from '../growth/starts.js';
import type {Budget, Step, Steps, Strategy, StrategyContext} from '../strategy.js';
import {Annealer} from '../strips/anneal.js';
import {refillArea} from '../strips/refill-area.js';

/** The largest exact search that `auto` tries, in states. A search of this size takes under a second. */
const MOST_EXACT_WORK = 22e6;
/** With a time limit, `auto` tries an exact search only if it needs at most this many states per second allowed. */
const EXACT_WORK_PER_SECOND = 10e6;

/** In each round, every starting maze with at least `share` of the best one's leaves is improved by `passes` passes. */
const RACE_ROUNDS = [
	{passes: 2, share: 0.75},
	{passes: 8, share: 0.94},
	{passes: 30, share: 0.98},
];
/** Once this share of the run's time or steps is spent, no more regions get a starting maze. */
const GROWTH_BUDGET = 0.5;
/** Once this share of the run's time or steps is spent, the best starting maze so far wins without further rounds. */
const RACE_BUDGET = 0.15;
/** The sides of the squares refilled at a comb's corners, in turn. Each reaches losses that the last one missed. */
const CORNER_SIDES = [26, 34, 42, 50];
const CORNER_STEPS = 60;

function* run(context: StrategyContext): Steps {
	const {garden, maze, budget} = context;
	const isGiven = maze.size > 0;
	const regions = isGiven ? findRegions(garden) : yield* growFirstRegion(maze, growStart);
	if (regions.length === 0) return {optimal: true};
	const area = yield* chooseStart(context, regions, isGiven);
	const promising = regions.filter(region => region.mostLeaves > maze.leaves);
	const isSearched = isQuickToProve(promising, budget);
	if (isSearched && (yield* prove(context, promising))) return {optimal: true};

	const combRegion = !isGiven && regions.find(region => suitsComb(region) && isSameArea(region.area, area));
	if (combRegion) yield* refillCorners(context, area);
	// An exact search that gave up may have left the maze in another region, so after one, the passes cover the garden.
	for (const step of new Annealer(context, isSearched ? garden.area : area).run()) {
		if (maze.leaves >= regions[0].mostLeaves) return {optimal: true};
		yield step;
	}
}

/** Puts the most promising starting maze in `context.maze`, and returns the area of its region. */
function* chooseStart(context: StrategyContext, regions: Region[], isGiven: boolean): Generator<Step, Area> {
	const {garden, maze} = context;
	const area = isGiven ? areaOfRegionAt(garden, maze.firstOpenCell()) : regions[0].area;
	if (isGiven) yield* resumeGrowth(maze);
	const others = regions.slice(isGiven ? 0 : 1);
	const isOutOfTime = (): boolean => context.budget.used() > GROWTH_BUDGET;
	const grown = yield* growSeparately(garden, others, maze.leaves, growStart, isOutOfTime);
	// A new maze competes if it has over `share` of the current one's leaves. In the same region, it must have more.
	const rivals = grown.filter(
		start => start.leaves > (isSameArea(start.area, area) ? 1 : RACE_ROUNDS[0].share) * maze.leaves,
	);
	return rivals.length === 0 ? area : yield* race(context, bestFirst([storeMaze(maze, area), ...rivals]));
}

/** Refills only a comb's corners, where it loses leaves. Passes over all of the comb would lose more than they gain. */
function* refillCorners(context: StrategyContext, area: Area): Generator<Step> {
	for (const side of CORNER_SIDES) {
		for (const corner of cornersOf(area, side)) yield* refillArea(context, corner, CORNER_STEPS);
		if (context.maze.leaves >= leavesOfRefilledComb(area)) return;
	}
}

function cornersOf(area: Area, side: number): Area[] {
	const [rows, columns] = [Math.min(area.rows, side), Math.min(area.columns, side)];
	const tops = new Set([area.row, area.row + area.rows - rows]);
	const lefts = new Set([area.column, area.column + area.columns - columns]);
	return [...tops].flatMap(row => [...lefts].map(column => ({row, column, rows, columns})));
}

function isSameArea(a: Area, b: Area): boolean {
	return a.row === b.row && a.column === b.column && a.rows === b.rows && a.columns === b.columns;
}

/** Improves the leading starting mazes, then keeps the best. Passes add 0% in some regions and 20% in others. */
function* race(context: StrategyContext, starts: SavedStartingMaze[]): Generator<Step, Area> {
	const {maze, budget} = context;
	let ranked = starts;
	for (const {passes, share} of RACE_ROUNDS) {
		const contenders = ranked.filter(start => start.leaves >= share * ranked[0].leaves);
		if (contenders.length === 1 || budget.used() > RACE_BUDGET) break;
		const results: SavedStartingMaze[] = [];
		for (const start of contenders) {
			restoreMaze(maze, start);
			yield* new Annealer(context, start.area).round(passes);
			results.push(storeMaze(maze, start.area));
		}

		ranked = bestFirst(results);
	}

	restoreMaze(maze, ranked[0]);
	yield {};
	return ranked[0].area;
}

function isQuickToProve(regions: Region[], {seconds, steps}: Budget): boolean {
	const work = regions.reduce((sum, {area}) => sum + exactWork(area), 0);
	const cells = regions.reduce((sum, {area}) => sum + area.rows * area.columns, 0);
	const allowed = Math.min(MOST_EXACT_WORK, (seconds ?? Number.POSITIVE_INFINITY) * EXACT_WORK_PER_SECOND);
	return work <= allowed && 2 * cells <= (steps ?? Number.POSITIVE_INFINITY);
}

/** Searches exactly each region that might beat `maze`, and keeps the best maze. Returns false if memory runs out. */
function* prove({garden, maze}: StrategyContext, regions: Region[]): Generator<Step, boolean> {
	for (const {area, mostLeaves} of regions) {
		if (mostLeaves <= maze.leaves) break;
		const best = yield* searchExactly(garden, area);
		if (!best) return false;
		if (best.leaves > maze.leaves) restoreMaze(maze, best);
	}

	return true;
}

export const auto: Strategy = {
	name: 'auto',
	description: 'The best start for this garden, then strips',
	run,
};

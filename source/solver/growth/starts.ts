import {selectFree} from '../../garden/bytes.js';
import {flood} from '../../garden/flood.js';
import {type Area, type Cell, type Garden, ROCK} from '../../garden/garden.js';
import {Maze} from '../../garden/maze.js';
import {areaAround, OrientedArea} from '../oriented-area.js';
import type {Step} from '../strategy.js';
import {combOrientation, fixableComb, layTrunk} from './combs.js';
import {growRegion, openCells, resumeGrowth} from './grow.js';
import {cropRegion, findRegions, firstLargeRegion, type Region, type RegionExtent} from './regions.js';

/** A starting maze's open cells, stored for later, and an area that contains its region. */
export type SavedStartingMaze = {area: Area; leaves: number; cells: Int32Array};

/** The most starting mazes, one per region, that are kept for comparison. */
const MOST_STARTS = 16;
/** In a garden of up to this many cells, finding all the regions is quick enough to do before growing a first maze. */
const SMALL_GARDEN_CELLS = 128 * 128;

export function storeMaze(maze: Maze, area: Area): SavedStartingMaze {
	return {area, leaves: maze.leaves, cells: openCells(maze)};
}

export function restoreMaze(maze: Maze, start: SavedStartingMaze): void {
	maze.clear();
	for (const cell of start.cells) maze.open(cell);
}

export function areaOfRegionAt(garden: Garden, cell: Cell): Area {
	return areaAround(garden, flood(selectFree(garden.cells), garden.stride, cell));
}

export function suitsComb({isRectangle, area}: RegionExtent): boolean {
	return isRectangle && Math.min(area.rows, area.columns) >= 8;
}

/** Fills an empty maze in one region: with a comb if the region is a rectangle of 8×8 or more, and greedily if not. */
export function* growStart(maze: Maze, region: RegionExtent): Generator<Step> {
	const {area} = region;
	if (!suitsComb(region)) {
		yield* growRegion(maze, region);
		return;
	}

	yield* layTrunk(maze, new OrientedArea(maze.garden, area, combOrientation(area)), fixableComb);
	yield* resumeGrowth(maze);
}

export type RegionGrower = (maze: Maze, region: RegionExtent) => Generator<Step>;

export function* markAsGrowing(steps: Generator<Step>): Generator<Step> {
	for (const step of steps) yield {...step, isGrowing: true};
}

/**
 * Replaces the maze with what `grow` makes in the most promising region, and returns all the regions. In a large
 * garden, growth starts in the likeliest region before the regions are known, so that even a short run has a maze.
 */
export function* growFirstRegion(maze: Maze, grow: RegionGrower): Generator<Step, Region[]> {
	const {garden} = maze;
	const first = garden.rows * garden.columns > SMALL_GARDEN_CELLS ? firstLargeRegion(garden) : undefined;
	const isRectangle = first !== undefined && !hasRocks(garden);
	maze.clear();
	if (first !== undefined) yield* markAsGrowing(grow(maze, {first, isRectangle, area: garden.area}));
	const regions = findRegions(garden);
	const [best] = regions;
	if (best && (best.first !== first || best.isRectangle !== isRectangle)) {
		maze.clear();
		yield* markAsGrowing(grow(maze, best));
	}

	return regions;
}

function hasRocks(garden: Garden): boolean {
	const {cells, rows, columns} = garden;
	for (let row = 0; row < rows; row++) {
		if (cells.indexOf(ROCK, garden.cellAt(row, 0)) < garden.cellAt(row, columns)) return true;
	}

	return false;
}

/**
 * Grows a maze in every region that might beat `leaves`, each in a garden cropped to the region, so that the cost
 * follows the region's size and not the garden's. Returns the best mazes, best first.
 */
export function* growSeparately(
	garden: Garden,
	regions: Region[],
	leaves: number,
	grow: RegionGrower,
	isOutOfTime = (): boolean => false,
): Generator<Step, SavedStartingMaze[]> {
	let starts: SavedStartingMaze[] = [];
	for (const region of regions) {
		if (region.mostLeaves <= Math.max(leaves, starts[0]?.leaves ?? 0) || isOutOfTime()) break;
		const {crop, cellOf} = cropRegion(garden, region);
		const maze = new Maze(crop);
		const step = {phase: 'trying other regions', focus: [region.area]};
		let count = 0;
		for (const _ of grow(maze, {...region, first: crop.cells.indexOf(0), area: crop.area})) {
			if (count++ % 64 === 0) yield step;
		}

		const cells = openCells(maze).map(cellOf);
		starts = bestFirst([...starts, {area: region.area, leaves: maze.leaves, cells}]).slice(0, MOST_STARTS);
	}

	return starts;
}

export function bestFirst(starts: SavedStartingMaze[]): SavedStartingMaze[] {
	return starts.toSorted((a, b) => b.leaves - a.leaves);
}

/** Replaces the maze with the best that `grow` makes in any region. Returns that region's area, if there is one. */
export function* growBestRegion(maze: Maze, grow: RegionGrower): Generator<Step, Area | undefined> {
	const regions = yield* growFirstRegion(maze, grow);
	if (regions.length === 0) return undefined;
	const [rival] = yield* growSeparately(maze.garden, regions.slice(1), maze.leaves, grow);
	if (!rival || rival.leaves <= maze.leaves) return regions[0].area;
	restoreMaze(maze, rival);
	return rival.area;
}

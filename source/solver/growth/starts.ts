import {selectFree} from '../../garden/bytes.js';
import {flood} from '../../garden/flood.js';
import type {Area, Cell, Garden} from '../../garden/garden.js';
import {Maze} from '../../garden/maze.js';
import {areaAround, Frame} from '../frame.js';
import type {Step} from '../strategy.js';
import {doubleComb, layShape} from './combs.js';
import {growIn, growOn, openCells} from './grow.js';
import {cropRegion, type Region} from './regions.js';

/** A maze that is put aside, and an area that holds its region. */
export type Start = {area: Area; leaves: number; cells: Int32Array};

/** The most starts that are worth improving side by side. */
const MOST_STARTS = 16;

export function putAside(maze: Maze, area: Area): Start {
	return {area, leaves: maze.leaves, cells: openCells(maze)};
}

export function takeUp(maze: Maze, start: Start): void {
	maze.clear();
	for (const cell of start.cells) maze.open(cell);
}

/** The area of the region that holds a cell. */
export function areaOfRegionAt(garden: Garden, cell: Cell): Area {
	return areaAround(garden, flood(selectFree(garden.cells), garden.stride, cell));
}

/** Fills an empty maze in one region: with a double comb if the region is a plain rectangle, or else greedily. */
export function* plant(maze: Maze, region: Region): Generator<Step> {
	const {area} = region;
	if (region.size < area.rows * area.columns || Math.min(area.rows, area.columns) < 9) {
		yield* growIn(maze, region);
		return;
	}

	const flaws = (length: number, depth: number): number => (length % 2) * depth + Math.sign(depth % 3) * (length / 2);
	const isTransposed = flaws(area.rows, area.columns) < flaws(area.columns, area.rows);
	yield* layShape(maze, new Frame(maze.garden, area, Number(isTransposed)), doubleComb);
	yield* growOn(maze);
}

export type Planter = (maze: Maze, region: Region) => Generator<Step>;

/**
 * Plants every region that might beat `leaves`, each in a garden cut to its size so that a thousand regions cost no
 * more than one. Returns the best, best first.
 */
export function* plantAside(
	garden: Garden,
	regions: Region[],
	leaves: number,
	planter: Planter,
	isOutOfTime = (): boolean => false,
): Generator<Step, Start[]> {
	let starts: Start[] = [];
	for (const region of regions) {
		if (region.mostLeaves <= Math.max(leaves, starts[0]?.leaves ?? 0) || isOutOfTime()) break;
		const {plot, cellOf} = cropRegion(garden, region);
		const maze = new Maze(plot);
		const step = {phase: 'trying other regions', focus: [region.area]};
		let count = 0;
		for (const _ of planter(maze, {...region, first: plot.cells.indexOf(0), area: plot.area})) {
			if (count++ % 64 === 0) yield step;
		}

		const cells = openCells(maze).map(cellOf);
		starts = bestFirst([...starts, {area: region.area, leaves: maze.leaves, cells}]).slice(0, MOST_STARTS);
	}

	return starts;
}

export function bestFirst(starts: Start[]): Start[] {
	return starts.toSorted((a, b) => b.leaves - a.leaves);
}

/** Replaces the maze with the best that `planter` makes in any region. Returns that region's area, if there is one. */
export function* plantBestRegion(maze: Maze, regions: Region[], planter: Planter): Generator<Step, Area | undefined> {
	maze.clear();
	if (regions.length === 0) return undefined;
	yield* planter(maze, regions[0]);
	const [rival] = yield* plantAside(maze.garden, regions.slice(1), maze.leaves, planter);
	if (!rival || rival.leaves <= maze.leaves) return regions[0].area;
	takeUp(maze, rival);
	return rival.area;
}

import type {AnalyzedMaze} from '../lenses/analyzed-maze.js';
import type {Lens} from '../lenses/lens.js';
import {ZoomedOutMaze} from '../lenses/overview.js';
import {OUTSIDE} from './colors.js';
import {drawBlocks, drawCells, drawTreeFromAfar} from './far.js';
import {drawMarks, type MazeMarkers} from './marks.js';
import {drawNear} from './near.js';
import {isFar, type Projection} from './projection.js';
import type {Raster} from './raster.js';

export type DrawOptions = {
	analyzed: AnalyzedMaze;
	lens: Lens;
	projection: Projection;
	marks: MazeMarkers;
	/** When cells are too small for shapes, this gives each cell its own colour instead of one colour for each block. */
	showsEachCell?: boolean;
	overviewOf?(side: number): ZoomedOutMaze;
};

/** Gives error cells the highest grade: weights mean nothing on a cycle, and the widest limbs are easy to find. */
function withHeavyErrorCells(analyzed: AnalyzedMaze, {errorCells = []}: MazeMarkers): AnalyzedMaze {
	if (errorCells.length === 0) return analyzed;
	const grades = analyzed.grades.slice();
	for (const cell of errorCells) grades[cell] = grades[0];
	return {...analyzed, grades};
}

/** The entry point of all maze drawing in pixels: for the app, PNGs and GIFs. */
export function drawMaze(raster: Raster, options: DrawOptions): void {
	const {analyzed, lens, projection, marks, overviewOf} = options;
	raster.pixels.fill(OUTSIDE);
	if (!isFar(projection.cell)) drawNear(raster, withHeavyErrorCells(analyzed, marks), lens, projection);
	else if (lens.swatchOfTrunk) drawTreeFromAfar(raster, analyzed, projection);
	else if (options.showsEachCell) drawCells(raster, analyzed, lens, projection);
	else drawBlocks(raster, analyzed, projection, overviewOf ?? (side => new ZoomedOutMaze(analyzed, lens, side)));
	drawMarks(raster, analyzed.garden, projection, lens.hidesChanges ? {...marks, changed: []} : marks);
}

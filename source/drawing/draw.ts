import type {AnalyzedMaze} from '../lenses/analyzed-maze.js';
import type {Lens} from '../lenses/lens.js';
import {Overview} from '../lenses/overview.js';
import {OUTSIDE} from './colors.js';
import {drawBlocks, drawCells, drawTreeFromAfar} from './far.js';
import {drawMarks, type Marks} from './marks.js';
import {drawNear} from './near.js';
import {isFar, type Projection} from './projection.js';
import type {Raster} from './raster.js';

/** A view of a maze. Whoever draws it often can keep its blocks of so many cells a side, and give them in `overviewOf`. */
export type DrawOptions = {
	analyzed: AnalyzedMaze;
	lens: Lens;
	projection: Projection;
	marks: Marks;
	/** Where cells are too small for shapes, a lens that would colour blocks of them colours each one. */
	showsEachCell?: boolean;
	overviewOf?(side: number): Overview;
};

/** A weight means nothing on a cycle, so a fault's limbs are all as wide as the widest. That also makes it easy to find. */
function withHeavyErrorCells(analyzed: AnalyzedMaze, {errorCells = []}: Marks): AnalyzedMaze {
	if (errorCells.length === 0) return analyzed;
	const grades = analyzed.grades.slice();
	for (const cell of errorCells) grades[cell] = grades[0];
	return {...analyzed, grades};
}

/** Fills a picture with a view of a maze. The app, PNGs and GIFs all draw with this. */
export function drawMaze(raster: Raster, options: DrawOptions): void {
	const {analyzed, lens, projection, marks, overviewOf} = options;
	raster.pixels.fill(OUTSIDE);
	if (!isFar(projection.cell)) drawNear(raster, withHeavyErrorCells(analyzed, marks), lens, projection);
	else if (lens.swatchOfTrunk) drawTreeFromAfar(raster, analyzed, projection);
	else if (options.showsEachCell) drawCells(raster, analyzed, lens, projection);
	else drawBlocks(raster, analyzed, projection, overviewOf ?? (side => new Overview(analyzed, lens, side)));
	drawMarks(raster, analyzed.garden, projection, lens.hidesChanges ? {...marks, changed: []} : marks);
}

import type {Lens} from '../lenses/lens.js';
import {Overview} from '../lenses/overview.js';
import type {Subject} from '../lenses/subject.js';
import {OUTSIDE} from './colors.js';
import {drawBlocks, drawCells, drawRivers} from './far.js';
import {drawMarks, type Marks} from './marks.js';
import {drawNear} from './near.js';
import {isFar, type Projection} from './projection.js';
import type {Raster} from './raster.js';

/** A view of a maze. Whoever draws it often can keep its blocks of so many cells a side, and give them in `overviewOf`. */
export type Sight = {
	subject: Subject;
	lens: Lens;
	projection: Projection;
	marks: Marks;
	/** Where cells are too small for shapes, a lens that would colour blocks of them colours each one. */
	showsEachCell?: boolean;
	overviewOf?(side: number): Overview;
};

/** A weight means nothing on a cycle, so a fault's limbs are all as wide as the widest. That also makes it easy to find. */
function withHeavyFaults(subject: Subject, {faults = []}: Marks): Subject {
	if (faults.length === 0) return subject;
	const grades = subject.grades.slice();
	for (const cell of faults) grades[cell] = grades[0];
	return {...subject, grades};
}

/** Fills a picture with a view of a maze. The app, PNGs and GIFs all draw with this. */
export function drawMaze(raster: Raster, sight: Sight): void {
	const {subject, lens, projection, marks, overviewOf} = sight;
	raster.pixels.fill(OUTSIDE);
	if (!isFar(projection.cell)) drawNear(raster, withHeavyFaults(subject, marks), lens, projection);
	else if (lens.inkOfTrunk) drawRivers(raster, subject, projection);
	else if (sight.showsEachCell) drawCells(raster, subject, lens, projection);
	else drawBlocks(raster, subject, projection, overviewOf ?? (side => new Overview(subject, lens, side)));
	drawMarks(raster, subject.garden, projection, lens.hidesChanges ? {...marks, changed: []} : marks);
}

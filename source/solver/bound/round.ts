import type {Garden} from '../../garden/garden.js';
import {type BoundTask, type BoundTaskGenerator, baseOf, type RelaxationSettings} from './tasks.js';
import {bandsOf, tileOf} from './tiles.js';

/** The messages between two bands are computed from this many rows of each. */
const SEAM_ROWS = 10;

/** Bounds one region, cut out as the garden `crop`, by solving its relaxation. Returns leaves × `LEAF_WORTH`. */
export function* relaxCrop(crop: Garden, settings: RelaxationSettings, threads: number): BoundTaskGenerator<number> {
	const bands = bandsOf(crop);
	// A relaxation without parent pointers is only a first estimate, so it skips the messages between bands.
	const seams = settings.hasPointers
		? bands.slice(1).map(band => ({...band, row: band.row - SEAM_ROWS, rows: 2 * SEAM_ROWS}))
		: [];
	const rowsInTurn =
		Math.ceil(seams.length / threads) * 2 * SEAM_ROWS + Math.ceil(bands.length / threads) * bands[0].rows;
	const scheduleFor = (rows: number): RelaxationSettings => ({
		...settings,
		seconds: settings.seconds && (settings.seconds * rows) / rowsInTurn,
	});
	const tasks = seams.map((area): BoundTask => ({type: 'seam', tile: tileOf(crop, area), ...scheduleFor(area.rows)}));
	const messages = (tasks.length > 0 ? yield tasks : []) as Int16Array[];
	const sums = yield bands.map((area, index) => ({
		type: 'relax',
		tile: tileOf(crop, area),
		edges: {above: messages[index - 1], below: messages[index]},
		...scheduleFor(area.rows),
	}));
	return (sums as number[]).reduce((sum, share) => sum + share, baseOf(settings));
}

import {Garden, type GardenData} from '../../garden/garden.js';
import {searchExactly} from '../exact-search.js';
import {LEAF_WORTH, rootPriceAt} from './patterns.js';
import {refute} from './refute.js';
import {type BoundaryMessages, Relaxation, type SweepSchedule} from './relaxation.js';
import {type ClusterTile, tileOf, wholeOf} from './tiles.js';

/** A part of the bound's work that any thread can do. */
export type BoundTask =
	/** Computes what the clusters of `tile` add to the bound. */
	| ({type: 'relax'; tile: ClusterTile; edges?: BoundaryMessages} & RelaxationSettings)
	/** Computes the messages between two bands, which meet at the middle row of `tile`. */
	| ({type: 'seam'; tile: ClusterTile} & RelaxationSettings)
	/** Computes the most leaves that a maze can have, or NaN if the search gives up. */
	| {type: 'exact'; crop: GardenData}
	/** Decides whether a maze with at least `leaves` leaves exists: 1, 0, or NaN if the search gives up. */
	| ({type: 'refute'; crop: GardenData; leaves: number; mostStates: number} & RelaxationSettings);

export type BoundTaskResult = number | Int16Array;

/** Yields batches of tasks, and is resumed with their results in the same order. */
export type BoundTaskGenerator<Result = void> = Generator<BoundTask[], Result, BoundTaskResult[]>;

export type RelaxationSettings = {price: number; sweeps: number; hasPointers: boolean; seconds?: number};

/** The constant part of the relaxation's total, to which the clusters' values are added. */
export function baseOf({price, hasPointers}: RelaxationSettings): number {
	return price + (hasPointers ? rootPriceAt(price) : 0);
}

/** Smooth maxima avoid stalls at ties. They sharpen from `first` to `last` over `share` of the sweeps; then exact. */
const SMOOTH = {share: 0.95, first: 1, last: 12};

function scheduleOf(settings: RelaxationSettings): SweepSchedule {
	const {share, first, last} = SMOOTH;
	const sharpness = (progress: number): number =>
		progress < share ? Math.round(first * (last / first) ** (progress / share)) : 0;
	return settings.hasPointers ? {...settings, sharpness} : settings;
}

export class BoundTaskRunner {
	readonly #relaxation = new Relaxation();

	*do(task: BoundTask): Generator<unknown, BoundTaskResult> {
		const relaxation = this.#relaxation;
		if (task.type === 'seam') return yield* relaxation.seam(task.tile, task.tile.rows / 2, scheduleOf(task));
		if (task.type === 'relax') {
			yield* relaxation.solve(task.tile, scheduleOf(task), task.edges);
			return yield* relaxation.total();
		}

		const crop = Garden.from(task.crop);
		if (task.type === 'exact') return (yield* searchExactly(crop, crop.area))?.leaves ?? Number.NaN;
		yield* relaxation.solve(tileOf(crop, wholeOf(crop)), scheduleOf(task));
		const slack = baseOf(task) + (yield* relaxation.total()) - task.leaves * LEAF_WORTH;
		const verdict = yield* refute(crop, relaxation.clusters, slack, task.mostStates);
		return {found: 1, none: 0, unknown: Number.NaN}[verdict];
	}
}

import {Garden, type GardenData} from '../../garden/garden.js';
import {searchExactly} from '../exact-search.js';
import {LEAF_WORTH, rootPriceAt} from './patterns.js';
import {refute} from './refute.js';
import {type BoundaryMessages, Relaxation, type SweepSchedule} from './relaxation.js';
import {type ClusterTile, tileOf, wholeOf} from './tiles.js';

export type BoundTask =
	/** Computes what the clusters of `tile` add to the bound. */
	| ({type: 'relax'; tile: ClusterTile; edges?: BoundaryMessages} & RelaxationSettings)
	/** Computes the messages between two bands, which meet at the middle row of `tile`. */
	| ({type: 'seam'; tile: ClusterTile} & RelaxationSettings)
	/** Finds the most leaves of any maze in `crop`, a garden cut down to one region. Gives NaN if memory runs out. */
	| {type: 'exact'; crop: GardenData}
	/** Decides whether a maze has `leaves` leaves or more. Gives 1 for yes, 0 for no, and NaN if the search gives up. */
	| ({type: 'refute'; crop: GardenData; leaves: number; mostStates: number} & RelaxationSettings);

export type BoundTaskResult = number | Int16Array;

/** Yields batches of tasks, and is resumed with their results in the same order. */
export type BoundTaskGenerator<Result = void> = Generator<BoundTask[], Result, BoundTaskResult[]>;

export type RelaxationSettings = {price: number; sweeps: number; hasPointers: boolean; seconds?: number};

/** The constant part of the relaxation's total, to which the clusters' values are added. */
export function baseOf({price, hasPointers}: RelaxationSettings): number {
	return price + (hasPointers ? rootPriceAt(price) : 0);
}

/**
 * Sweeps use a smoothed maximum, so that messages do not stall at ties. Its sharpness rises from `first` to `last` over
 * the first `share` of the sweeps. The remaining sweeps use the exact maximum.
 */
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

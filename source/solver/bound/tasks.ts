import {Garden, type GardenData} from '../../garden/garden.js';
import {searchExactly} from '../exact-search.js';
import {ONE_LEAF} from './patterns.js';
import {refute} from './refute.js';
import {Relaxation} from './relaxation.js';
import {type Tile, tilesOf} from './tiles.js';

/** A piece of the bound's work that any thread can do. Its answer is one number. */
export type Task =
	/** The tile's share of the relaxation's total. */
	| {type: 'relax'; tile: Tile; price: number; sweeps: number}
	/** The most leaves in the plot, or NaN if the search gives up. */
	| {type: 'exact'; plot: GardenData}
	/** Whether the plot has a maze with so many leaves: 1, 0, or NaN if that stays unknown. */
	| {type: 'refute'; plot: GardenData; price: number; sweeps: number; leaves: number; mostStates: number};

/** Does tasks, one at a time, in small steps. */
export class TaskDoer {
	readonly #relaxation = new Relaxation();

	*do(task: Task): Generator<unknown, number> {
		const relaxation = this.#relaxation;
		if (task.type === 'relax') {
			yield* relaxation.solve(task.tile, task.price, task.sweeps);
			return yield* relaxation.total();
		}

		const plot = Garden.from(task.plot);
		if (task.type === 'exact') return (yield* searchExactly(plot, plot.area))?.leaves ?? Number.NaN;
		const [tile] = tilesOf(plot);
		yield* relaxation.solve(tile, task.price, task.sweeps);
		const slack = task.price + (yield* relaxation.total()) - task.leaves * ONE_LEAF;
		const verdict = yield* refute(plot, relaxation.clusters, slack, task.mostStates);
		return {found: 1, none: 0, unknown: Number.NaN}[verdict];
	}
}

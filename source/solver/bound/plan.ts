import type {Garden} from '../../garden/garden.js';
import {exactWork} from '../exact-search.js';
import {cropRegion, findRegions, type Region} from '../growth/regions.js';
import {likelyPrice, ONE_LEAF, PRICE_UNIT} from './patterns.js';
import {WIDEST_PLOT} from './refute.js';
import type {Task} from './tasks.js';
import {tilesOf} from './tiles.js';

/** Asks for tasks to be done, and is told their answers in the same order. */
type Planning = Generator<Task[], void, number[]>;

/** An exact search of this many states is quicker than the relaxation. */
const QUICK_EXACT_WORK = 3e6;
/** The kernel's 16 bits can hold no higher price. */
const HIGHEST_PRICE = 4 * ONE_LEAF;
/** Each round sweeps longer, and looks for a better price in smaller steps. */
const ROUNDS = [
	{sweeps: 4, step: 0},
	{sweeps: 12, step: 12},
	{sweeps: 36, step: 4},
	{sweeps: 108, step: 2},
	{sweeps: 324, step: 1},
	{sweeps: 972, step: 0},
];
/** A search is tried only if the relaxation leaves it less slack than this, and the plot is no larger than this. */
const MOST_SLACK = 1.5 * ONE_LEAF;
const LARGEST_REFUTED_PLOT = 4096;

/**
 * Plans the work of bounding a garden's leaves. A maze lies in one region, so the garden's bound is the highest of
 * its regions', and only that one is ever worth tightening. `value` is true at every moment.
 */
export class BoundPlan {
	readonly #regions: RegionBound[];

	/** `mostStates` limits the search that can settle a small garden. */
	constructor(garden: Garden, mostStates: number) {
		this.#regions = findRegions(garden).map(region => new RegionBound(garden, region, mostStates));
	}

	get value(): number {
		return this.#regions[0]?.value ?? 0;
	}

	/** Ends when the bound can fall no further. */
	*run(): Planning {
		const regions = this.#regions;
		while (regions.length > 0) {
			const [region] = regions;
			const {done, value: tasks} = region.planning.next(region.answers);
			// Move it down the list, to where its bound now belongs.
			let place = 0;
			for (; regions[place + 1]?.value > region.value; place++) regions[place] = regions[place + 1];
			regions[place] = region;
			if (done && place === 0) return;
			if (!done) region.answers = yield tasks;
		}
	}
}

class RegionBound {
	value: number;
	answers: number[] = [];
	readonly planning: Planning;

	constructor(garden: Garden, region: Region, mostStates: number) {
		this.value = region.mostLeaves;
		this.planning = this.#plan(garden, region, mostStates);
	}

	*#plan(garden: Garden, region: Region, mostStates: number): Planning {
		const {area} = region;
		const {plot} = cropRegion(garden, region, area.columns > area.rows);
		if (exactWork(area) <= QUICK_EXACT_WORK) {
			const [most] = yield [{type: 'exact', plot}];
			if (!Number.isNaN(most)) {
				this.value = most;
				return;
			}
		}

		const tiles = tilesOf(plot);
		let best = {price: likelyPrice(tiles), total: Number.POSITIVE_INFINITY};
		for (const {sweeps, step} of ROUNDS) {
			// The total is convex in the price, so walk downhill.
			const tried = new Set<number>();
			const untried = (): number[] =>
				[0, -step, step]
					.map(change => best.price + change * PRICE_UNIT)
					.filter(
						(price, index, all) =>
							price >= 0 && price <= HIGHEST_PRICE && !tried.has(price) && all.indexOf(price) === index,
					);
			for (let prices = untried(); prices.length > 0; prices = untried()) {
				// A garden of several tiles has work for every thread, and a first answer sooner, with one price at a time.
				const batch = tiles.length > 1 ? prices.slice(0, 1) : prices;
				const sums = yield batch.flatMap(price => tiles.map((tile): Task => ({type: 'relax', tile, price, sweeps})));
				for (const price of batch) {
					const total = sums.splice(0, tiles.length).reduce((sum, share) => sum + share, price);
					tried.add(price);
					if (total < best.total) best = {price, total};
				}

				this.value = Math.min(this.value, Math.max(0, Math.floor(best.total / ONE_LEAF)));
			}
		}

		if (plot.columns > WIDEST_PLOT || plot.cells.length > LARGEST_REFUTED_PLOT) return;
		const {sweeps} = ROUNDS[ROUNDS.length - 1];
		while (this.value > 2 && best.total - this.value * ONE_LEAF < MOST_SLACK) {
			const [exists] = yield [{type: 'refute', plot, price: best.price, sweeps, leaves: this.value, mostStates}];
			if (exists !== 0) return;
			this.value--;
		}
	}
}

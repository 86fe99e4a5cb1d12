import type {Garden} from '../../garden/garden.js';
import {exactWork} from '../exact-search.js';
import {cropRegion, findRegions, type Region} from '../growth/regions.js';
import {suitsComb} from '../growth/starts.js';
import {LEAF_WORTH, likelyPrice, PRICE_UNIT} from './patterns.js';
import {WIDEST_CROP} from './refute.js';
import {relaxCrop} from './round.js';
import {type BoundTaskGenerator, type BoundTaskResult, baseOf} from './tasks.js';
import {tileOf, wholeOf} from './tiles.js';

/** An exact search of up to this many states is quicker than the relaxation. */
const QUICK_EXACT_WORK = 3e6;
/** The sweeps of message passing for the first, quick bound, in which cells do not point to their parents. */
const FIRST_SWEEPS = 4;
/** The sweeps of message passing in each later attempt (round) to lower the bound. Each starts from zero messages. */
const ROUNDS = [12, 48, 200, 800, 3200];
/** Adding up the bound exactly at the end of a round takes as long as this many sweeps of message passing. */
const SUM_SWEEPS = 3;
/** The share of the time left that the last round of message passing plans to leave unused. */
const SPARE_TIME = 0.07;
/** A region whose bound is at least this share of the highest may need as much time, so the time is split with it. */
const RIVAL_SHARE = 0.9;
/** `refute` tries to disprove n leaves only if the relaxation's total is above n by less than this. */
const MOST_SLACK = 1.5 * LEAF_WORTH;
const LARGEST_REFUTED_CROP = 4096;
const SEARCH_ROUND = 2;
const SEARCH_SWEEPS = 600;
const PRICE_STEPS = [-24, -12, -6, -3, 0, 3, 6, 12, 24, 48];

export type BoundBudget = {
	threads: number;
	/** Infinity if there is no time limit. */
	secondsLeft(): number;
	/** The most partial mazes that `refute` may hold at once before it gives up. */
	mostStates: number;
};

/**
 * Plans the tasks that bound a garden's leaves. A maze lies in one region, so the garden's bound is the highest of its
 * regions', and only that region is worth working on. `value` is a valid bound at every moment.
 */
export class BoundPlan {
	readonly #regions: RegionBound[];

	constructor(garden: Garden, budget: BoundBudget) {
		// Only the region with the highest bound calls this. It splits the time left with regions whose bounds are close.
		const secondsLeft = (): number =>
			budget.secondsLeft() /
			Math.max(1, this.#regions.slice(0, 8).filter(({value}) => value >= RIVAL_SHARE * this.value).length);
		this.#regions = findRegions(garden).map(region => new RegionBound(garden, region, {...budget, secondsLeft}));
	}

	get value(): number {
		return this.#regions[0]?.value ?? 0;
	}

	/** Whether no region's first, quick bound (`mostLeaves`) has yet been refined by a relaxation or a search. */
	get isRough(): boolean {
		return this.#regions.every(region => region.isRough);
	}

	/** Ends when the bound can fall no further. */
	*run(): BoundTaskGenerator {
		const regions = this.#regions;
		while (regions.length > 0) {
			const [region] = regions;
			const {done, value: tasks} = region.planning.next(region.results);
			let place = 0;
			for (; regions[place + 1]?.value > region.value; place++) regions[place] = regions[place + 1];
			regions[place] = region;
			if (done && place === 0) return;
			if (!done) region.results = yield tasks;
		}
	}
}

class RegionBound {
	value: number;
	isRough = true;
	results: BoundTaskResult[] = [];
	readonly planning: BoundTaskGenerator;

	constructor(garden: Garden, region: Region, budget: BoundBudget) {
		this.value = region.mostLeaves;
		this.planning = this.#plan(garden, region, budget);
	}

	*#plan(garden: Garden, region: Region, budget: BoundBudget): BoundTaskGenerator {
		const {area} = region;
		// In a large open rectangle a comb comes within a few leaves of `mostLeaves`, and no relaxation does better.
		if (suitsComb(region) && region.size > LARGEST_REFUTED_CROP) return;
		const {crop} = cropRegion(garden, region, area.columns > area.rows);
		if (exactWork(area) <= QUICK_EXACT_WORK) {
			const [most] = (yield [{type: 'exact', crop}]) as number[];
			if (!Number.isNaN(most)) {
				this.value = most;
				this.isRough = false;
				return;
			}
		}

		const price = likelyPrice([tileOf(crop, wholeOf(crop))]);
		this.#lower(yield* relaxCrop(crop, {price, sweeps: FIRST_SWEEPS, hasPointers: false}, budget.threads));
		const isSmall = crop.columns <= WIDEST_CROP && crop.cells.length <= LARGEST_REFUTED_CROP;
		let last = {sweeps: 0, perSweep: 0};
		for (const [index, planned] of ROUNDS.entries()) {
			const seconds = (1 - SPARE_TIME) * budget.secondsLeft() - SUM_SWEEPS * last.perSweep;
			const affordable = seconds / last.perSweep;
			if (seconds <= 0 || affordable <= last.sweeps) return;
			// If the next round would not fit too, this one is the last: it asks for extra sweeps and runs as many as fit.
			const isLast = affordable < planned + ROUNDS[index + 1];
			const sweeps = isLast ? 2 * Math.ceil(affordable) : planned;
			const start = performance.now();
			this.#lower(yield* relaxCrop(crop, {price, hasPointers: true, sweeps, seconds}, budget.threads));
			last = {sweeps, perSweep: (performance.now() - start) / 1000 / (sweeps + SUM_SWEEPS)};
			if (isLast || (isSmall && index === SEARCH_ROUND && (yield* this.#tightenBySearch(crop, price, budget)))) return;
		}
	}

	/**
	 * Lowers the bound while `refute` proves that no maze meets it, and returns whether one does. Parent pointers would
	 * give that search too many ties, so it uses a relaxation without them, at the best of several values of `price`.
	 */
	*#tightenBySearch(crop: Garden, likely: number, {mostStates}: BoundBudget): BoundTaskGenerator<boolean> {
		const tile = tileOf(crop, wholeOf(crop));
		const rounds = PRICE_STEPS.map(step => ({
			price: likely + step * PRICE_UNIT,
			sweeps: SEARCH_SWEEPS,
			hasPointers: false,
		}));
		const sums = (yield rounds.map(round => ({type: 'relax', tile, ...round}))) as number[];
		const totals = rounds.map((round, index) => baseOf(round) + sums[index]);
		const total = Math.min(...totals);
		this.#lower(total);
		while (this.value > 2 && total - this.value * LEAF_WORTH < MOST_SLACK) {
			const [exists] = yield [{type: 'refute', crop, ...rounds[totals.indexOf(total)], leaves: this.value, mostStates}];
			if (exists !== 0) return exists === 1;
			this.value--;
		}

		return false;
	}

	/** Lowers the bound to a relaxation's `total`, but not below 2: totals miss two-cell mazes, which have no trunk. */
	#lower(total: number): void {
		this.isRough = false;
		this.value = Math.min(this.value, Math.max(2, Math.floor(total / LEAF_WORTH)));
	}
}

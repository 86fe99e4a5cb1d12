import type {Area} from '../../garden/garden.js';
import {openGates} from '../growth/gates.js';
import type {BuiltInContext, Step} from '../strategy.js';
import {type CellPriceJob, cellPriceAreas, fillCellPrices} from './cell-prices.js';
import {distributeJobs} from './distribute-jobs.js';
import {effortFor, PassPlanner, secondsFor, sweepsFor} from './effort.js';
import {type ContextWithHelpers, noHelpers} from './helpers.js';
import {loadOf, rockShareOf} from './load.js';
import {IDLE, runPass, threadsFor, windowsPerPass} from './pass.js';

/** To turn a step limit into passes, windows are assumed to have the size that a run of this many passes uses. */
const TYPICAL_PASSES = 100;
/** A run with no limit is a series of rounds, each with this many times the passes of the one before. */
const ROUND_GROWTH = 3;
/** A run with a target stops for lack of gains only after a round of passes estimated at over this many seconds. */
const CONCLUSIVE_SECONDS = 0.5;
const CONCLUSIVE_SECONDS_NO_TARGET = 4;
/** A run gives up if a round adds under this share of the maze's leaves and under a third of the gap to the target. */
const SMALL_GAIN = 0.01;
/** A timed run computes cell prices only in this first share of its time, however slow the machine is. */
const CELL_PRICES_SHARE = 0.2;
/** A run of this many passes or more makes a quick pass before pricing cells, in case it is stopped early. */
const LONG_RUN_PASSES = 20;

/** Improves a maze with passes of strips. The random bonuses in the search's ranks shrink as the run goes on. */
export class Annealer {
	/** The most leaves that the maze has had at a yield. */
	best: number;
	readonly #context: ContextWithHelpers;
	readonly #area: Area;
	readonly #rockShare: number;
	readonly #load: number;
	#passCount = 0;
	/** The sweeps of message passing that produced the current cell prices. */
	#sweeps = 0;

	/** `area` must contain the maze and every cell that the maze can reach. */
	constructor(context: BuiltInContext & Partial<ContextWithHelpers>, area: Area) {
		this.best = context.maze.leaves;
		this.#context = {...context, helpers: context.helpers ?? noHelpers(context.garden)};
		this.#area = area;
		this.#rockShare = rockShareOf(context.garden, area);
		this.#load = loadOf(area, this.#rockShare);
	}

	get #threads(): number {
		return threadsFor(this.#area, this.#context.helpers.threads);
	}

	/** Spends the rest of the budget or, if there is no limit, continues until the gains stop. */
	*run(): Generator<Step> {
		const {budget} = this.#context;
		if (budget.seconds === undefined && budget.steps === undefined) {
			yield* this.#untilConverged();
			return;
		}

		const before = Math.min(budget.used(), 0.999);
		const progress = (): number => (budget.used() - before) / (1 - before);
		if (budget.steps === undefined) {
			yield* this.#timed((budget.seconds as number) * (1 - before), progress);
			return;
		}

		const passes = (budget.steps * (1 - before)) / windowsPerPass(this.#area, effortFor(TYPICAL_PASSES));
		yield* this.#anneal(passes, progress);
	}

	*round(passes: number): Generator<Step> {
		const before = this.#passCount;
		yield* this.#anneal(passes, () => (this.#passCount - before) / passes);
	}

	*#untilConverged(): Generator<Step> {
		const {target} = this.#context.budget;
		for (let passes = 1; ; passes *= ROUND_GROWTH) {
			const before = this.best;
			yield* this.round(passes);
			const gain = this.best - before;
			const isConclusive =
				passes > 3 &&
				secondsFor(passes, this.#load) > (target === undefined ? CONCLUSIVE_SECONDS_NO_TARGET : CONCLUSIVE_SECONDS);
			const isOutOfReach = target !== undefined && gain < SMALL_GAIN * this.best && this.best + 3 * gain < target;
			if (isConclusive && (gain === 0 || isOutOfReach)) return;
		}
	}

	*#anneal(passes: number, progress: () => number): Generator<Step> {
		yield* this.#ensureCellPrices(passes);
		while (progress() < 1) yield* this.#pass(passes, progress());
	}

	*#timed(seconds: number, progress: () => number): Generator<Step> {
		const planner = new PassPlanner(seconds, this.#load, this.#threads);
		while (progress() < 1) {
			const {passes} = planner;
			yield* this.#ensureCellPrices(passes, () => progress() > CELL_PRICES_SHARE);
			const start = progress();
			yield* this.#pass(passes, start);
			planner.record(passes, progress() - start);
		}
	}

	*#pass(passes: number, progress: number): Generator<Step> {
		const count = ++this.#passCount;
		yield {phase: `strips, pass ${count}`};
		// The first pass towards a target uses one thread: it may reach an easy target before a second could start.
		const threads = count === 1 && this.#context.budget.target !== undefined ? 1 : this.#threads;
		const effort = effortFor(passes, progress, this.#rockShare);
		yield* this.#trackBest(
			runPass(this.#context, {...effort, area: this.#area, isTransposed: count % 2 === 0, threads}),
		);
		// Strips reshape the maze, so a gate that failed may succeed now. Gates are retried after passes 2, 4, 8 and so on.
		if (count > 1 && (count & (count - 1)) === 0) yield* this.#trackBest(openGates(this.#context.maze, 'leaves'));
	}

	/** Computes the cell prices that a run of `passes` can afford, unless the current ones are nearly as good. */
	*#ensureCellPrices(passes: number, isLate = (): boolean => false): Generator<Step> {
		const {garden, helpers} = this.#context;
		const sweeps = sweepsFor(passes);
		if (sweeps <= 1.5 * this.#sweeps || isLate()) return;
		if (this.#passCount === 0 && passes >= LONG_RUN_PASSES) yield* this.#pass(1, 0);
		const jobs = cellPriceAreas(this.#area).map(area => ({area, sweeps}));
		const fill = (job: CellPriceJob) => fillCellPrices(garden, helpers.buffers.cellPrices, job);
		for (const result of distributeJobs(helpers, jobs, this.#threads, fill, isLate)) {
			yield result ? {phase: 'pricing the cells', focus: [result.refill.area]} : IDLE;
		}

		this.#sweeps = sweeps;
	}

	*#trackBest(steps: Generator<Step>): Generator<Step> {
		for (const step of steps) {
			this.best = Math.max(this.best, this.#context.maze.leaves);
			yield step;
		}
	}
}

import {messageOf} from '../garden/errors.js';
import type {Area} from '../garden/garden.js';
import {Maze} from '../garden/maze.js';
import {Random} from '../garden/random.js';
import {inspectTree} from '../garden/tree.js';
import {ensureFits, strategies} from '../solver/strategies.js';
import type {Budget, Step, Steps, Strategy} from '../solver/strategy.js';
import type {HelpedContext, Helpers} from '../solver/strips/helpers.js';
import type {Ending, Limits, RunSettings, Status} from './run.js';
import type {SharedMazes} from './shared-mazes.js';

/** A foreign strategy's maze is checked in full once its steps have paid for it, at this many cells a step. */
const CHECKED_CELLS_PER_STEP = 20_000;
/** A foreign strategy on its way to a target has dried up after this long without a gain. */
const DRY_SECONDS = 10;
const MOST_FOCUS_AREAS = 64;

/** Steps a strategy, keeps its best maze in shared memory, and decides when the run has ended. */
export class Engine {
	ending?: Ending;
	/** No maze has more leaves. */
	bound = Number.POSITIVE_INFINITY;
	readonly #strategy: Strategy;
	readonly #mazes: SharedMazes;
	readonly #maze: Maze;
	readonly #limits: Limits;
	readonly #clock: () => number;
	readonly #isForeign: boolean;
	readonly #begin: () => Steps;
	#generator?: Steps;
	#steps = 0;
	#phase = 'working';
	#focus: Area[] = [];
	#nextCheck = 0;
	#lastGain = 0;

	/** `clock` tells the seconds that the run has had. */
	constructor(
		strategy: Strategy,
		mazes: SharedMazes,
		{seed, limits}: RunSettings,
		helpers: Helpers,
		clock: () => number,
	) {
		const {garden} = mazes;
		this.#strategy = strategy;
		this.#mazes = mazes;
		this.#maze = Maze.from(garden, mazes.working);
		this.#limits = strategy.finishes ? {...limits, target: undefined} : limits;
		this.#clock = clock;
		this.#isForeign = !strategies.includes(strategy);
		const budget: Budget = {...this.#limits, used: () => this.#used()};
		this.#begin = () => {
			ensureFits(strategy, garden);
			const context: HelpedContext = {garden, maze: this.#maze, random: new Random(seed), budget, helpers};
			const generator = strategy.run(context);
			if (typeof generator?.next === 'function' && Symbol.iterator in generator) return generator;
			throw new TypeError('its run is not a generator; write it as "*run(context) { ... }", without "async"');
		};
	}

	get status(): Status {
		return {
			phase: this.#phase,
			leaves: this.#maze.leaves,
			best: this.#mazes.bestLeaves,
			steps: this.#steps,
			seconds: this.#clock(),
			focus: this.#focus,
			ending: this.ending,
		};
	}

	/** Takes one step. Returns false if the strategy only waited. */
	step(): boolean {
		try {
			this.#generator ??= this.#begin();
			const {done, value} = this.#generator.next();
			if (done) {
				this.end({reason: value?.optimal && !this.#isForeign ? 'optimal' : 'finished'});
			} else if (value?.isIdle) {
				this.checkLimits();
				return false;
			} else {
				this.#steps++;
				this.#note(value);
				this.#keepIfBest(this.#steps >= this.#nextCheck);
				this.checkLimits();
			}
		} catch (error) {
			this.fail(`${this.#strategy.name} failed: ${messageOf(error)}`);
		}

		return true;
	}

	checkLimits(): void {
		const best = this.#mazes.bestLeaves;
		const {target} = this.#limits;
		if (best >= this.bound) this.end({reason: 'optimal'});
		else if (target !== undefined && best >= target) this.end({reason: 'target'});
		else if (this.#used() >= 1) this.end({reason: 'limit'});
		else if (this.#isForeign && target !== undefined && this.#clock() > this.#lastGain + DRY_SECONDS)
			this.end({reason: 'finished'});
	}

	/** Ends the run between two steps, where the maze is meant to be valid. */
	end(ending: Ending): void {
		if (!this.ending) this.#keepIfBest(true);
		this.ending ??= ending;
	}

	fail(error: string): void {
		this.ending ??= {reason: 'failed', error};
	}

	#used(): number {
		const {seconds, steps} = this.#limits;
		const ofTime = seconds === undefined ? 0 : this.#clock() / seconds;
		return Math.min(1, Math.max(ofTime, steps === undefined ? 0 : this.#steps / steps));
	}

	#note(step: Step | undefined): void {
		if (typeof step?.phase === 'string') this.#phase = step.phase;
		const focus = Array.isArray(step?.focus) ? step.focus : [];
		this.#focus = this.#isForeign ? focus.slice(0, MOST_FOCUS_AREAS).flatMap(plainArea) : focus;
	}

	#keepIfBest(mayCheck: boolean): void {
		const maze = this.#maze;
		if (this.#isForeign && maze.isUnproven) {
			if (!mayCheck) return;
			const {fault} = inspectTree(maze);
			if (fault) {
				this.fail(`${this.#strategy.name} broke the maze by step ${this.#steps}: ${fault.reason}`);
				return;
			}

			maze.isUnproven = false;
			this.#nextCheck = this.#steps + maze.cells.length / CHECKED_CELLS_PER_STEP;
		}

		if (maze.leaves <= this.#mazes.bestLeaves) return;
		this.#mazes.keep(maze);
		if (this.#isForeign) this.#lastGain = this.#clock();
	}
}

function plainArea(area: Partial<Area> | undefined): Area[] {
	const {row, column, rows, columns} = area ?? {};
	return [row, column, rows, columns].every(Number.isInteger) ? [{row, column, rows, columns} as Area] : [];
}

import {messageOf} from '../basics/errors.js';
import type {Area} from '../garden/garden.js';
import {IncrementalTreeCheck} from '../garden/incremental-tree-check.js';
import type {Maze} from '../garden/maze.js';
import {Random} from '../garden/random.js';
import {runBuiltIn} from '../solver/built-in.js';
import {ensureFits, strategies} from '../solver/strategies.js';
import type {Budget, Step, Steps, Strategy, StrategyContext} from '../solver/strategy.js';
import type {ContextWithHelpers} from '../solver/strips/helpers.js';
import {IDLE, isRepeatable} from '../solver/strips/pass.js';
import {usableCores} from './cores.js';
import {describeError} from './error-location.js';
import {HelperThreads} from './helper-threads.js';
import {LocalRunner} from './local-runner.js';
import type {Engine, EngineContext, Limits, RunContext, RunEnding, RunFailure, RunStatus} from './run.js';
import {failure, NO_PHASE} from './run.js';
import type {SharedMazes} from './shared-mazes.js';

/** A plug-in's maze is checked in full at each new best, and also once every (cells / this number) steps. */
const CHECKED_CELLS_PER_STEP = 20_000;
/** A plug-in whose run has a target number of leaves is ended after this long without a better maze. */
const STALL_SECONDS = 10;
/** A step adds at most this many seconds towards `STALL_SECONDS`, since Ctrl+Z may have suspended us during it. */
const LONGEST_COUNTED_STEP = 2;
const MOST_FOCUS_AREAS = 64;

export function runStrategy(strategy: Strategy, context: RunContext): LocalRunner {
	return new LocalRunner(host => new StrategyEngine(strategy, host), context);
}

class StrategyEngine implements Engine {
	ending?: RunEnding;
	#bound = Number.POSITIVE_INFINITY;
	readonly #strategy: Strategy;
	readonly #mazes: SharedMazes;
	readonly maze: Maze;
	readonly #limits: Limits;
	readonly #clock: () => number;
	readonly #isUserCode: boolean;
	readonly #treeCheck: IncrementalTreeCheck;
	readonly #helpers: HelperThreads;
	readonly #begin: () => Steps;
	#generator?: Steps;
	steps = 0;
	#phase = NO_PHASE;
	#focus: Area[] = [];
	#notes: string[] = [];
	#isGrowing = false;
	#nextCheck = 0;
	#lastGain = 0;
	#checkedAt = 0;

	constructor(strategy: Strategy, {mazes, settings, clock}: EngineContext) {
		const {seed, limits, threads, isResumed, area, parameters} = settings;
		const {garden} = mazes;
		this.#strategy = strategy;
		this.#mazes = mazes;
		this.maze = mazes.best();
		this.#limits = strategy.finishes ? {...limits, target: undefined} : limits;
		this.#clock = clock;
		this.#isUserCode = !strategies.includes(strategy);
		this.#treeCheck = new IncrementalTreeCheck(this.maze);
		const bands = isRepeatable(this.#limits) ? threads : Math.min(threads, usableCores());
		const helpers = new HelperThreads(garden, bands, note => this.#addNote(note));
		this.#helpers = helpers;
		const budget: Budget = {...this.#limits, used: () => this.#used()};
		this.#begin = () => {
			ensureFits(strategy, garden);
			const context: ContextWithHelpers & StrategyContext = {
				parameters: {...strategy.parameters, ...parameters},
				builtIn: (name, options) => runBuiltIn(context, name, options),
				garden,
				maze: this.maze,
				random: new Random(seed),
				budget,
				isResumed,
				helpers,
			};
			const generator = area ? context.builtIn(strategy.name, {area}) : strategy.run(context);
			if (typeof generator?.next === 'function' && Symbol.iterator in generator) return generator;
			throw new TypeError('its run is not a generator; write it as "*run(context) { ... }", without "async"');
		};
	}

	get status(): RunStatus {
		return {
			phase: this.#phase,
			leaves: this.maze.leaves,
			best: this.#mazes.bestLeaves,
			steps: this.steps,
			seconds: this.#clock(),
			focus: this.#focus,
			notes: this.#notes,
			isGrowing: this.#isGrowing,
			ending: this.ending,
		};
	}

	step(): 'stepped' | 'idle' {
		try {
			this.#generator ??= this.#begin();
			const {done, value} = this.#generator.next();
			if (done) {
				this.end({reason: value?.optimal && !this.#isUserCode ? 'optimal' : 'finished'});
			} else if (value === IDLE) {
				this.#checkLimits();
				return 'idle';
			} else {
				this.steps++;
				this.#readStep(value);
				this.#keepIfBest(this.steps >= this.#nextCheck);
				this.#checkLimits();
			}
		} catch (error) {
			this.#fail('crashed', `failed: ${(this.#isUserCode ? describeError : messageOf)(error)}`);
		}

		return 'stepped';
	}

	#checkLimits(): void {
		const best = this.#mazes.bestLeaves;
		const {target} = this.#limits;
		if (best >= this.#bound) this.end({reason: 'optimal'});
		else if (target !== undefined && best >= target) this.end({reason: 'target'});
		else if (this.#used() >= 1) this.end({reason: 'limit'});
		else if (this.#isUserCode && target !== undefined && this.#hasStalled()) this.end({reason: 'finished'});
	}

	#hasStalled(): boolean {
		const now = this.#clock();
		this.#lastGain = Math.min(now, this.#lastGain + Math.max(0, now - this.#checkedAt - LONGEST_COUNTED_STEP));
		this.#checkedAt = now;
		return now > this.#lastGain + STALL_SECONDS;
	}

	/** Ends the run between two steps, where the maze is meant to be valid. */
	end(ending: RunEnding): void {
		if (this.ending) return;
		this.#keepIfBest(true);
		this.ending ??= ending;
		const isUngrown = this.#isUserCode
			? this.#mazes.bestLeaves === 0
			: this.#isGrowing && this.maze.leaves >= this.#mazes.bestLeaves;
		if (ending.reason === 'limit' && isUngrown) {
			this.#addNote('the budget ended before the first maze was grown; give it more --time or --steps');
		}
	}

	setBound(leaves: number): void {
		this.#bound = leaves;
		this.#checkLimits();
	}

	dispose(): void {
		this.#helpers.endThreads();
	}

	#addNote(note: string): void {
		if (!this.#notes.includes(note)) this.#notes = [...this.#notes, note];
	}

	#fail(verdict: RunFailure['verdict'], error: string): void {
		this.ending ??= failure(verdict, this.#strategy.name, error);
	}

	#used(): number {
		const {seconds, steps} = this.#limits;
		const ofTime = seconds === undefined ? 0 : this.#clock() / seconds;
		return Math.min(1, Math.max(ofTime, steps === undefined ? 0 : this.steps / steps));
	}

	#readStep(step: Step | undefined): void {
		this.#isGrowing = step?.isGrowing === true;
		if (step?.note && !this.#isUserCode) this.#addNote(step.note);
		if (typeof step?.phase === 'string') this.#phase = step.phase;
		const focus = Array.isArray(step?.focus) ? step.focus : [];
		this.#focus = this.#isUserCode ? focus.slice(0, MOST_FOCUS_AREAS).flatMap(plainArea) : focus;
	}

	#keepIfBest(mayCheck: boolean): void {
		const maze = this.maze;
		const isBest = maze.leaves > this.#mazes.bestLeaves;
		if (this.#isUserCode && !this.#treeCheck.isSurelyTree() && (isBest || mayCheck)) {
			const treeError = this.#treeCheck.findTreeError();
			if (treeError) {
				this.#fail('invalid', `broke the maze by step ${this.steps}: ${treeError.reason}`);
				return;
			}

			this.#nextCheck = this.steps + maze.cells.length / CHECKED_CELLS_PER_STEP;
		}

		if (!isBest) return;
		this.#mazes.keep(maze);
		this.#treeCheck.restart();
		if (this.#isUserCode) this.#lastGain = this.#clock();
	}
}

function plainArea(area: Partial<Area> | undefined): Area[] {
	const {row, column, rows, columns} = area ?? {};
	return [row, column, rows, columns].every(Number.isInteger) ? [{row, column, rows, columns} as Area] : [];
}

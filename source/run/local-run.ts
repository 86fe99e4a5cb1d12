import type {Maze} from '../garden/maze.js';
import type {Strategy} from '../solver/strategy.js';
import {Engine} from './engine.js';
import {HelperThreads} from './helper-threads.js';
import type {Command, Ending, Run, RunListener, RunSettings, Status} from './run.js';
import type {SharedMazes} from './shared-mazes.js';
import {Stopwatch} from './stopwatch.js';

/** The longest that steps follow each other before the event loop gets a turn. */
const SLICE_MS = 25;

/** Runs a strategy on this thread, in slices, at a pace. */
export class LocalRun implements Run {
	readonly ended: Promise<Ending>;
	readonly #mazes: SharedMazes;
	readonly #engine: Engine;
	readonly #helpers: HelperThreads;
	readonly #listener: RunListener;
	readonly #stopwatch = new Stopwatch();
	#pace: number;
	#singleSteps = 0;
	#cancelSlice?: () => void;
	#resolve?: (ending: Ending) => void;

	constructor(strategy: Strategy, mazes: SharedMazes, settings: RunSettings, listener: RunListener = {}) {
		this.#mazes = mazes;
		this.#listener = listener;
		this.#pace = settings.pace ?? Number.POSITIVE_INFINITY;
		this.#helpers = new HelperThreads(mazes.garden, settings.threads - 1, note => this.#engine.addNote(note));
		this.#engine = new Engine(strategy, mazes, settings, this.#helpers, () => this.#stopwatch.seconds);
		this.ended = new Promise(resolve => {
			this.#resolve = resolve;
		});
		this.#schedule(0);
	}

	get status(): Status {
		return this.#engine.status;
	}

	get liveCells(): Uint8Array {
		return this.#mazes.working;
	}

	get bestLeaves(): number {
		return this.#mazes.bestLeaves;
	}

	best(): Maze {
		return this.#mazes.best();
	}

	send(command: Command): void {
		if (this.#engine.ending) return;
		switch (command.type) {
			case 'pause':
				this.#stopwatch.stop();
				break;
			case 'resume':
				this.#stopwatch.start();
				break;
			case 'step':
				this.#stopwatch.stop();
				this.#singleSteps++;
				break;
			case 'pace':
				this.#pace = command.stepsPerSecond;
				break;
			case 'stop':
				this.#engine.end({reason: 'stopped'});
				break;
			case 'bound':
				this.#engine.bound = command.leaves;
				this.#engine.checkLimits();
				break;
		}

		this.#schedule(0);
		this.#report();
	}

	#schedule(delayMs: number): void {
		this.#cancelSlice?.();
		if (!this.#stopwatch.isRunning && this.#singleSteps === 0) return;
		if (delayMs > 0) {
			const timer = setTimeout(() => this.#slice(), delayMs);
			this.#cancelSlice = () => clearTimeout(timer);
		} else {
			const immediate = setImmediate(() => this.#slice());
			this.#cancelSlice = () => clearImmediate(immediate);
		}
	}

	#slice(): void {
		const engine = this.#engine;
		const isPaused = !this.#stopwatch.isRunning;
		const wanted = isPaused ? this.#singleSteps : Math.ceil((this.#pace * SLICE_MS) / 1000);
		const start = performance.now();
		let taken = 0;
		while (taken < wanted && !engine.ending && performance.now() - start < SLICE_MS) taken += Number(engine.step());
		this.#singleSteps = isPaused ? wanted - taken : 0;
		this.#schedule(isPaused ? 0 : (1000 * taken) / this.#pace - (performance.now() - start));
		this.#report();
	}

	#report(): void {
		const {ending} = this.#engine;
		if (ending) {
			this.#stopwatch.stop();
			this.#cancelSlice?.();
			this.#helpers.dismiss();
			this.#resolve?.(ending);
		}

		this.#listener.onStatus?.(this.status);
	}
}

import {Recorder} from './recording.js';
import type {
	Engine,
	EngineContext,
	RunContext,
	RunControlMessage,
	RunEnding,
	RunListener,
	Runner,
	RunStatus,
} from './run.js';
import type {SharedMazes} from './shared-mazes.js';
import {Stopwatch} from './stopwatch.js';

/** The longest time that steps run before yielding to the event loop. */
const SLICE_MS = 25;
/** The maze is copied for display at most once every (its cells / this number) milliseconds. */
const SHOWN_CELLS_PER_MS = 20_000;
const UNLIMITED_PACE = Number.POSITIVE_INFINITY;

/** Steps an engine on this thread, in time slices, at a given number of steps per second. */
export class LocalRunner implements Runner {
	readonly ended: Promise<RunEnding>;
	readonly #mazes: SharedMazes;
	readonly #engine: Engine;
	readonly #listener: RunListener;
	readonly #stopwatch: Stopwatch;
	readonly #recorder?: Recorder;
	#shown = {steps: 0, at: 0};
	#pace: number;
	#singleSteps = 0;
	#isWaiting = false;
	#cancelSlice?: () => void;
	#resolve?: (ending: RunEnding) => void;

	constructor(start: (host: EngineContext) => Engine, context: RunContext) {
		const {mazes, settings, listener} = context;
		this.#mazes = mazes;
		this.#listener = listener;
		this.#pace = settings.pace ?? UNLIMITED_PACE;
		this.#recorder = settings.isRecorded ? new Recorder() : undefined;
		const wake = (): void => (this.#isWaiting ? this.#schedule(0) : undefined);
		this.#engine = start({...context, clock: () => this.#stopwatch.seconds, wake});
		// The stopwatch starts after the engine's setup, which does not count as running time.
		this.#stopwatch = new Stopwatch();
		this.ended = new Promise(resolve => {
			this.#resolve = resolve;
		});
		this.#record(true);
		this.#schedule(0);
	}

	get status(): RunStatus {
		return {...this.#engine.status, isPaused: this.#isPaused};
	}

	send(command: RunControlMessage): void {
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
				this.#engine.setBound?.(command.leaves);
				break;
		}

		this.#schedule(0);
		this.#report();
	}

	get #isPaused(): boolean {
		return !this.#stopwatch.isRunning && !this.#engine.isClosing;
	}

	#schedule(delayMs: number): void {
		this.#cancelSlice?.();
		this.#isWaiting = false;
		const isHeld = this.#isPaused && this.#singleSteps === 0;
		this.#engine.hold?.(isHeld);
		if (isHeld || this.#engine.ending) return;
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
		const isPaused = this.#isPaused;
		const pace = isPaused || engine.isClosing ? UNLIMITED_PACE : this.#pace;
		const wanted = isPaused ? this.#singleSteps : Math.ceil((pace * SLICE_MS) / 1000);
		const start = performance.now();
		let taken = 0;
		let isWaiting = false;
		this.#isWaiting = false;
		while (taken < wanted && !isWaiting && !engine.ending && performance.now() - start < SLICE_MS) {
			const result = engine.step();
			taken += Number(result === 'stepped');
			if (result === 'stepped') this.#record(false);
			isWaiting = result === 'waiting';
		}

		this.#singleSteps = isPaused ? wanted - taken : 0;
		const pauseMs = (1000 * taken) / pace - (performance.now() - start);
		this.#schedule(isWaiting && pauseMs <= 0 ? SLICE_MS : pauseMs);
		this.#isWaiting = isWaiting && pauseMs <= 0;
		this.#report();
	}

	#record(isForced: boolean): void {
		const {maze, steps, ending} = this.#engine;
		// A strategy that has failed may have left anything in its maze.
		if (ending?.reason !== 'failed') this.#recorder?.offer(maze, steps, this.#stopwatch.seconds, isForced);
	}

	/** Publishes the maze for display. Call this only between slices, when the maze is as the strategy yielded it. */
	#show(recorder: Recorder): void {
		const {maze, steps, ending} = this.#engine;
		const isIdle = this.#isPaused || this.#isWaiting || ending !== undefined;
		if (isIdle) this.#record(true);
		const frames = recorder.take();
		if (frames.length > 0) this.#listener.onFrames?.(frames);
		const isDue = performance.now() - this.#shown.at > maze.cells.length / SHOWN_CELLS_PER_MS;
		if (steps === this.#shown.steps || !(isDue || isIdle)) return;
		this.#mazes.show(maze);
		this.#shown = {steps, at: performance.now()};
	}

	#report(): void {
		const {ending} = this.#engine;
		if (this.#recorder) this.#show(this.#recorder);
		if (ending) {
			this.#stopwatch.stop();
			this.#cancelSlice?.();
			this.#engine.dispose?.();
			this.#resolve?.(ending);
		}

		this.#listener.onStatus?.(this.status);
	}
}

import type {Maze} from '../garden/maze.js';
import type {InterruptHandler} from './interrupt-handler.js';
import {Recording} from './recording.js';
import type {RunCommand, RunEnding, RunFailure, RunListener, Runner, RunRequest, RunStatus} from './run.js';
import {SharedMazes} from './shared-mazes.js';
import type {Solver} from './solver.js';
import type {WorkerSlot} from './worker-slot.js';

/** One entrant's run on one garden, and all that comes of it. Every command and the app start their runs this way. */
export class SolverRun {
	readonly recording = new Recording();
	readonly ended: Promise<RunEnding>;
	status: RunStatus;
	/** What a program has printed on stderr, or a plug-in anywhere. */
	log = '';
	/** The shared memory is let go when the run ends, and only its best maze is kept. */
	#source: {run: Runner; mazes: SharedMazes; best?: Maze} | {run?: undefined; best: Maze};

	constructor(slot: WorkerSlot, solver: Solver, {garden, from, ...rest}: RunRequest, listener: RunListener = {}) {
		const mazes = SharedMazes.create(garden, from);
		const settings = {...rest, threads: slot.threads, parameters: solver.settings};
		const own: RunListener = {
			onBuilt: listener.onBuilt,
			onFrames: frames => this.recording.add(frames),
			onPrint: line => {
				// A program's log comes whole, through `onLog`.
				if (!solver.program) this.log += `${line}\n`;
				listener.onPrint?.(line);
			},
			onLog: text => {
				this.log = text;
				listener.onLog?.(text);
			},
			onStatus: status => {
				this.status = status;
				if (status.ending) this.#source = {best: this.best};
				listener.onStatus?.(status);
			},
		};
		const run = solver.start({mazes, settings, listener: own}, slot);
		this.#source = {run, mazes};
		this.status = run.status;
		this.ended = run.ended;
	}

	get isRunning(): boolean {
		return this.#source.run !== undefined;
	}

	get failure(): RunFailure | undefined {
		return this.status.ending?.reason === 'failed' ? this.status.ending : undefined;
	}

	/** The leaves of the best maze so far. */
	get leaves(): number {
		return this.#source.run ? this.#source.mazes.bestLeaves : this.#source.best.leaves;
	}

	/** A run begins with all bushes. That counts as its answer only if the run has come to its end unharmed. */
	get hasMaze(): boolean {
		return this.leaves > 0 || !(this.isRunning || this.failure || this.status.ending?.reason === 'stopped');
	}

	/** The best maze so far, which is all bushes unless `hasMaze`. */
	get best(): Maze {
		const source = this.#source;
		if (!source.run) return source.best;
		if (source.best?.leaves !== source.mazes.bestLeaves) source.best = source.mazes.best();
		return source.best;
	}

	get silentSeconds(): number {
		return this.#source.run?.silentSeconds ?? 0;
	}

	send(command: RunCommand): void {
		this.#source.run?.send(command);
	}

	/** Lends the maze to show: the latest while it runs, and then the best. */
	readLatest(use: (cells: Uint8Array) => void): void {
		if (this.#source.run) this.#source.mazes.readLatest(use);
		else use(this.best.cells);
	}

	/** Waits for its end, which a signal brings forward, and gives its maze or none. None must never touch a file. */
	async finish(interrupts: InterruptHandler): Promise<Maze | undefined> {
		await interrupts.guard(this.ended, () => this.send({type: 'stop'}));
		return this.hasMaze ? this.best : undefined;
	}
}

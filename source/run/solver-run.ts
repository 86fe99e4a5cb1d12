import type {Maze} from '../garden/maze.js';
import type {InterruptHandler} from './interrupt-handler.js';
import {Recording} from './recording.js';
import type {RunControlMessage, RunEnding, RunFailure, RunListener, Runner, RunRequest, RunStatus} from './run.js';
import {SharedMazes} from './shared-mazes.js';
import type {Solver} from './solver.js';
import type {WorkerSlot} from './worker-slot.js';

/** One solver's run on one garden, with its results. Every command and the app start their runs through this. */
export class SolverRun {
	readonly recording = new Recording();
	readonly ended: Promise<RunEnding>;
	status: RunStatus;
	/** What a program has printed on stderr, or what a plug-in has printed on stdout or stderr. */
	log = '';
	/** Where the mazes are read from. When the run ends, its shared memory is dropped and only the best maze stays. */
	#source: {run: Runner; mazes: SharedMazes; best?: Maze} | {run?: undefined; best: Maze};

	constructor(slot: WorkerSlot, solver: Solver, {garden, from, ...rest}: RunRequest, listener: RunListener = {}) {
		const mazes = SharedMazes.create(garden, from);
		const settings = {...rest, threads: slot.threads, parameters: solver.settings};
		const own: RunListener = {
			onBuilt: listener.onBuilt,
			onFrames: frames => this.recording.add(frames),
			onPrint: line => {
				// A program's lines are not added here, since `onLog` delivers its whole log.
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

	get leaves(): number {
		return this.#source.run ? this.#source.mazes.bestLeaves : this.#source.best.leaves;
	}

	/** Whether the run has a result. A leafless maze is one only if the run ended without failing or being stopped. */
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

	send(command: RunControlMessage): void {
		this.#source.run?.send(command);
	}

	/** Calls `use` with the latest maze's cells, or the best maze's once the run has ended. `use` must not keep them. */
	readLatest(use: (cells: Uint8Array) => void): void {
		if (this.#source.run) this.#source.mazes.readLatest(use);
		else use(this.best.cells);
	}

	/** Waits for the run, which a signal stops early. If there is no maze, the caller must not write any file. */
	async finish(interrupts: InterruptHandler): Promise<Maze | undefined> {
		await interrupts.guard(this.ended, () => this.send({type: 'stop'}));
		return this.hasMaze ? this.best : undefined;
	}
}

import type {Maze} from '../garden/maze.js';
import type {Interruption} from './interruption.js';
import type {Lane} from './lane.js';
import {Recording} from './recording.js';
import type {Command, Ending, Failure, Run, RunListener, RunRequest, Status} from './run.js';
import {SharedMazes} from './shared-mazes.js';
import type {Entrant} from './solver.js';

/** One entrant's run on one garden, and all that comes of it. Every command and the app start their runs this way. */
export class Attempt {
	readonly recording = new Recording();
	readonly ended: Promise<Ending>;
	status: Status;
	/** What a program has printed on stderr, or a plug-in anywhere. */
	log = '';
	/** The shared memory is let go when the run ends, and only its best maze is kept. */
	#source: {run: Run; mazes: SharedMazes; best?: Maze} | {run?: undefined; best: Maze};

	constructor(lane: Lane, entrant: Entrant, {garden, from, ...rest}: RunRequest, listener: RunListener = {}) {
		const mazes = SharedMazes.create(garden, from);
		const settings = {...rest, threads: lane.threads, parameters: entrant.settings};
		const own: RunListener = {
			onBuilt: listener.onBuilt,
			onFrames: frames => this.recording.add(frames),
			onPrint: line => {
				// A program's log comes whole, through `onLog`.
				if (!entrant.program) this.log += `${line}\n`;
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
		const run = entrant.start({mazes, settings, listener: own}, lane);
		this.#source = {run, mazes};
		this.status = run.status;
		this.ended = run.ended;
	}

	get isRunning(): boolean {
		return this.#source.run !== undefined;
	}

	get failure(): Failure | undefined {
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

	send(command: Command): void {
		this.#source.run?.send(command);
	}

	/** Lends the maze to show: the latest while it runs, and then the best. */
	readLatest(use: (cells: Uint8Array) => void): void {
		if (this.#source.run) this.#source.mazes.readLatest(use);
		else use(this.best.cells);
	}

	/** Waits for its end, which a signal brings forward, and gives its maze or none. None must never touch a file. */
	async finish(interruption: Interruption): Promise<Maze | undefined> {
		await interruption.guard(this.ended, () => this.send({type: 'stop'}));
		return this.hasMaze ? this.best : undefined;
	}
}

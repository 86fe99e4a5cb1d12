import type {MazeFile} from '../../files/read.js';
import type {Area} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {unpackMaze} from '../../garden/packed.js';
import {readIfPossible} from '../../garden/parse-maze.js';
import {inspectTree, type TreeError} from '../../garden/tree.js';
import type {RecordedFrame} from '../../run/recording.js';
import {BUILDING, type RunControlMessage, type RunRequest} from '../../run/run.js';
import type {Solver} from '../../run/solver.js';
import {SolverRun} from '../../run/solver-run.js';
import type {WorkerSlot} from '../../run/worker-slot.js';
import {CodeVersion, type PreviousRunCode} from './code-version.js';
import {LeafCountHistory} from './history.js';
import type {Pace} from './pace.js';

export type RunChoice = {
	kind: 'choice';
	solver: Solver;
	seed: number;
	from?: Maze;
	isResumed?: boolean;
	area?: Area;
	rerun?: PreviousRunCode;
};

export type RunSetup = Pick<RunRequest, 'garden' | 'gardenName' | 'limits'> & {slot: WorkerSlot; pace: Pace};
type Listener = {onStatus(): void; onPrint(line: string): void};

export class RunCandidate extends SolverRun {
	readonly kind = 'run';
	readonly version: CodeVersion;
	readonly runChoice: RunChoice;
	readonly pace: Pace;
	readonly history = new LeafCountHistory();
	/** This is set as soon as the run is told to pause, before `status` confirms it. `isStopping` works the same way. */
	isPaused = false;
	isStopping = false;
	/** What a program printed in place of a valid maze, if that can be read at all. */
	#refused?: MazeFile;
	#inspected?: {frame: RecordedFrame; treeError?: TreeError};

	constructor(runChoice: RunChoice, {slot, pace, ...placement}: RunSetup, listener: Listener) {
		const {solver, seed, from, isResumed, area} = runChoice;
		const version = new CodeVersion(solver, seed, runChoice.rerun);
		const request = {
			...placement,
			seed: version.seed,
			from,
			isResumed,
			area,
			isRecorded: true,
			hasLowPriority: true,
			pace: pace.stepsPerSecond,
		};
		const onStatus = (): void => {
			this.#onStatus();
			listener.onStatus();
		};

		const onBuilt = (digest: string): number => version.setDigest(digest);
		super(slot, solver, request, {onStatus, onBuilt, onPrint: listener.onPrint, onLog: listener.onStatus});
		this.version = version;
		this.runChoice = runChoice;
		this.pace = pace;
		pace.listeners.push(stepsPerSecond => this.send({type: 'pace', stepsPerSecond}));
	}

	get name(): string {
		return this.runChoice.solver.name + this.version.suffix;
	}

	/** The options for a rerun, which uses `newSeed` only if the code is unchanged. */
	again(newSeed: number): RunChoice {
		return {...this.runChoice, seed: this.version.seed, rerun: {digest: this.version.digest, newSeed}};
	}

	override get hasMaze(): boolean {
		return this.#refused !== undefined || super.hasMaze;
	}

	override get leaves(): number {
		return this.treeError ? 0 : (this.#refused?.maze.leaves ?? super.leaves);
	}

	get maze(): Maze {
		return this.#refused?.maze ?? this.best;
	}

	get treeError(): TreeError | undefined {
		return this.#refused?.treeError;
	}

	get formatError(): string | undefined {
		return this.#refused?.formatError;
	}

	/** The run's log, followed by the full error if a program failed after its build. */
	get fullLog(): string {
		const {log, failure} = this;
		const showsError = failure && this.runChoice.solver.program && this.status.phase !== BUILDING;
		return [log.trimEnd(), showsError ? failure.error : ''].filter(Boolean).join('\n\n');
	}

	/** Checks a recorded frame, since the intermediate mazes of a plug-in or a program may be invalid. */
	treeErrorAt(frame: RecordedFrame): TreeError | undefined {
		if (this.runChoice.solver.isBuiltIn) return undefined;
		if (this.#inspected?.frame !== frame)
			this.#inspected = {frame, treeError: inspectTree(unpackMaze(this.best.garden, frame.packed)).treeError};
		return this.#inspected.treeError;
	}

	override send(command: RunControlMessage): void {
		if (['pause', 'step', 'resume'].includes(command.type)) this.isPaused = command.type !== 'resume';
		this.isStopping ||= command.type === 'stop' && this.isRunning;
		super.send(command);
	}

	#onStatus(): void {
		const {status, failure} = this;
		this.history.add(status.seconds, status.best);
		if (this.isRunning) this.pace.speedUpIfDue(status, !this.runChoice.solver.isBuiltIn);
		const read = failure?.output && readIfPossible(this.best.garden, failure.output);
		if (read) this.#refused = read.treeError ? read : {...read, formatError: failure.cause};
	}
}

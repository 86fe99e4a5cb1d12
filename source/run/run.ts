import type {Area, Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import type {Parameters} from '../solver/strategy.js';
import type {RecordedFrame} from './recording.js';
import type {SharedMazes} from './shared-mazes.js';

/** With neither `seconds` nor `steps`, a run goes on until it reaches `target` or the strategy ends. */
export type Limits = {seconds?: number; steps?: number; target?: number};

export type RunSettings = {
	seed: number;
	threads: number;
	limits: Limits;
	/** The steps a second at which the run starts. By default there is no limit. */
	pace?: number;
	/** The run will be displayed: its latest maze is kept in shared memory, and frames are sent. */
	isRecorded?: boolean;
	/** Lowers the priority of the run's thread, so that the UI comes first when there are too few cores for both. */
	hasLowPriority?: boolean;
	/** The run continues earlier work on its maze, so the strategy should not start afresh. */
	isResumed?: boolean;
	/** A built-in strategy changes no cell outside this area. */
	area?: Area;
	parameters?: Parameters;
	/** The name that the garden's file gets in a program's folder. */
	gardenName?: string;
	/** Where to copy the files, other than mazes, that a program leaves in its folder. */
	keptFilesFolder?: string;
};

export type RunRequest = Omit<RunSettings, 'threads'> & {garden: Garden; from?: Maze};

export type RunFailure = {
	reason: 'failed';
	verdict: 'invalid' | 'timeout' | 'crashed';
	/** What went wrong, without the solver's name or any advice. `error` below is the full message. */
	cause: string;
	error: string;
	/** Advice on a failed program. `error` ends with it. */
	advice?: string;
	/** What a program printed or wrote in place of a valid maze. */
	output?: Uint8Array;
};

export type RunEnding = {reason: 'finished' | 'optimal' | 'target' | 'limit' | 'stopped'} | RunFailure;

export type RunStatus = {
	phase: string;
	/** The number of leaves in the maze that the solver is changing now. */
	leaves: number;
	/** The leaves of the best maze so far. */
	best: number;
	/** The leaves of a program's own best maze. A program does not get the starting maze, so this may be below `best`. */
	found?: number;
	steps: number;
	/** Running time, without pauses. */
	seconds: number;
	focus: Area[];
	/** Messages for the user about work that was cut short, or done another way because something failed. */
	notes: string[];
	/** True once a pause command has taken effect. */
	isPaused?: boolean;
	/** True while the strategy is still growing its first maze, before it starts to improve that maze. */
	isGrowing?: boolean;
	ending?: RunEnding;
};

export type RunControlMessage =
	| {type: 'pause' | 'resume' | 'step' | 'stop'}
	| {type: 'pace'; stepsPerSecond: number}
	/** An upper bound on leaves. A run that reaches it ends as optimal. */
	| {type: 'bound'; leaves: number};

export type RunListener = {
	onStatus?(status: RunStatus): void;
	/** Called when a program has been built, with a digest of its code. Returns the seed for the run. */
	onBuilt?(codeDigest: string): number;
	/** Called with each line that a plug-in prints, or a program prints on stderr, up to a limit on the lines. */
	onPrint?(line: string): void;
	/** Called with a program's whole stderr so far. If that is very long, its middle is left out. */
	onLog?(text: string): void;
	onFrames?(frames: RecordedFrame[]): void;
};

/** An engine makes a run's steps, keeps its best maze, and decides when the run has ended. */
export type Engine = {
	readonly status: RunStatus;
	readonly ending?: RunEnding;
	/** The maze that the solver is changing now, which need not be the best so far. */
	readonly maze: Maze;
	readonly steps: number;
	/** True after `end` if the engine needs more steps to finish. Those steps ignore the pace and any pause. */
	readonly isClosing?: boolean;
	/** Returns `idle` if it did some work but made no step, and `waiting` if it needs time to pass or a `wake` call. */
	step(): 'stepped' | 'idle' | 'waiting';
	end(ending: RunEnding): void;
	setBound?(leaves: number): void;
	/** Pauses or resumes any work that happens outside `step`, such as a program's process. */
	hold?(isHeld: boolean): void;
	dispose?(): void;
};

/** What a run is given when it starts. It writes its mazes to `mazes`, from which its starter reads them. */
export type RunContext = {mazes: SharedMazes; settings: RunSettings; listener: RunListener};

/** `clock` returns the running time in seconds, without pauses. */
export type EngineContext = RunContext & {clock(): number; wake(): void};

/** Controls a running solver, on this thread or another. */
export type Runner = {
	readonly status: RunStatus;
	/** Resolves when the run ends. It never rejects: a failed run resolves with a `RunFailure`. */
	readonly ended: Promise<RunEnding>;
	/** The running time since the solver's last status message, if it is on another thread. */
	readonly silentSeconds?: number;
	send(command: RunControlMessage): void;
};

/** The word that is shown for what a solver is doing, if the solver has not said. */
export const NO_PHASE = 'working';

/** The phase that is shown while a program is being built. It is also the final phase if the build fails. */
export const BUILDING = 'building';

export function failure(verdict: RunFailure['verdict'], name: string, error: string): RunFailure {
	return {reason: 'failed', verdict, cause: error.replace(/^failed: /, ''), error: `${name} ${error}`};
}

export function startingStatus(leaves: number): RunStatus {
	return {phase: 'starting', leaves, best: leaves, steps: 0, seconds: 0, focus: [], notes: []};
}

/** The limits of a run with no UI. If neither seconds nor steps are given, the run stops at k leaves. */
export function limitsFor({k}: Garden, {seconds, steps}: Limits): Limits {
	return seconds === undefined && steps === undefined ? {target: Math.max(k, 1)} : {seconds, steps};
}

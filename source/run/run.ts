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
	/** The initial steps per second. The default is unlimited. */
	pace?: number;
	/** The run will be displayed: its latest maze is kept in shared memory, and frames are sent. */
	isRecorded?: boolean;
	/** The run's thread yields to the UI thread when there are too few cores for both. */
	hasLowPriority?: boolean;
	/** The run continues earlier work on its maze, so the strategy should not start afresh. */
	isResumed?: boolean;
	/** A built-in strategy changes no cell outside this area. */
	area?: Area;
	parameters?: Parameters;
	/** The name of the garden's file, under which a program finds it. */
	gardenName?: string;
	/** Where to copy the files, other than mazes, that a program leaves in its folder. */
	keptFilesFolder?: string;
};

export type RunRequest = Omit<RunSettings, 'threads'> & {garden: Garden; from?: Maze};

export type RunFailure = {
	reason: 'failed';
	verdict: 'invalid' | 'timeout' | 'crashed';
	/** `cause` is what went wrong. `error` is the full message, with the solver's name. */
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
	/** The leaves of the working maze. */
	leaves: number;
	/** The leaves of the best maze so far. */
	best: number;
	/** The leaves of a program's own best maze. A program does not get the starting maze, so this may be below `best`. */
	found?: number;
	steps: number;
	/** Running time, without pauses. */
	seconds: number;
	focus: Area[];
	/** Notes for the user on work that was cut short, and on fallbacks. */
	notes: string[];
	/** True once a pause command has taken effect. */
	isPaused?: boolean;
	/** The first maze is still growing. */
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
	/** Called for each of the first lines that a plug-in prints, or that a program prints on stderr. */
	onPrint?(line: string): void;
	/** Called with all that is kept of a program's stderr so far. */
	onLog?(text: string): void;
	onFrames?(frames: RecordedFrame[]): void;
};

/** An engine makes a run's steps, keeps its best maze, and decides when the run has ended. */
export type Engine = {
	readonly status: RunStatus;
	readonly ending?: RunEnding;
	/** The working maze, and the steps that have made it. */
	readonly maze: Maze;
	readonly steps: number;
	/** True after `end` if the engine needs more steps to finish. Those steps ignore the pace and any pause. */
	readonly isClosing?: boolean;
	/** `idle` means no step was taken. `waiting` means there is no work until `wake` is called or time passes. */
	step(): 'stepped' | 'idle' | 'waiting';
	end(ending: RunEnding): void;
	setBound?(leaves: number): void;
	/** Pauses or resumes any work that happens outside `step`, such as a program's process. */
	hold?(isHeld: boolean): void;
	dispose?(): void;
};

/** The code that starts a run reads the results from `mazes`. */
export type RunContext = {mazes: SharedMazes; settings: RunSettings; listener: RunListener};

/** `clock` returns the running time in seconds, without pauses. */
export type EngineContext = RunContext & {clock(): number; wake(): void};

/** Controls a running solver, on this thread or another. */
export type Runner = {
	readonly status: RunStatus;
	/** Never rejects: a failure is an ending. */
	readonly ended: Promise<RunEnding>;
	/** The running time since the solver's last status message, if it is on another thread. */
	readonly silentSeconds?: number;
	send(command: RunControlMessage): void;
};

/** The phase shown when the solver has not named one. */
export const NO_PHASE = 'working';

/** The phase of a program's run until it has been built. A run whose build fails ends in it. */
export const BUILDING = 'building';

export function failure(verdict: RunFailure['verdict'], name: string, error: string): RunFailure {
	return {reason: 'failed', verdict, cause: error.replace(/^failed: /, ''), error: `${name} ${error}`};
}

export function startingStatus(leaves: number): RunStatus {
	return {phase: 'starting', leaves, best: leaves, steps: 0, seconds: 0, focus: [], notes: []};
}

/** The limits of a headless run: those given, or else a target of k leaves. */
export function limitsFor({k}: Garden, {seconds, steps}: Limits): Limits {
	return seconds === undefined && steps === undefined ? {target: Math.max(k, 1)} : {seconds, steps};
}

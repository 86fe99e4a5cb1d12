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
	/** Steps per second to begin with. Flat out unless given. */
	pace?: number;
	/** Someone will look at its steps: the latest is kept in shared memory, and frames are sent. */
	isRecorded?: boolean;
	/** Its thread goes after the one that draws the screen, when there are too few cores for both. */
	hasLowPriority?: boolean;
	/** It takes up the work on its maze, so a strategy that would start afresh should not. */
	isResumed?: boolean;
	/** The built-in strategy changes no cell outside it. */
	area?: Area;
	/** What `--set` gives the strategy. */
	parameters?: Parameters;
	/** The name of the garden's file, under which a program finds it. */
	gardenName?: string;
	/** The folder that keeps whatever a program leaves in its own folder, other than its mazes. */
	keepsFilesIn?: string;
};

export type RunRequest = Omit<RunSettings, 'threads'> & {garden: Garden; from?: Maze};

export type RunFailure = {
	reason: 'failed';
	verdict: 'invalid' | 'timeout' | 'crashed';
	/** What went wrong, and the same with the strategy's name. */
	cause: string;
	error: string;
	/** What to do next about a program, which `error` ends with. */
	advice?: string;
	/** What a program printed or wrote in place of a valid maze. */
	output?: Uint8Array;
};

export type RunEnding = {reason: 'finished' | 'optimal' | 'target' | 'limit' | 'stopped'} | RunFailure;

export type RunStatus = {
	phase: string;
	/** The leaves of the maze as it is now. */
	leaves: number;
	/** The leaves of the best maze so far. */
	best: number;
	/** The leaves of a program's own best maze. It is not given the maze that the run began with, and may stay below it. */
	found?: number;
	steps: number;
	/** Running time, without pauses. */
	seconds: number;
	focus: Area[];
	/** What was cut short or fallen back from, for the user to be told. */
	notes: string[];
	/** It has heard that it should pause, and has. */
	isPaused?: boolean;
	/** The first maze is still growing. */
	isGrowing?: boolean;
	ending?: RunEnding;
};

export type RunCommand =
	| {type: 'pause' | 'resume' | 'step' | 'stop'}
	| {type: 'pace'; stepsPerSecond: number}
	/** No maze has more leaves than this, so a run that gets there is done. */
	| {type: 'bound'; leaves: number};

export type RunListener = {
	onStatus?(status: RunStatus): void;
	/** A program has been built, and this digest stands for its code. Returns the seed that the run is to have. */
	onBuilt?(codeDigest: string): number;
	/** One of the first lines that a plug-in printed, or a program on stderr. */
	onPrint?(line: string): void;
	/** All that is kept of a program's stderr so far. */
	onLog?(text: string): void;
	onFrames?(frames: RecordedFrame[]): void;
};

/** What makes a run's steps, keeps its best maze, and decides when it has ended. */
export type Engine = {
	readonly status: RunStatus;
	readonly ending?: RunEnding;
	/** The working maze, and the steps that have made it. */
	readonly maze: Maze;
	readonly steps: number;
	/** It has been told to end, and needs some more steps for that, whatever the pace. */
	readonly isClosing?: boolean;
	/**
	 * An `idle` call took no step. After `waiting` there is nothing to do until the engine calls `wake`, or time passes.
	 */
	step(): 'stepped' | 'idle' | 'waiting';
	end(ending: RunEnding): void;
	setBound?(leaves: number): void;
	/** Work that goes on outside the steps should rest, or may go on. */
	hold?(isHeld: boolean): void;
	dispose?(): void;
};

/** What a run is made with. Its mazes are read from `mazes`, by whoever has started it. */
export type RunContext = {mazes: SharedMazes; settings: RunSettings; listener: RunListener};

/** `clock` tells the seconds that the run has had. */
export type EngineHost = RunContext & {clock(): number; wake(): void};

/** A strategy at work, on this thread or another. */
export type Runner = {
	readonly status: RunStatus;
	/** Never rejects: a failure is an ending. */
	readonly ended: Promise<RunEnding>;
	/** How long the strategy has been running without a word, if it is on another thread. */
	readonly silentSeconds?: number;
	send(command: RunCommand): void;
};

/** The phase of a run that has named none. */
export const NO_PHASE = 'working';

/** The phase of a program's run until it has been built. A run whose build fails ends in it. */
export const BUILDING = 'building';

export function failure(verdict: RunFailure['verdict'], name: string, error: string): RunFailure {
	return {reason: 'failed', verdict, cause: error.replace(/^failed: /, ''), error: `${name} ${error}`};
}

export function startingStatus(leaves: number): RunStatus {
	return {phase: 'starting', leaves, best: leaves, steps: 0, seconds: 0, focus: [], notes: []};
}

/** The limits of a run that nobody watches: those given, or else k. */
export function limitsFor({k}: Garden, {seconds, steps}: Limits): Limits {
	return seconds === undefined && steps === undefined ? {target: Math.max(k, 1)} : {seconds, steps};
}

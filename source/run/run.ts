import type {Area, Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';

/** With neither `seconds` nor `steps`, a run goes on until it reaches `target` or the strategy ends. */
export type Limits = {seconds?: number; steps?: number; target?: number};

export type RunSettings = {
	seed: number;
	threads: number;
	limits: Limits;
	/** Steps per second to begin with. Flat out unless given. */
	pace?: number;
};

export type RunRequest = Omit<RunSettings, 'threads'> & {garden: Garden; from?: Maze};

export type Ending =
	{reason: 'finished' | 'optimal' | 'target' | 'limit' | 'stopped'} | {reason: 'failed'; error: string};

export type Status = {
	phase: string;
	/** The leaves of the maze as it is now. */
	leaves: number;
	/** The leaves of the best maze so far. */
	best: number;
	steps: number;
	/** Running time, without pauses. */
	seconds: number;
	focus: Area[];
	/** What was cut short or fallen back from, for the user to be told. */
	notes: string[];
	ending?: Ending;
};

export type Command =
	| {type: 'pause' | 'resume' | 'step' | 'stop'}
	| {type: 'pace'; stepsPerSecond: number}
	/** No maze has more leaves than this, so a run that gets there is done. */
	| {type: 'bound'; leaves: number};

export type RunListener = {
	onStatus?(status: Status): void;
	/** A line that a plug-in printed. */
	onPrint?(line: string): void;
};

/** A strategy at work, on this thread or another. */
export type Run = {
	readonly status: Status;
	/** Never rejects: a failure is an ending. */
	readonly ended: Promise<Ending>;
	/** The bytes of the working maze, which change as they are read. They are for showing, not for saving. */
	readonly liveCells: Uint8Array;
	readonly bestLeaves: number;
	/** How long the strategy has been running without a word, if it is on another thread. */
	readonly silentSeconds?: number;
	/** A copy of the best maze so far. */
	best(): Maze;
	send(command: Command): void;
};

export function startingStatus(leaves: number): Status {
	return {phase: 'starting', leaves, best: leaves, steps: 0, seconds: 0, focus: [], notes: []};
}

/** The limits of a run that nobody watches: those given, or else k. */
export function limitsFor({k}: Garden, {seconds, steps}: Limits): Limits {
	return seconds === undefined && steps === undefined ? {target: Math.max(k, 1)} : {seconds, steps};
}

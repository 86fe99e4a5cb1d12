import type {Area, Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import type {Random} from '../garden/random.js';

/** What a strategy may say when it yields. */
export type Step = {
	/** A few words on what it is doing. They stay on screen until it yields others. */
	phase?: string;
	/** Where it is working. Without this, the screen follows the cells that change. */
	focus?: Area[];
	/** @internal The strategy only waited for another thread, so this is no step. */
	isIdle?: boolean;
	/** @internal The first maze is still growing, so a run that ends here has a poor one. */
	isGrowing?: boolean;
	/** @internal Something that the user should be told, such as a method that gave up. */
	note?: string;
};

/** What a strategy may return. */
export type Outcome = {
	/** It has proved that no maze in this garden has more leaves than its best. Only a built-in strategy is believed. */
	optimal?: boolean;
};

/** The limits of a run. The runner enforces them; a strategy only needs them to plan ahead. */
export type Budget = {
	seconds?: number;
	steps?: number;
	/** The run ends as soon as the maze has this many leaves. */
	target?: number;
	/** The share of the seconds or steps that is spent, from 0 to 1. It stays 0 if there is no such limit. */
	used(): number;
};

export type Parameters = Record<string, number | string | boolean>;

export type BuiltInOptions = {
	/** Stop after so many steps, having planned for them. */
	steps?: number;
	/** Change no cell outside it. */
	area?: Area;
};

/** What every strategy is given. The built-in ones need no more. */
export type BasicContext = {
	garden: Garden;
	/** The maze to change: all bushes, or the maze that the run goes on from. */
	maze: Maze;
	random: Random;
	budget: Budget;
	/** @internal The work on `maze` is to be taken up, even by a strategy that would start afresh. */
	isResumed?: boolean;
};

export type StrategyContext = BasicContext & {
	/** Those that the strategy lists, with whatever `--set` gives. */
	parameters: Parameters;
	/** Runs a built-in strategy on the maze as it is. Use it with `yield*`. */
	builtIn(name: string, options?: BuiltInOptions): Generator<Step | undefined, void, void>;
};

// biome-ignore lint/suspicious/noConfusingVoidType: a generator with no return statement returns void.
export type Steps = Generator<Step | undefined, Outcome | void, void>;

/**
 * A way to make a maze. `run` yields after each small piece of work, and at every yield the maze is valid: empty, or
 * one tree. The runner keeps the best maze that it sees at a yield, so a strategy is free to make its own worse.
 */
export type Strategy = {
	name: string;
	/** One line for the menu. */
	description: string;
	run(context: StrategyContext): Steps;
	/** Why this strategy cannot take a garden, if it cannot. */
	refuse?(garden: Garden): string | undefined;
	/** It ends soon by itself, so a run with no limit lets it finish instead of stopping it at k. */
	finishes?: boolean;
	/** What `--set` may change, with the defaults. */
	parameters?: Parameters;
};

import type {Area, Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import type {Random} from '../garden/random.js';

/** The progress report that a strategy may yield. */
export type Step = {
	/** A few words on what the strategy is doing. They stay on screen until it yields another phase. */
	phase?: string;
	/** The areas where the strategy is working. By default the screen follows the cells that change. */
	focus?: Area[];
	/** @internal The strategy only waited for another thread, so this yield does not count as a step. */
	isIdle?: boolean;
	/** @internal The first maze is still growing, so a run that ends here has a poor one. */
	isGrowing?: boolean;
	/** @internal A message for the user, such as that a method gave up. */
	note?: string;
};

/** What a strategy may return. */
export type Outcome = {
	/** The strategy has proved that no maze has more leaves than its best. Ignored unless the strategy is built in. */
	optimal?: boolean;
};

/** The limits of a run. The runner enforces them; a strategy only needs them to plan ahead. */
export type Budget = {
	seconds?: number;
	steps?: number;
	/** The run ends as soon as the maze has this many leaves. */
	target?: number;
	/** The share of the seconds or steps that is spent, from 0 to 1. Always 0 if the run has neither limit. */
	used(): number;
};

export type Parameters = Record<string, number | string | boolean>;

export type BuiltInOptions = {
	/** The built-in strategy plans its work for this many steps, and stops after them. */
	steps?: number;
	/** No cell outside this area changes. */
	area?: Area;
};

/** The part of a strategy's context that the built-in strategies need. */
export type BuiltInContext = {
	garden: Garden;
	/** The maze to change: all bushes, or the maze that the run goes on from. */
	maze: Maze;
	random: Random;
	budget: Budget;
	/** @internal The strategy must continue from `maze`, even if it would normally start afresh. */
	isResumed?: boolean;
};

export type StrategyContext = BuiltInContext & {
	/** The strategy's own `parameters`, overridden by `--set`. */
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
	/** Set this if the strategy soon ends by itself. A run with no limit then goes on past k leaves, until it ends. */
	finishes?: boolean;
	/** The parameters that the user may change with the `--set` flag, each with its default value. */
	parameters?: Parameters;
};

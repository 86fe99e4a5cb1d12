import type {Area} from '../garden/garden.js';
import {inspectTree} from '../garden/tree.js';
import {growWithin, startsWithin} from './growth/grow.js';
import {growAtRandom} from './strategies/random.js';
import {ensureFits, findStrategy, strategies} from './strategies.js';
import type {BuiltInOptions, Step, Steps, StrategyContext} from './strategy.js';
import {refillArea} from './strips/refill-area.js';

/** Runs a built-in strategy from within another strategy, on the current maze and without helper threads. */
export function* runBuiltIn(
	outer: StrategyContext,
	name: string,
	{steps, area}: BuiltInOptions = {},
): Generator<Step | undefined, void, void> {
	const {garden, maze, random, parameters} = outer;
	const strategy = findStrategy(name, strategies);
	if (steps !== undefined && !(Number.isInteger(steps) && steps > 0))
		throw new RangeError(`steps is ${steps}; expected a whole number above 0`);
	const ensureValid = (): void => {
		const treeError = maze.isUnproven ? inspectTree(maze).treeError : undefined;
		if (treeError) throw new Error(`${name} was given an invalid maze: ${treeError.reason}`);
	};

	ensureValid();
	let taken = 0;
	const budget = steps === undefined ? outer.budget : {steps, used: () => taken / steps};
	const context = {garden, maze, random, parameters, budget, builtIn: outer.builtIn, isResumed: true};
	if (!area) ensureFits(strategy, garden);
	for (const step of area ? onArea(context, name, clipped(area, garden.area), steps) : strategy.run(context)) {
		if (step?.isIdle) continue;
		// Marks the maze as known to be a tree. Built-in strategies are trusted, as a check could cost more than a step.
		maze.isUnproven = false;
		yield step;
		ensureValid();
		if (++taken === steps) return;
	}
}

function onArea(context: StrategyContext, name: string, area: Area, steps?: number): Steps {
	if (name === 'auto' || name === 'strips') return refillArea(context, area, steps);
	if (name === 'greedy') return growWithin(context.maze, area);
	if (name === 'random') return growAtRandom(context.maze, startsWithin(context.maze, area), context.random, area);
	throw new Error(`${name} takes only the whole garden; on an area, use strips, greedy or random`);
}

function clipped({row, column, rows, columns}: Area, whole: Area): Area {
	const [top, left] = [Math.max(row, 0), Math.max(column, 0)];
	const part = {
		row: top,
		column: left,
		rows: Math.min(row + rows, whole.rows) - top,
		columns: Math.min(column + columns, whole.columns) - left,
	};
	if (Object.values(part).every(Number.isInteger) && part.rows > 0 && part.columns > 0) return part;
	throw new RangeError('an area is {row, column, rows, columns}, in whole numbers, with some of it in the garden');
}

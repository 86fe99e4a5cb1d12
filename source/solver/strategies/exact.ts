import {searchExactly, whyNotExact} from '../exact-search.js';
import {restoreMaze} from '../growth/starts.js';
import type {Steps, Strategy, StrategyContext} from '../strategy.js';
import {greedy} from './greedy.js';
import {strips} from './strips.js';

function* run(context: StrategyContext): Steps {
	const {garden, maze} = context;
	// The exact search has no maze until it ends, so a greedy maze is grown first in case the run is cut short.
	if (maze.size === 0) yield* greedy.run(context);
	const best = yield* searchExactly(garden, garden.area);
	if (!best) return yield* strips.run(context);
	restoreMaze(maze, best);
	return {optimal: true};
}

export const exact: Strategy = {
	name: 'exact',
	description: 'Searches every maze, and proves the best',
	finishes: true,
	refuse: whyNotExact,
	run,
};

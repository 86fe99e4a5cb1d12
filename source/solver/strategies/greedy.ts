import {growRegion, resumeGrowth} from '../growth/grow.js';
import {growBestRegion} from '../growth/starts.js';
import type {Steps, Strategy, StrategyContext} from '../strategy.js';

function* run({maze, isResumed}: StrategyContext): Steps {
	if (isResumed && maze.size > 0) yield* resumeGrowth(maze);
	else yield* growBestRegion(maze, growRegion);
}

export const greedy: Strategy = {
	name: 'greedy',
	description: 'Always the move that adds most leaves',
	finishes: true,
	run,
};

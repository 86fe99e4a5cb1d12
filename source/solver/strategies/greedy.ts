import {growIn} from '../growth/grow.js';
import {findRegions} from '../growth/regions.js';
import {plantBestRegion} from '../growth/starts.js';
import type {Steps, Strategy, StrategyContext} from '../strategy.js';

function* run({garden, maze}: StrategyContext): Steps {
	yield* plantBestRegion(maze, findRegions(garden), growIn);
}

export const greedy: Strategy = {
	name: 'greedy',
	description: 'Always the move that adds most leaves',
	finishes: true,
	run,
};

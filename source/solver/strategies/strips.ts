import {growRegion, resumeGrowth} from '../growth/grow.js';
import {areaOfRegionAt, growBestRegion} from '../growth/starts.js';
import type {Steps, Strategy, StrategyContext} from '../strategy.js';
import {Annealer} from '../strips/anneal.js';

function* run(context: StrategyContext): Steps {
	const {garden, maze} = context;
	if (maze.size > 0) {
		yield* resumeGrowth(maze);
		yield* new Annealer(context, areaOfRegionAt(garden, maze.firstOpenCell())).run();
		return;
	}

	const area = yield* growBestRegion(maze, growRegion);
	if (area) yield* new Annealer(context, area).run();
}

export const strips: Strategy = {
	name: 'strips',
	description: 'Refills windows of any maze with the best that fits',
	run,
};

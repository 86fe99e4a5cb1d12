import {Garden} from '../garden/garden.js';
import {Maze} from '../garden/maze.js';
import {Random} from '../garden/random.js';
import {type GenerateOptions, layGarden} from '../garden/terrain.js';
import {growBestRegion, growStart} from './growth/starts.js';
import {Annealer} from './strips/anneal.js';

/** Makes a garden. Its k is the number of leaves that a first maze has after one pass, so k can be reached. */
export function generate(options: GenerateOptions): Garden {
	const garden = layGarden(options);
	const maze = new Maze(garden);
	function* solveQuickly(): Generator {
		const area = yield* growBestRegion(maze, growStart);
		const context = {garden, maze, random: new Random(1), budget: {used: () => 0}};
		if (area) yield* new Annealer(context, area).round(1);
	}

	for (const _ of solveQuickly());
	return Garden.from({...garden, k: maze.leaves});
}

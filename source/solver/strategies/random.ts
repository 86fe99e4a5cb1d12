import {selectFree} from '../../garden/bytes.js';
import {CellList} from '../../garden/cell-list.js';
import {flood} from '../../garden/flood.js';
import type {Cell} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Random} from '../../garden/random.js';
import {movesPerStep} from '../growth/pace.js';
import {plantFirstRegion} from '../growth/starts.js';
import type {Step, Steps, Strategy, StrategyContext} from '../strategy.js';

function* run({maze, random}: StrategyContext): Steps {
	yield* plantFirstRegion(maze, (_, {first}) => growAtRandom(maze, first, random));
}

function* growAtRandom(maze: Maze, first: Cell, random: Random): Generator<Step> {
	const {garden} = maze;
	const frontier = new CellList();
	const open = (cell: number): void => {
		maze.open(cell);
		for (const step of garden.steps) {
			if (maze.canSprout(cell + step)) frontier.push(cell + step);
		}
	};

	open(random.pick(flood(selectFree(garden.cells), garden.stride, first)));
	const moves = 2 * movesPerStep(garden);
	while (frontier.length > 0) {
		const index = random.integer(frontier.length);
		const cell = frontier.items[index];
		frontier.items[index] = frontier.pop();
		if (!maze.canSprout(cell)) continue;
		open(cell);
		if (maze.size % moves === 0) yield {phase: 'growing at random'};
	}
}

export const random: Strategy = {
	name: 'random',
	description: "Random growth, the editorial's simple method",
	finishes: true,
	run,
};

import {selectFree} from '../../garden/bytes.js';
import {CellList} from '../../garden/cell-list.js';
import {flood} from '../../garden/flood.js';
import type {Area, Cell} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Random} from '../../garden/random.js';
import {openCells} from '../growth/grow.js';
import {movesPerStep} from '../growth/pace.js';
import {growFirstRegion} from '../growth/starts.js';
import type {Step, Steps, Strategy, StrategyContext} from '../strategy.js';

function* run({garden, maze, random, isResumed}: StrategyContext): Steps {
	const anyCellOf = (first: Cell): Cell => random.pick(flood(selectFree(garden.cells), garden.stride, first));
	if (isResumed && maze.size > 0) yield* growAtRandom(maze, openCells(maze), random);
	else yield* growFirstRegion(maze, (_, {first}) => growAtRandom(maze, [anyCellOf(first)], random));
}

/** Opens `starts`, then random bushes that have one open neighbour. No bush outside `clipArea` is opened. */
export function* growAtRandom(maze: Maze, starts: Iterable<Cell>, random: Random, clipArea?: Area): Generator<Step> {
	const {garden} = maze;
	const frontier = new CellList();
	const open = (cell: number): void => {
		maze.open(cell);
		for (const step of garden.steps) {
			if (maze.canSprout(cell + step) && (!clipArea || garden.isIn(clipArea, cell + step))) frontier.push(cell + step);
		}
	};

	for (const cell of starts) open(cell);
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

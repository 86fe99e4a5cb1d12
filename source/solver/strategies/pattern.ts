import {comb, doubleComb, layShape} from '../growth/combs.js';
import {growIn, growOn} from '../growth/grow.js';
import {findRegions} from '../growth/regions.js';
import {plantFirstRegion, putAside, takeUp} from '../growth/starts.js';
import {OrientedArea} from '../oriented-area.js';
import type {Step, Steps, Strategy, StrategyContext} from '../strategy.js';

function* named(phase: string, steps: Generator<Step>): Generator<Step> {
	for (const _ of steps) yield {phase};
}

function* run({garden, maze, isResumed}: StrategyContext): Steps {
	const isGiven = isResumed && maze.size > 0;
	if (isGiven) yield* named('lattice', growOn(maze));
	const [region] = isGiven
		? findRegions(garden)
		: yield* plantFirstRegion(maze, (_, ground) => named('lattice', growIn(maze, ground)));
	if (!region) return;
	let best = putAside(maze, region.area);
	for (const [name, shape] of [
		['comb', comb],
		['double comb', doubleComb],
	] as const) {
		for (const orientation of [0, 1]) {
			maze.clear();
			yield* named(name, layShape(maze, new OrientedArea(garden, region.area, orientation), shape));
			yield* named(name, growOn(maze));
			if (maze.leaves > best.leaves) best = putAside(maze, region.area);
		}
	}

	takeUp(maze, best);
}

export const pattern: Strategy = {
	name: 'pattern',
	description: 'Lattice and comb shapes, for open gardens',
	finishes: true,
	run,
};

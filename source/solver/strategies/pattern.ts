import {comb, doubleComb, layTrunk} from '../growth/combs.js';
import {growRegion, resumeGrowth} from '../growth/grow.js';
import {findRegions} from '../growth/regions.js';
import {growFirstRegion, restoreMaze, storeMaze} from '../growth/starts.js';
import {OrientedArea} from '../oriented-area.js';
import type {Step, Steps, Strategy, StrategyContext} from '../strategy.js';

function* named(phase: string, steps: Generator<Step>): Generator<Step> {
	for (const _ of steps) yield {phase};
}

function* run({garden, maze, isResumed}: StrategyContext): Steps {
	const isGiven = isResumed && maze.size > 0;
	if (isGiven) yield* named('lattice', resumeGrowth(maze));
	const [region] = isGiven
		? findRegions(garden)
		: yield* growFirstRegion(maze, (_, extent) => named('lattice', growRegion(maze, extent)));
	if (!region) return;
	let best = storeMaze(maze, region.area);
	for (const [name, trunkPattern] of [
		['comb', comb],
		['double comb', doubleComb],
	] as const) {
		for (const orientation of [0, 1]) {
			maze.clear();
			yield* named(name, layTrunk(maze, new OrientedArea(garden, region.area, orientation), trunkPattern));
			yield* named(name, resumeGrowth(maze));
			if (maze.leaves > best.leaves) best = storeMaze(maze, region.area);
		}
	}

	restoreMaze(maze, best);
}

export const pattern: Strategy = {
	name: 'pattern',
	description: 'Lattice and comb shapes, for open gardens',
	finishes: true,
	run,
};

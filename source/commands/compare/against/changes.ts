import type {Comparison, RunRecord} from '../../../files/comparison.js';
import {mean} from '../statistics.js';
import {type Draw, isSameMaze, leavesIn} from './draws.js';

/** One entrant's runs on one garden: the valid ones, and those that failed. */
export type Side = {draws: Draw[]; failed: RunRecord[]};

/** One garden on both sides. */
export type Change = {input: string; before: Side; now: Side};

/** An entrant's runs, by their garden's digest. */
function runsOf({setup, runs}: Comparison, entrant: string): Map<string, RunRecord[]> {
	const digests = new Map(setup.gardens.map(({input, digest}) => [input, digest]));
	const found = new Map<string, RunRecord[]>();
	for (const run of runs.filter(({strategy}) => strategy === entrant)) {
		const digest = digests.get(run.input) ?? '';
		const earlier = found.get(digest);
		// A garden that was given twice, under two names, counts once.
		if (!earlier) found.set(digest, [run]);
		else if (earlier[0].input === run.input) earlier.push(run);
	}

	return found;
}

export function sideOf(runs: RunRecord[], prints: Comparison['prints']): Side {
	const valid = runs.filter(({verdict}) => verdict === 'valid').sort((a, b) => a.seed - b.seed);
	const draws = valid.map(run => ({seed: run.seed, leaves: run.leaves, print: prints.get(run)}));
	return {draws, failed: runs.filter(({verdict}) => verdict !== 'valid')};
}

/** Whether there were several seeds, and in each garden they all gave the same maze. */
export function ignoresSeeds(gardens: Side[]): boolean {
	const isAlike = ({draws}: Side): boolean => draws.every(draw => isSameMaze(draw, draws[0]));
	return gardens.some(({draws}) => draws.length > 1) && gardens.every(isAlike);
}

export function changesOf(before: Comparison, now: Comparison, [oldName, newName]: [string, string]): Change[] {
	const earlier = runsOf(before, oldName);
	return [...runsOf(now, newName)].flatMap(([digest, runs]) => {
		const olds = earlier.get(digest);
		return olds ? {input: runs[0].input, before: sideOf(olds, before.prints), now: sideOf(runs, now.prints)} : [];
	});
}

/** The mean leaves of the valid runs, if there are any. */
export function leavesOf({draws}: Side): number | undefined {
	return draws.length === 0 ? undefined : mean(leavesIn(draws));
}

/** The change in a garden's mean leaves, as a share of what they were. */
export function shareOf({before, now}: Change): number | undefined {
	const [old, fresh] = [leavesOf(before), leavesOf(now)];
	return old === undefined || fresh === undefined ? undefined : Math.max(fresh, 1) / Math.max(old, 1) - 1;
}

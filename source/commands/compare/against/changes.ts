import jStat from 'jstat';
import type {Comparison, RunRecord} from '../../../files/comparison.js';
import type {NameMatch} from './pair-solvers.js';

/** One solver's runs on one garden, in either the saved comparison or the new one. `valid` is sorted by seed. */
export type RunsBeforeOrAfter = {valid: RunRecord[]; failed: RunRecord[]; mazeDigests: Comparison['mazeDigests']};

export type GardenComparison = {input: string; before: RunsBeforeOrAfter; now: RunsBeforeOrAfter};

function runsByGardenDigest({setup, runs}: Comparison, solver: string): Map<string, RunRecord[]> {
	const digests = new Map(setup.gardens.map(({input, digest}) => [input, digest]));
	const found = new Map<string, RunRecord[]>();
	for (const run of runs.filter(({strategy}) => strategy === solver)) {
		const digest = digests.get(run.input) ?? '';
		const earlier = found.get(digest);
		// A garden that was given twice, under two names, counts once.
		if (!earlier) found.set(digest, [run]);
		else if (earlier[0].input === run.input) earlier.push(run);
	}

	return found;
}

export function runSetOf(runs: RunRecord[], mazeDigests: Comparison['mazeDigests']): RunsBeforeOrAfter {
	const valid = runs.filter(({verdict}) => verdict === 'valid').sort((a, b) => a.seed - b.seed);
	return {valid, failed: runs.filter(({verdict}) => verdict !== 'valid'), mazeDigests};
}

export const leavesOf = ({valid}: RunsBeforeOrAfter): number[] => valid.map(({leaves}) => leaves);

/** The leaf count of each distinct maze. Mazes without a digest count as equal if their leaf counts are. */
export function distinctLeavesOf({valid, mazeDigests}: RunsBeforeOrAfter): number[] {
	return [...new Map(valid.map(run => [mazeDigests.get(run) ?? run.leaves, run.leaves])).values()];
}

/** Whether several seeds were run, and in each garden they all gave the same maze. */
export function ignoresSeeds(gardens: RunsBeforeOrAfter[]): boolean {
	return gardens.some(({valid}) => valid.length > 1) && gardens.every(side => distinctLeavesOf(side).length <= 1);
}

export function compareGardens(before: Comparison, now: Comparison, [oldName, newName]: NameMatch): GardenComparison[] {
	const earlier = runsByGardenDigest(before, oldName);
	return [...runsByGardenDigest(now, newName)].flatMap(([digest, runs]) => {
		const olds = earlier.get(digest);
		if (!olds) return [];
		return {input: runs[0].input, before: runSetOf(olds, before.mazeDigests), now: runSetOf(runs, now.mazeDigests)};
	});
}

/** The relative change in a garden's mean leaves, or undefined if either side has no valid run. */
export function relativeChangeOf({before, now}: GardenComparison): number | undefined {
	const [old, fresh] = [before, now].map(side => Math.max(1, jStat.mean(leavesOf(side))));
	return before.valid.length > 0 && now.valid.length > 0 ? fresh / old - 1 : undefined;
}

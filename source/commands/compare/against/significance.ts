// Whether two sets of runs differ by more than noise. docs/compare.md names the tests.
import jStat from 'jstat';
import {distinctLeavesOf, type GardenComparison, leavesOf, type RunsBeforeOrAfter} from './changes.js';

const {mean, sum, sumsqerr} = jStat;
const variance = (values: number[]): number => sumsqerr(values) / Math.max(values.length - 1, 1);

/** The tests' significance level. They are approximate, so it is a little below the 5% that the manual promises. */
const LEVEL = 0.04;
/** With fewer gardens than this, Wilcoxon's signed-rank test could never be significant, so a t-test is used. */
const FEWEST_RANKED = 6;
/** The least variance that is assumed for a count of leaves: that of rounding to a whole number. */
const ROUNDING = 1 / 12;
/**
 * The factor by which variance grows because one seed's results are correlated across gardens (Kish's design effect).
 * The correlation is assumed, since a few seeds cannot measure it. A simple grower had 0.012 on 100 mixed gardens.
 */
const designEffectOf = (gardens: number): number => 1 + 0.02 * Math.max(0, gardens - 10);

/** `unknown`: too few seeds to tell. `few`: too few gardens to tell, although one garden has changed significantly. */
export type SignificanceResult = 'better' | 'worse' | 'noise' | 'unknown' | 'few';
export const isSignificant = (result?: SignificanceResult): boolean => result === 'better' || result === 'worse';

/** `probability` is the chance that noise alone would give a smaller test statistic than the one observed. */
function resultAt(probability: number): SignificanceResult {
	if (probability > 1 - LEVEL / 2) return 'better';
	return probability < LEVEL / 2 ? 'worse' : 'noise';
}

/** Welch's t-test, but with the smaller sample's degrees of freedom, since his own give false alarms with few seeds. */
function welchTest(before: number[], now: number[], leastVariance: number): SignificanceResult {
	const freedom = Math.min(before.length, now.length) - 1;
	if (freedom < 1) return 'unknown';
	const error = Math.sqrt(sum([before, now].map(side => Math.max(variance(side), leastVariance) / side.length)));
	return resultAt(jStat.studentt.cdf((mean(now) - mean(before)) / error, freedom));
}

export function testGarden({before, now}: GardenComparison): SignificanceResult {
	return welchTest(distinctLeavesOf(before), distinctLeavesOf(now), ROUNDING);
}

/** Each garden must have valid runs on both sides. Gardens with equal means are ties, and are left out. */
export function testGardens(all: GardenComparison[]): SignificanceResult {
	const changes = all.length === 1 ? all : all.filter(change => new Set(meansOf(change)).size > 1);
	if (changes.length <= 1) return changes.map(testGarden)[0] ?? 'noise';
	const result = changes.length < FEWEST_RANKED ? pairedTTest(changes) : wilcoxonTest(changes);
	if (result === 'noise')
		return changes.length < FEWEST_RANKED && changes.map(testGarden).some(isSignificant) ? 'few' : result;
	const sides = (['before', 'now'] as const).map(side => scoresBySeed(changes, side));
	if (!hasSeedEffect(sides)) return result;
	const [before, now] = sides.map(seeds => seeds.map(seed => mean(seed)));
	const bySeeds = welchTest(before, now, 1e-9);
	return bySeeds === result || bySeeds === 'unknown' ? bySeeds : 'noise';
}

/** The mean leaves before and now. Both use equally many runs, so that a rare bad run is as likely to be in either. */
function meansOf({before, now}: GardenComparison): number[] {
	const count = Math.min(before.valid.length, now.valid.length);
	return [before, now].map(side => Math.max(1, mean(leavesOf(side).slice(0, count))));
}

function seedDeviationOf({before, now}: GardenComparison): number {
	return Math.sqrt(Math.max(ROUNDING, mean([before, now].map(side => variance(leavesOf(side))))));
}

function pairedTTest(changes: GardenComparison[]): SignificanceResult {
	const means = changes.map(meansOf);
	const gains = means.map(([before, now]) => Math.log(now / before));
	const oneLeaf = mean(means.map(([before]) => 1 / before ** 2));
	const error = Math.sqrt(Math.max(variance(gains), oneLeaf) / gains.length);
	return resultAt(jStat.studentt.cdf(mean(gains) / error, gains.length - 1));
}

/** Each garden's gain is measured in its own standard deviations, so that small and large gardens weigh alike. */
function wilcoxonTest(changes: GardenComparison[]): SignificanceResult {
	const gains = changes.map(change => meansOf(change).reduce((before, now) => now - before) / seedDeviationOf(change));
	const ranks = jStat.rank(gains.map(Math.abs));
	const total = sum(ranks.map((rank, index) => rank * Math.sign(gains[index])));
	const continuity = (Math.sign(total) * jStat.min(ranks)) / 2;
	const spread = Math.sqrt(sum(ranks.map(rank => rank ** 2)) * designEffectOf(gains.length));
	return resultAt(jStat.normal.cdf((total - continuity) / spread, 0, 1));
}

/**
 * Returns a row for each seed that is valid in every garden, with a score for each garden. A score is the run's leaves
 * less those of the earlier run with that seed (or the earlier mean, if the seeds differ), in standard deviations.
 */
function scoresBySeed(changes: GardenComparison[], side: 'before' | 'now'): number[][] {
	const seedsOf = ({valid}: RunsBeforeOrAfter): string => valid.map(({seed}) => seed).join();
	const isPaired = changes.every(({before, now}) => seedsOf(before) === seedsOf(now));
	const scores = new Map<number, number[]>();
	for (const change of changes) {
		const [earlier, deviation] = [leavesOf(change.before), seedDeviationOf(change)];
		for (const [index, {seed, leaves}] of change[side].valid.entries()) {
			const score = (leaves - (isPaired ? earlier[index] : mean(earlier))) / deviation;
			scores.set(seed, [...(scores.get(seed) ?? []), score]);
		}
	}

	return [...scores.values()].filter(({length}) => length === changes.length);
}

/** The F-test of a two-way analysis of variance: whether a seed that does well in one garden does so in all. */
function hasSeedEffect(bothSides: number[][][]): boolean {
	const sides = bothSides.filter(seeds => seeds.some(seed => seed.join() !== seeds[0].join()));
	if (sides.length === 0) return false;
	const gardens = [...sides[0][0].keys()];
	const squaresOf = (read: (seed: number[]) => number): number => sum(sides.map(seeds => sumsqerr(seeds.map(read))));
	const shared = gardens.length * squaresOf(mean);
	const residual = sum(gardens.map(garden => squaresOf(seed => seed[garden]))) - shared;
	const freedom = sum(sides.map(seeds => seeds.length - 1));
	const ratio = (shared * (gardens.length - 1)) / Math.max(residual, 1e-9);
	return jStat.centralF.cdf(ratio, freedom, freedom * (gardens.length - 1)) > 1 - LEVEL;
}

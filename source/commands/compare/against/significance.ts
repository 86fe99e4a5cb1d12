// Whether two sets of runs differ by more than noise. docs/compare.md names the tests.
import jStat from 'jstat';
import {distinctLeavesOf, type GardenComparison, leavesOf, type OneSideRuns} from './changes.js';

const {mean, sum, sumsqerr} = jStat;
const variance = (values: number[]): number => sumsqerr(values) / Math.max(values.length - 1, 1);

/** The tests are approximate, so their level is a little below the 5% of false alarms that the manual promises. */
const LEVEL = 0.04;
/** With fewer gardens than this, a test of ranks could never be significant. */
const FEWEST_RANKED = 6;
/** Leaves are whole numbers, so no variance is taken to be below that of rounding. */
const ROUNDING = 1 / 12;
/**
 * Results of one seed are correlated across gardens: by 0.012 for a simple grower on 100 mixed gardens. A few seeds
 * cannot measure so little, yet it adds up over many gardens, so Kish's design effect allows for it.
 */
const designEffectOf = (gardens: number): number => 1 + 0.02 * Math.max(0, gardens - 10);

/** `unknown` means too few seeds. `few` means too few gardens, although one of them has changed clearly by itself. */
export type SignificanceResult = 'better' | 'worse' | 'noise' | 'unknown' | 'few';
export const isSignificant = (result?: SignificanceResult): boolean => result === 'better' || result === 'worse';

/** `probability` is that of a smaller statistic, if the two sides differed by noise alone. */
function resultAt(probability: number): SignificanceResult {
	if (probability > 1 - LEVEL / 2) return 'better';
	return probability < LEVEL / 2 ? 'worse' : 'noise';
}

/** The degrees of freedom are the smaller side's, since Welch's estimate gives false alarms with few seeds. */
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

/** Both means are of equally many runs, so that noise is as likely to raise either, even if a few runs get stuck. */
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
 * For each seed that is valid in every garden, its leaves in each, in standard deviations above the earlier run with
 * that seed. If the two sides had different seeds, the earlier mean is used instead.
 */
function scoresBySeed(changes: GardenComparison[], side: 'before' | 'now'): number[][] {
	const seedsOf = ({valid}: OneSideRuns): string => valid.map(({seed}) => seed).join();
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

// Whether two sets of runs differ by more than noise. docs/compare.md gives the method in words.
// Evidence is a number that noise alone spreads like the normal distribution, or less: beyond 2 about 1 time in 20.
import {dot, mean, normalOf, residualsOf, signedRanksOf, sum} from '../statistics.js';
import {leavesIn, type Sides, withoutRepeats} from './draws.js';

/** Noise passes this 1 time in 23, which leaves room for the choices that are made from the same runs. */
export const CLEAR = 2.02;
/** The evidence that it takes to believe that a seed is as lucky for one side as for the other. */
const CLEARLY_PAIRED = 2.5;
/** The evidence that it takes to believe that a seed is as lucky in one garden as in the others. */
const CLEARLY_SHARED = 2;
/**
 * One random sequence brings like gardens like luck. That is too faint to be measured from a few seeds, and adds up in
 * a large set: a simple grower on 100 mixed gardens had a correlation of 0.012. This much is allowed for.
 */
const FAINT_LUCK = {correlation: 0.02, beyondGardens: 10};
/** The gardens' evidence has a variance of 1 at most, if their seeds show all the noise. Beyond this, they do not. */
const MOST_DISAGREEMENT = 1.8;
/** With fewer gardens than this, their signs and ranks alone could never be clear. */
const FEWEST_RANKED = 6;
/** Leaves are whole numbers, so runs that all tie are taken to have the variance of rounding. */
const ROUNDING = 1 / 12;

/** `overall` is unset if there are too few different mazes for a test, and so is a garden's own. */
export type Evidence = {overall?: number; gardens: Array<number | undefined>; isPaired: boolean};

/**
 * What one garden's seeds say. `most` is the most evidence that they could give. `luck` is each run's distance from its
 * side's mean, by side and seed.
 */
type Trial = {evidence: number; most: number; luck: Map<string, number>};

export function weigh(gardens: Sides[]): Evidence {
	const distinct = gardens.map(withoutRepeats);
	const pairs = distinct.map(pairsOf);
	const isPaired = agreementOf(pairs.filter(each => each !== undefined)) > CLEARLY_PAIRED;
	const used = distinct.map((sides, index) => (isPaired && pairs[index]) || sides);
	const trials = used.map((sides, index) => (sides === pairs[index] ? pairedTrial(sides) : unpairedTrial(sides)));
	const hasChanged = distinct.map(({before, now}) => leavesIn(before).join() !== leavesIn(now).join());
	const isThin = (index: number): boolean =>
		hasChanged[index] && Math.max(used[index].before.length, used[index].now.length) <= 2;
	// Where a garden's seeds say next to nothing of its noise, the ranks of enough such gardens say more.
	const mayRank = distinct.filter((_, index) => isThin(index)).length >= FEWEST_RANKED;
	const isLone = (index: number): boolean => isThin(index) && (mayRank || !trials[index]);
	const seeded = trials.flatMap((trial, index) => (trial && hasChanged[index] && !isLone(index) ? trial : []));
	const lone = used.filter((_, index) => isLone(index));

	// Each part counts for as many gardens as it has.
	const parts = [
		{count: seeded.length, evidence: seeded.length > 0 ? acrossSeeds(seeded) : undefined},
		{count: lone.length, evidence: acrossGardens(lone)},
	].filter(({evidence}) => evidence !== undefined);
	const total = sum(parts.map(({count, evidence = 0}) => Math.sqrt(count) * evidence));
	const count = sum(parts.map(part => part.count));
	const allowance = 1 + FAINT_LUCK.correlation * Math.max(0, count - FAINT_LUCK.beyondGardens);
	const isHopeless = lone.length < 2 && sum(seeded.map(({most}) => most)) <= CLEAR * Math.sqrt(count);
	const overall = isHopeless ? undefined : total / Math.sqrt(count * allowance);
	return {overall, gardens: trials.map(trial => trial?.evidence), isPaired};
}

/** The runs whose seeds both sides have, if that leaves enough of them. */
function pairsOf({before, now}: Sides): Sides | undefined {
	const [olds, news] = [before, now].map(draws => new Set(draws.map(({seed}) => seed)));
	const both = {before: before.filter(({seed}) => news.has(seed)), now: now.filter(({seed}) => olds.has(seed))};
	return both.now.length >= 2 ? both : undefined;
}

/** The evidence that the two sides rise and fall together from seed to seed. */
function agreementOf(gardens: Sides[]): number {
	const total = {product: 0, before: 0, now: 0, freedom: -1};
	for (const sides of gardens) {
		const [before, now] = [sides.before, sides.now].map(draws => residualsOf(leavesIn(draws)));
		const scale = (before.length - 1) / (dot(before, before) + dot(now, now));
		if (!Number.isFinite(scale)) continue;
		total.product += scale * dot(before, now);
		total.before += scale * dot(before, before);
		total.now += scale * dot(now, now);
		total.freedom += before.length - 1;
	}

	const correlation = Math.min(total.product / Math.sqrt(total.before * total.now || 1), 0.999);
	if (total.freedom < 1 || correlation <= 0) return 0;
	return normalOf(correlation * Math.sqrt(total.freedom / (1 - correlation ** 2)), total.freedom);
}

function pairedTrial({before, now}: Sides): Trial {
	const gains = now.map(({leaves}, index) => leaves - before[index].leaves);
	const luck = residualsOf(gains);
	const freedom = gains.length - 1;
	const variance = Math.max(dot(luck, luck) / freedom, 2 * ROUNDING) / gains.length;
	return {
		evidence: normalOf(mean(gains) / Math.sqrt(variance), freedom),
		most: Number.POSITIVE_INFINITY,
		luck: new Map(now.map(({seed}, index) => [`pair ${seed}`, luck[index]])),
	};
}

/** If nothing has changed, both sides have the same variance, so it is pooled. */
function unpairedTrial(sides: Sides): Trial | undefined {
	const [before, now] = [leavesIn(sides.before), leavesIn(sides.now)];
	const freedom = before.length + now.length - 2;
	if (freedom < 1) return undefined;
	const luck = [...residualsOf(before), ...residualsOf(now)];
	const keys = [...sides.before.map(({seed}) => `before ${seed}`), ...sides.now.map(({seed}) => `now ${seed}`)];
	const variance = Math.max(dot(luck, luck) / freedom, ROUNDING) * (1 / before.length + 1 / now.length);
	const t = (mean(now) - mean(before)) / Math.sqrt(variance);
	// If a few runs get stuck, t leans to the side with fewer runs. The change over its spread in all shuffles does not.
	const shuffled = t * Math.sqrt((freedom + 1) / (freedom + t ** 2));
	return {
		evidence: before.length === now.length ? normalOf(t, freedom) : shuffled,
		most: before.length === now.length ? Number.POSITIVE_INFINITY : Math.sqrt(freedom + 1),
		luck: new Map(keys.map((key, index) => [key, luck[index]])),
	};
}

/** Adds up the gardens' evidence. Where a seed's luck is the same in many gardens, they count for fewer. */
function acrossSeeds(trials: Trial[]): number {
	const shared = new Map<string, number>();
	for (const {luck} of trials) {
		const values = [...luck.values()];
		const size = Math.sqrt(dot(values, values)) || 1;
		for (const [key, value] of luck) shared.set(key, (shared.get(key) ?? 0) + value / size);
	}

	// With no shared luck, this is a chi-square over its degrees of freedom, whose cube root is nearly normal.
	const inflation = sum([...shared.values()].map(value => value ** 2)) / trials.length;
	const sides = new Set([...shared.keys()].map(key => key.split(' ')[0])).size;
	const spread = 2 / (9 * Math.max(1, shared.size - sides));
	const isShared = (Math.cbrt(inflation) - 1 + spread) / Math.sqrt(spread) > CLEARLY_SHARED;
	const each = trials.map(({evidence}) => evidence);
	const total = sum(each) / Math.sqrt(trials.length * (isShared ? inflation : 1));

	// Gardens that disagree by more than their seeds explain are tested against each other.
	const disagreement = dot(residualsOf(each), residualsOf(each)) / (each.length - 1);
	const isInDoubt =
		disagreement > MOST_DISAGREEMENT && (each.length >= FEWEST_RANKED || each.some(one => one * total < 0));
	return isInDoubt ? normalOf(total / Math.sqrt(disagreement), each.length - 1) : total;
}

/** Takes each garden for one draw. Noise would make each as likely to gain as to lose. */
function acrossGardens(gardens: Sides[]): number | undefined {
	const means = gardens.map(({before, now}) => {
		// That holds only if both means are of as many runs.
		const count = Math.min(before.length, now.length);
		return [before, now].map(draws => mean(leavesIn(draws.slice(0, count))));
	});
	const scales = means.map(both => 1 / Math.max(...both, 1));
	const shares = means.map(([before, now], index) => scales[index] * (now - before));
	if (shares.length >= FEWEST_RANKED) return signedRanksOf(shares);
	if (shares.length < 2) return undefined;
	const luck = residualsOf(shares);
	const least = (2 * ROUNDING * dot(scales, scales)) / scales.length;
	const variance = Math.max(dot(luck, luck) / (shares.length - 1), least) / shares.length;
	return normalOf(mean(shares) / Math.sqrt(variance), shares.length - 1);
}

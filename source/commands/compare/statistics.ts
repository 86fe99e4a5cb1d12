export function sum(values: number[]): number {
	return values.reduce((total, value) => total + value, 0);
}

export function mean(values: number[]): number {
	return sum(values) / values.length;
}

export function most(values: number[]): number {
	return values.reduce((best, value) => Math.max(best, value), Number.NEGATIVE_INFINITY);
}

/** Each value's distance from their mean. */
export function residualsOf(values: number[]): number[] {
	const middle = mean(values);
	return values.map(value => value - middle);
}

export function dot(first: number[], second: number[]): number {
	return sum(first.map((value, index) => value * second[index]));
}

/**
 * The value of the normal distribution that is as rare as Student's `t` with so many degrees of freedom. It is
 * Wallace's approximation, which with few degrees errs on the side of noise.
 */
export function normalOf(t: number, freedom: number): number {
	return Math.sign(t) * ((8 * freedom + 1) / (8 * freedom + 3)) * Math.sqrt(freedom * Math.log1p(t ** 2 / freedom));
}

/** Wilcoxon's signed ranks, scaled so that values which are as likely to have either sign give a spread of 1. */
export function signedRanksOf(values: number[]): number {
	const sorted = values.toSorted((a, b) => Math.abs(a) - Math.abs(b));
	const firsts = new Map<number, number>();
	const lasts = new Map<number, number>();
	for (const [index, size] of sorted.map(Math.abs).entries()) {
		if (!firsts.has(size)) firsts.set(size, index + 1);
		lasts.set(size, index + 1);
	}

	// Equal values share the mean of their ranks.
	const rankOf = (size: number): number => ((firsts.get(size) ?? 0) + (lasts.get(size) ?? 0)) / 2;
	const ranks = sorted.map(value => Math.sign(value) * rankOf(Math.abs(value)));
	return sum(ranks) / Math.sqrt(dot(ranks, ranks) || 1);
}

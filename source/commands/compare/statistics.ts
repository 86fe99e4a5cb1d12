/** The 97.5th percentile of Student's t, by its degrees of freedom. */
const T_VALUES = [12.706, 4.303, 3.182, 2.776, 2.571];

export function sum(values: number[]): number {
	return values.reduce((total, value) => total + value, 0);
}

export function mean(values: number[]): number {
	return sum(values) / values.length;
}

export function most(values: number[]): number {
	return values.reduce((best, value) => Math.max(best, value), Number.NEGATIVE_INFINITY);
}

/** A value that was measured with noise: its variance, and the degrees of freedom that that was estimated with. */
export type Estimate = {value: number; variance: number; freedom: number};

/** From one value, the noise is unknown, and `freedom` is 0. */
export function meanOf(values: number[]): Estimate {
	const value = mean(values);
	const freedom = values.length - 1;
	const squares = sum(values.map(each => (each - value) ** 2));
	return {value, variance: freedom === 0 ? 0 : squares / freedom / values.length, freedom};
}

/** A weighted sum of independent estimates, with the degrees of freedom of Welch and Satterthwaite. */
export function combine(terms: Array<[weight: number, estimate: Estimate]>): Estimate {
	const value = sum(terms.map(([weight, estimate]) => weight * estimate.value));
	if (terms.some(([, {freedom}]) => freedom === 0)) return {value, variance: 0, freedom: 0};
	const variances = terms.map(([weight, {variance}]) => weight ** 2 * variance);
	const variance = sum(variances);
	const spread = sum(variances.map((each, index) => each ** 2 / terms[index][1].freedom));
	return {value, variance, freedom: variance === 0 ? 1 : variance ** 2 / spread};
}

/** How far noise alone would move the value, 19 times in 20, if that is known. */
export function noiseOf({variance, freedom}: Estimate): number | undefined {
	if (freedom === 0) return undefined;
	const whole = Math.max(1, Math.floor(freedom + 1e-9));
	// Beyond the table, the first terms of its expansion are within 0.01.
	return (T_VALUES[whole - 1] ?? 1.96 + 2.372 / whole + 3.2 / whole ** 2) * Math.sqrt(variance);
}

export function sum(values: number[]): number {
	return values.reduce((total, value) => total + value, 0);
}

export function mean(values: number[]): number {
	return sum(values) / values.length;
}

export function most(values: number[]): number {
	return values.reduce((best, value) => Math.max(best, value), Number.NEGATIVE_INFINITY);
}

/** The sample variance, which is 0 for a single value. */
export function variance(values: number[]): number {
	const middle = mean(values);
	return sum(values.map(value => (value - middle) ** 2)) / Math.max(values.length - 1, 1);
}

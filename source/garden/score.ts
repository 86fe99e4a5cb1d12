/** The contest's score: min(10, 10·leaves/k), rounded down to two decimals. */
export function score(leaves: number, k: number): number {
	return leaves >= k ? 10 : Math.floor((1000 * leaves) / k) / 100;
}

/** Adds scores in hundredths, so that the sum has no rounding noise. */
export function totalScore(scores: number[]): number {
	return scores.reduce((sum, points) => sum + Math.round(points * 100), 0) / 100;
}

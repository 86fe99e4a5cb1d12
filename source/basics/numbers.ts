export function clamp(value: number, least: number, most: number): number {
	return Math.max(least, Math.min(most, value));
}

const GRADES_PER_DOUBLING = 8;

/** A weight on a logarithmic scale: 0 for 0, else 1 + 8 * floor(log2(weight)) + the three bits after the top bit. */
export function gradeOf(weight: number): number {
	const zeros = Math.clz32(weight);
	return weight === 0 ? 0 : 1 + GRADES_PER_DOUBLING * (31 - zeros) + (((weight << zeros) >>> 28) & 7);
}

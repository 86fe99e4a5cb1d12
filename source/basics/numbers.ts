export function clamp(value: number, least: number, most: number): number {
	return Math.max(least, Math.min(most, value));
}

/** Grades rise by so many for each doubling of the weight. */
const GRADES_PER_DOUBLING = 8;

/** 0 for no weight, and then by the logarithm: its whole part, and the next three bits of the weight. */
export function gradeOf(weight: number): number {
	const zeros = Math.clz32(weight);
	return weight === 0 ? 0 : 1 + GRADES_PER_DOUBLING * (31 - zeros) + (((weight << zeros) >>> 28) & 7);
}

// A pattern says which cells of a 3×3 cluster are open: bit 3·row + column.

export const PATTERNS = 512;
/** Worths are whole numbers, so that no rounding can make a bound false. A price of 4/3 is one, and so is its half. */
export const ONE_LEAF = 3072;

const CENTER = 1 << 4;
const SIDES = [1 << 1, 1 << 3, 1 << 5, 1 << 7];
const CYCLES = [0b000_011_011, 0b000_110_110, 0b011_011_000, 0b110_110_000, 0b111_101_111];

function degreeOf(pattern: number): number {
	return SIDES.filter(side => pattern & side).length;
}

/** Whether a maze of two cells or more can show this pattern: it has no cycle, and its centre is not cut off. */
function isPossible(pattern: number): boolean {
	return CYCLES.every(cycle => (pattern & cycle) !== cycle) && !(pattern & CENTER && degreeOf(pattern) === 0);
}

/** The centre's term in: leaves = price + Σ over open cells of ([degree = 1] − price·(1 − degree/2)). */
export function worthsAt(price: number): Int32Array {
	return new Int32Array(PATTERNS).map((_, pattern) => {
		const degree = degreeOf(pattern);
		return pattern & CENTER ? Number(degree === 1) * ONE_LEAF - price + (degree * price) / 2 : 0;
	});
}

const possible = Uint16Array.from({length: PATTERNS}, (_, pattern) => pattern).filter(isPossible);

/** For each mask of free cells, the patterns that a maze can show there. */
export const allowedIn: Uint16Array[] = Array.from({length: PATTERNS}, (_, free) =>
	possible.filter(pattern => (pattern & ~free) === 0),
);

/** The two left columns of a pattern, as six bits. Of `pattern >> 1`, they are the two right columns. */
export function leftColumns(pattern: number): number {
	return (pattern & 3) | ((pattern >> 1) & 12) | ((pattern >> 2) & 48);
}

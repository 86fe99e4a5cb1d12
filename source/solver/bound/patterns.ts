// A pattern says which cells of a 3×3 cluster are open: bit 3·row + column.
import type {ClusterTile} from './tiles.js';

export const PATTERNS = 512;
/** One leaf in the bound's units. Thirds of a leaf are whole numbers too, so no rounding can make a bound wrong. */
export const LEAF_WORTH = 3072;

const CENTER = 1 << 4;
const CYCLES = [0b000_011_011, 0b000_110_110, 0b011_011_000, 0b110_110_000, 0b111_101_111];

function degreeOf(pattern: number): number {
	return ((pattern >> 1) & 1) + ((pattern >> 3) & 1) + ((pattern >> 5) & 1) + ((pattern >> 7) & 1);
}

/** Whether a maze of two cells or more can show this pattern: it has no cycle, and its centre is not cut off. */
function isPossible(pattern: number): boolean {
	return CYCLES.every(cycle => (pattern & cycle) !== cycle) && !(pattern & CENTER && degreeOf(pattern) === 0);
}

/**
 * What each pattern's centre is worth: if open, [degree = 1] − price·(1 − degree/2) leaves, and otherwise 0. A tree has
 * one more cell than edges, so for any `price` its leaves equal `price` plus the sum of its cells' worths.
 */
export function worthsAt(price: number): Int32Array {
	return new Int32Array(PATTERNS).map((_, pattern) => {
		const degree = degreeOf(pattern);
		return pattern & CENTER ? Number(degree === 1) * LEAF_WORTH - price + (degree * price) / 2 : 0;
	});
}

export function centerKind(pattern: number): number {
	return pattern & CENTER ? 1 + Number(degreeOf(pattern) !== 1) : 0;
}

/** The Lagrange multiplier for "a tree has one root". The bound gains it once, and each cell that is a root pays it. */
export function rootPriceAt(price: number): number {
	return Math.round(0.8 * LEAF_WORTH + 1.6 * Math.max(0, price - (4 / 3) * LEAF_WORTH));
}

/** What each pattern gains if its centre is the tree's root. Only trunk may be the root, so others get a huge loss. */
export function rootGainsAt(price: number): Int32Array {
	return new Int32Array(PATTERNS).map((_, pattern) => (centerKind(pattern) === 2 ? -rootPriceAt(price) : -(2 ** 30)));
}

/** `price`, the Lagrange multiplier for "a tree has one more cell than edges", is always a multiple of this. */
export const PRICE_UNIT = LEAF_WORTH / 96;

/** Guesses, from the share of rocks, the `price` that gives the lowest bound. With no rocks it is 4/3 of a leaf. */
export function likelyPrice(tiles: ClusterTile[]): number {
	let [free, sides] = [0, 0];
	for (const {masks} of tiles) {
		for (const mask of masks) {
			if ((mask & CENTER) === 0) continue;
			free++;
			sides += degreeOf(mask);
		}
	}

	const rockShare = Math.min(1 - sides / Math.max(1, 4 * free), 0.4);
	return PRICE_UNIT * Math.round(128 + 460 * rockShare ** 2);
}

const allowed: Uint16Array[] = new Array(PATTERNS);

/** The patterns that a maze can show where `free` is the mask of free cells. The first is all closed. */
export function allowedIn(free: number): Uint16Array {
	const ALL = PATTERNS - 1;
	allowed[ALL] ??= Uint16Array.from({length: PATTERNS}, (_, pattern) => pattern).filter(isPossible);
	allowed[free] ??= allowed[ALL].filter(pattern => (pattern & ~free) === 0);
	return allowed[free];
}

/** The two left columns of a pattern, as six bits. Pass `pattern >> 1` to get the two right columns. */
export function leftColumns(pattern: number): number {
	return (pattern & 3) | ((pattern >> 1) & 12) | ((pattern >> 2) & 48);
}

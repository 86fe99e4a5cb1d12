// A pattern says which cells of a 3×3 cluster are open: bit 3·row + column.
import type {ClusterTile} from './tiles.js';

export const PATTERNS = 512;
/** One leaf in the bound's units: whole numbers, so that rounding cannot falsify a bound, even at thirds of a leaf. */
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

/** Each pattern's part of a tree's leaves, which for any `price` are price + Σ([degree = 1] − price·(1 − degree/2)). */
export function worthsAt(price: number): Int32Array {
	return new Int32Array(PATTERNS).map((_, pattern) => {
		const degree = degreeOf(pattern);
		return pattern & CENTER ? Number(degree === 1) * LEAF_WORTH - price + (degree * price) / 2 : 0;
	});
}

/** 0 if the centre is closed, 1 if it is a leaf, 2 if it is trunk. */
export function centerKind(pattern: number): number {
	return pattern & CENTER ? 1 + Number(degreeOf(pattern) !== 1) : 0;
}

/** The Lagrange multiplier μ for "a tree has one root": added to the bound once, and charged to each root. */
export function rootPriceAt(price: number): number {
	return Math.round(0.8 * LEAF_WORTH + 1.6 * Math.max(0, price - (4 / 3) * LEAF_WORTH));
}

/** For each pattern, what its centre gains by being the tree's root. Only trunk may be, so the rest get a huge loss. */
export function rootGainsAt(price: number): Int32Array {
	return new Int32Array(PATTERNS).map((_, pattern) => (centerKind(pattern) === 2 ? -rootPriceAt(price) : -(2 ** 30)));
}

/** The step size of the price λ, the Lagrange multiplier for "a tree has one more cell than edges". */
export const PRICE_UNIT = LEAF_WORTH / 96;

/** The `price` for `worthsAt` likely to give the lowest bound, fitted to scattered rocks. With none, 4/3 of a leaf. */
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

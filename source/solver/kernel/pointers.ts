// Tightens the bound by making each open cell point to its parent in the tree. Adjacent clusters get a second message,
// for when the earlier centre points to the later. Where the centres are not both open, the two messages are equal.
import {foldSideways, foldVertical, larger, MESSAGE_BYTES, ROOTS, SCRATCH, TABLE, TABLE_BYTES, widened} from './tables';

/** The address of each pattern's value when its centre picks its best parent, but not the next cell in its row. */
const BUT_SIDEWAYS: usize = SCRATCH;
/** The address of each pattern's value when its centre picks its best parent, but not the next cell in its column. */
const BUT_VERTICAL: usize = SCRATCH + TABLE_BYTES;
/** The address of the "flip gains" for the cell above: what a cluster gains if it is the centre's parent, not child. */
const UP: usize = BUT_VERTICAL + TABLE_BYTES;
const LEFT: usize = UP + MESSAGE_BYTES;
const RIGHT: usize = LEFT + MESSAGE_BYTES;
const DOWN: usize = RIGHT + MESSAGE_BYTES;

/** A message between two rows is eight vectors. Both clusters' centres are open only in those with this index bit. */
const VERTICAL_EDGE: usize = 2;
const SIDEWAYS_EDGE: usize = 1;

function edgeLanes(edge: usize): v128 {
	return edge === VERTICAL_EDGE ? i32x4(0, -1, 0, -1) : i32x4(0, 0, -1, -1);
}

function storeFlipGains(message: usize, second: usize, edge: usize, target: usize): void {
	const lanes = edgeLanes(edge);
	const never = i16x8.splat(i16.MIN_VALUE);
	for (let index: usize = 0; index < 8; index++) {
		const at = message + (index << 4);
		const gain = v128.bitselect(i16x8.sub_sat_s(v128.load(at), v128.load(at + second)), never, lanes);
		v128.store(target + (index << 4), index & edge ? gain : never);
	}
}

/** Stores what a cluster gains by making each neighbour its parent. A message's twin lies `second` bytes after it. */
export function storeAllFlipGains(above: usize, below: usize, left: usize, right: usize, second: usize): void {
	storeFlipGains(above, second, VERTICAL_EDGE, UP);
	storeFlipGains(below, second, VERTICAL_EDGE, DOWN);
	storeFlipGains(left, second, SIDEWAYS_EDGE, LEFT);
	storeFlipGains(right, second, SIDEWAYS_EDGE, RIGHT);
}

/** Fills `BUT_SIDEWAYS` and `BUT_VERTICAL`: each pattern's value in `TABLE`, plus the gain from its best parent. */
export function chooseParents<Kind>(isForward: bool): void {
	for (let vector: usize = 0; vector < 64; vector++) {
		const at = vector << 4;
		let butSideways = v128.load(at, TABLE);
		let butVertical = butSideways;
		// Skips closed centres, and patterns whose lower two rows have an open 2×2 square, which is a cycle.
		if (vector & 2 && (vector & 25) !== 25 && (vector & 52) !== 52) {
			const up = v128.load((vector & 7) << 4, UP);
			const down = v128.load16_splat(vector << 1, DOWN);
			const left = v128.load64_splat(((vector & 24) << 2) + ((vector & 3) << 3), LEFT);
			const right = widened(RIGHT + ((vector >> 4) << 5) + ((vector & 6) << 2));
			const earlier = isForward ? larger<Kind>(up, left) : larger<Kind>(down, right);
			const other = i16x8.max_s(earlier, v128.load(at, ROOTS));
			butSideways = i16x8.add_sat_s(butSideways, larger<Kind>(other, isForward ? down : up));
			butVertical = i16x8.add_sat_s(butVertical, larger<Kind>(other, isForward ? right : left));
		}

		v128.store(at, butSideways, BUT_SIDEWAYS);
		v128.store(at, butVertical, BUT_VERTICAL);
	}
}

function addFlipGains(inward: usize, outward: usize, flipGains: usize, edge: usize): void {
	const lanes = edgeLanes(edge);
	for (let index: usize = 0; index < 8; index++) {
		const at = index << 4;
		const kept = v128.load(inward + at);
		const flipped = v128.bitselect(i16x8.add_sat_s(v128.load(outward + at), v128.load(flipGains + at)), kept, lanes);
		v128.store(outward + at, index & edge ? flipped : kept);
	}
}

/**
 * For each of the two neighbours that the sweep visits later, writes this cluster's best value for each pattern of the
 * six shared cells: 64 values with that neighbour as the centre's child, and then 64 with it as the parent.
 */
export function foldWithParents<Kind>(isForward: bool, sideways: usize, vertical: usize): void {
	foldSideways<Kind>(BUT_SIDEWAYS, isForward, 0, sideways);
	foldSideways<Kind>(TABLE, isForward, SIDEWAYS_EDGE, sideways + MESSAGE_BYTES);
	addFlipGains(sideways, sideways + MESSAGE_BYTES, isForward ? RIGHT : LEFT, SIDEWAYS_EDGE);
	foldVertical<Kind>(BUT_VERTICAL, isForward, 0, vertical);
	foldVertical<Kind>(TABLE, isForward, VERTICAL_EDGE, vertical + MESSAGE_BYTES);
	addFlipGains(vertical, vertical + MESSAGE_BYTES, isForward ? DOWN : UP, VERTICAL_EDGE);
}

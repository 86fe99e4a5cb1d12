// Parent pointers, for the bound's kernel. Each edge has a second message, for when its earlier cell points to its
// later one. Where the two cells are not both open, the two messages are kept equal.
import {foldSideways, foldVertical, larger, MESSAGE_BYTES, ROOTS, SCRATCH, TABLE, TABLE_BYTES, widened} from './tables';

/** The cluster's table with the best parent other than the next neighbour sideways, and likewise vertically. */
const BUT_SIDEWAYS: usize = SCRATCH;
const BUT_VERTICAL: usize = SCRATCH + TABLE_BYTES;
/** For each side, the flip gain: what a cluster gains if that edge points outward instead of inward. */
const UP: usize = BUT_VERTICAL + TABLE_BYTES;
const LEFT: usize = UP + MESSAGE_BYTES;
const RIGHT: usize = LEFT + MESSAGE_BYTES;
const DOWN: usize = RIGHT + MESSAGE_BYTES;

/** The bit that is set in the index of a message's vectors where both cells of its edge can be open. */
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

/** `second` is the offset in bytes from an edge's first message to its second. */
export function storeAllFlipGains(above: usize, below: usize, left: usize, right: usize, second: usize): void {
	storeFlipGains(above, second, VERTICAL_EDGE, UP);
	storeFlipGains(below, second, VERTICAL_EDGE, DOWN);
	storeFlipGains(left, second, SIDEWAYS_EDGE, LEFT);
	storeFlipGains(right, second, SIDEWAYS_EDGE, RIGHT);
}

/** Adds the best choice of parent to each open centre of `TABLE`, which assumes that every edge points inward. */
export function chooseParents<Kind>(isForward: bool): void {
	for (let vector: usize = 0; vector < 64; vector++) {
		const at = vector << 4;
		let butSideways = v128.load(at, TABLE);
		let butVertical = butSideways;
		// A centre with three open cells round a lower corner is never allowed.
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

/** Writes two marginals for each next neighbour: one for an edge that points inward, then one for outward. */
export function foldWithParents<Kind>(isForward: bool, sideways: usize, vertical: usize): void {
	foldSideways<Kind>(BUT_SIDEWAYS, isForward, 0, sideways);
	foldSideways<Kind>(TABLE, isForward, SIDEWAYS_EDGE, sideways + MESSAGE_BYTES);
	addFlipGains(sideways, sideways + MESSAGE_BYTES, isForward ? RIGHT : LEFT, SIDEWAYS_EDGE);
	foldVertical<Kind>(BUT_VERTICAL, isForward, 0, vertical);
	foldVertical<Kind>(TABLE, isForward, VERTICAL_EDGE, vertical + MESSAGE_BYTES);
	addFlipGains(vertical, vertical + MESSAGE_BYTES, isForward ? DOWN : UP, VERTICAL_EDGE);
}

// The bound's kernel, a separate module: message passing between clusters. It only chooses the messages, and any
// messages give a true bound, so it may saturate and round. docs/bound.md defines the terms.
import {chooseParents, foldWithParents, storeAllFlipGains} from './pointers';
import {
	bestOfMessage,
	CEILINGS,
	foldSideways,
	foldVertical,
	KIND_CEILINGS,
	MESSAGE_BYTES,
	SCRATCH,
	setSharpness,
	spreadBest,
	TABLE,
	TABLE_BYTES,
	WORTHS,
	widened,
} from './tables';

export {CEILINGS, FREE_SPACE, KIND_CEILINGS, ROOTS, WORTHS} from './tables';

/** The address of a cluster's best value for each pattern of the cells shared with the next cluster in its row. */
const SIDEWAYS: usize = SCRATCH + 3 * TABLE_BYTES;
const VERTICAL: usize = SIDEWAYS + 2 * MESSAGE_BYTES;

/** Messages treat a pattern as at most this far below its cluster's best, so that they stay within 16 bits. */
const LARGEST_DEFICIT: i16 = 6000;

function fillPair(at: usize, ceilings: usize, above: usize, below: usize, left: usize, right: v128): void {
	const first = i16x8.sub_sat_s(
		i16x8.add_sat_s(v128.load(above), v128.load64_splat(left)),
		i16x8.add_sat_s(v128.load16_splat(below), right),
	);
	v128.store(at, i16x8.min_s(i16x8.add_sat_s(first, v128.load(at, WORTHS)), v128.load(ceilings)), TABLE);
	const second = i16x8.sub_sat_s(
		i16x8.add_sat_s(v128.load(above, 16), v128.load64_splat(left, 8)),
		i16x8.add_sat_s(v128.load16_splat(below, 2), right),
	);
	v128.store(at, i16x8.min_s(i16x8.add_sat_s(second, v128.load(at, WORTHS + 16)), v128.load(ceilings, 16)), TABLE + 16);
}

/** Fills `TABLE` with each pattern's worth, plus the `above` and `left` messages, minus the `below` and `right`. */
function fillTable(ceilings: usize, above: usize, below: usize, left: usize, right: usize): void {
	for (let bottom: usize = 0; bottom < 8; bottom++) {
		const lefts = left + ((bottom & 3) << 5);
		const rights = right + ((bottom >> 1) << 5);
		for (let pair: usize = 0; pair < 4; pair++) {
			const at = (bottom << 7) + (pair << 5);
			fillPair(
				at,
				ceilings + at,
				above + (pair << 5),
				below + (at >> 3),
				lefts + ((pair & 1) << 4),
				widened(rights + (pair << 3)),
			);
		}
	}
}

/** Adds to a cell's price byte how far the largest value in `lanes` is below `best`. A leaf or more adds 127. */
function addReducedCost(reducedCost: usize, lanes: v128, best: i32, oneLeaf: i32): void {
	const behind = min(best - i16x8.extract_lane_s(spreadBest(lanes), 0), oneLeaf);
	store<u8>(reducedCost, i32(load<u8>(reducedCost)) + (127 * behind) / oneLeaf);
}

function bestOfKind(at: usize, ceilings: usize): v128 {
	return i16x8.max_s(
		i16x8.min_s(v128.load(at, TABLE), v128.load(ceilings + at)),
		i16x8.min_s(v128.load(at, TABLE + 16), v128.load(ceilings + at, 16)),
	);
}

/** Adds to a cell's three prices. Of every 64 bytes of `TABLE`, the first 32 are the patterns with a closed centre. */
function addReducedCosts(reducedCosts: usize, oneLeaf: i32): void {
	let closed = i16x8.splat(i16.MIN_VALUE);
	let leaf = closed;
	let trunk = closed;
	for (let at: usize = 0; at < usize(TABLE_BYTES); at += 64) {
		closed = i16x8.max_s(closed, i16x8.max_s(v128.load(at, TABLE), v128.load(at, TABLE + 16)));
		leaf = i16x8.max_s(leaf, bestOfKind(at + 32, KIND_CEILINGS + TABLE_BYTES));
		trunk = i16x8.max_s(trunk, bestOfKind(at + 32, KIND_CEILINGS + 2 * TABLE_BYTES));
	}

	const best = i16x8.extract_lane_s(spreadBest(i16x8.max_s(closed, i16x8.max_s(leaf, trunk))), 0);
	addReducedCost(reducedCosts, closed, best, oneLeaf);
	addReducedCost(reducedCosts + 1, leaf, best, oneLeaf);
	addReducedCost(reducedCosts + 2, trunk, best, oneLeaf);
}

/** Moves half of each value's gap below `best` into `message`. Rounding up could make two halves exceed the gap. */
function updateMessage(marginals: usize, best: v128, message: usize, isForward: bool): void {
	const floor = i16x8.splat(-LARGEST_DEFICIT);
	const lowered = i16x8.sub_sat_s(best, i16x8.splat(1));
	for (let at: usize = 0; at < usize(MESSAGE_BYTES); at += 16) {
		const half = i16x8.shr_s(i16x8.max_s(i16x8.sub_sat_s(v128.load(marginals + at), lowered), floor), 1);
		const old = v128.load(message + at);
		v128.store(message + at, isForward ? i16x8.add_sat_s(old, half) : i16x8.sub_sat_s(old, half));
	}
}

/** Updates the message to a neighbour. With parent pointers there are two, `second` bytes apart: one per parent. */
function sendMarginals(marginals: usize, message: usize, second: usize, isForward: bool): void {
	const inward = bestOfMessage(marginals);
	const best = spreadBest(second ? i16x8.max_s(inward, bestOfMessage(marginals + MESSAGE_BYTES)) : inward);
	updateMessage(marginals, best, isForward ? message : message + second, isForward);
	if (second) updateMessage(marginals + MESSAGE_BYTES, best, isForward ? message + second : message, isForward);
}

function fold<Kind>(hasPointers: bool, isForward: bool): void {
	if (hasPointers) {
		chooseParents<Kind>(isForward);
		foldWithParents<Kind>(isForward, SIDEWAYS, VERTICAL);
	} else {
		foldSideways<Kind>(TABLE, isForward, 0, SIDEWAYS);
		foldVertical<Kind>(TABLE, isForward, 0, VERTICAL);
	}
}

/**
 * Visits a row of clusters, in reading order or against it, and updates each one's messages to its two later
 * neighbours. `masks` has each cluster's free cells, in 16 bits. `messages` has each cluster's lower and right message,
 * after a row for the clusters above the first. With parent pointers, those for the opposite direction lie `second`
 * bytes on. A `sharpness` of 0 means exact maxima. A cluster's values are current only during its visit, so its cell
 * prices are added to `reducedCosts` then, unless that address is 0.
 */
export function sweepRow(
	masks: usize,
	messages: usize,
	second: usize,
	row: i32,
	rows: i32,
	columns: i32,
	isForward: bool,
	sharpness: i32,
	reducedCosts: usize,
	oneLeaf: i32,
): void {
	if (sharpness) setSharpness(sharpness);
	for (let count = 0; count < columns; count++) {
		const column = isForward ? count : columns - 1 - count;
		const index = row * columns + column;
		const below = messages + (index + columns) * 2 * MESSAGE_BYTES;
		const above = below - columns * 2 * MESSAGE_BYTES;
		const right = below + MESSAGE_BYTES;
		const left = below - MESSAGE_BYTES;
		fillTable(CEILINGS + i32(load<u16>(masks + 2 * index)) * TABLE_BYTES, above + second, below, left + second, right);
		if (second) storeAllFlipGains(above, below, left, right, second);
		if (sharpness) fold<f32>(second !== 0, isForward);
		else fold<i32>(second !== 0, isForward);
		if (reducedCosts) addReducedCosts(reducedCosts + 3 * index, oneLeaf);
		if (count < columns - 1) sendMarginals(SIDEWAYS, isForward ? right : left, second, isForward);
		if (isForward ? row < rows - 1 : row > 0) sendMarginals(VERTICAL, isForward ? below : above, second, isForward);
	}
}

// A second, separate kernel: it moves weight between the bound's clusters. It only chooses the messages, and any
// messages give a true bound, so it is free to saturate and round. See ../bound/relaxation.ts for the terms.
//
// A pattern is three rows of three bits. A cluster's table is 64 vectors, one for each middle and bottom row, whose
// eight 16-bit lanes are the top row. A message is 64 numbers, one for each pattern of the six cells that are shared.

const TABLE_BYTES: i32 = 1024;
const MESSAGE_BYTES: i32 = 128;
/** The worth of each pattern. */
export const WORTHS: usize = 1024;
const TABLE: usize = WORTHS + TABLE_BYTES;
const ACROSS: usize = TABLE + TABLE_BYTES;
const DOWN: usize = ACROSS + MESSAGE_BYTES;
/** Ceilings that let through only a closed centre, then only a leaf, then only trunk. */
export const KIND_CEILINGS: usize = 4096;
/** For each mask of free cells, a table that is highest for a pattern that is allowed and lowest for any other. */
export const CEILINGS: usize = 8192;
export const FREE_SPACE: usize = CEILINGS + 512 * TABLE_BYTES;

/** No pattern is told that it is further behind than this, which keeps the messages within 16 bits. */
const LARGEST_DEFICIT: i16 = 6000;

function widened(address: usize): v128 {
	const four = v128.load64_zero(address);
	return v128.shuffle<i16>(four, four, 0, 0, 1, 1, 2, 2, 3, 3);
}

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

/** A cluster gains the messages above and to its left, and pays those below and to its right. */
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

/** The larger of each two neighbouring lanes: those of `low`, then those of `high`. */
function foldNeighbors(low: v128, high: v128): v128 {
	const lows = i32x4.shr_s(i16x8.max_s(low, i32x4.shl(low, 16)), 16);
	const highs = i32x4.shr_s(i16x8.max_s(high, i32x4.shl(high, 16)), 16);
	return i16x8.narrow_i32x4_s(lows, highs);
}

function foldHalves(low: v128, high: v128): v128 {
	return i16x8.max_s(v128.shuffle<i64>(low, high, 0, 2), v128.shuffle<i64>(low, high, 1, 3));
}

function maxOfFour(at: usize, near: usize, far: usize): v128 {
	const first = i16x8.max_s(v128.load(at, TABLE), v128.load(at + near, TABLE));
	return i16x8.max_s(first, i16x8.max_s(v128.load(at + far, TABLE), v128.load(at + near + far, TABLE)));
}

function foldFourRows(at: usize): v128 {
	const first = foldNeighbors(v128.load(at, TABLE), v128.load(at, TABLE + 16));
	return foldNeighbors(first, foldNeighbors(v128.load(at, TABLE + 32), v128.load(at, TABLE + 48)));
}

/** The best of the table for each pattern of the cells that are shared to the right, and of those shared below. */
function marginalsAhead(): void {
	for (let index: usize = 0; index < 8; index++) {
		const at = ((index >> 1) << 8) + ((index & 1) << 6);
		v128.store(index << 4, foldNeighbors(maxOfFour(at, 16, 128), maxOfFour(at + 32, 16, 128)), ACROSS);
		v128.store(index << 4, foldNeighbors(foldFourRows(index << 7), foldFourRows((index << 7) + 64)), DOWN);
	}
}

/** The same for the cells that are shared to the left and above. */
function marginalsBehind(): void {
	for (let index: usize = 0; index < 8; index++) {
		const at = ((index >> 1) << 7) + ((index & 1) << 5);
		v128.store(index << 4, foldHalves(maxOfFour(at, 64, 512), maxOfFour(at + 16, 64, 512)), ACROSS);
		v128.store(index << 4, i16x8.max_s(maxOfFour(index << 4, 128, 256), maxOfFour((index << 4) + 512, 128, 256)), DOWN);
	}
}

function bestOfTable(): v128 {
	const best = i16x8.max_s(maxOfFour(DOWN - TABLE, 16, 32), maxOfFour(DOWN - TABLE + 64, 16, 32));
	return spreadBest(best);
}

function spreadBest(lanes: v128): v128 {
	const four = foldNeighbors(lanes, lanes);
	const two = foldNeighbors(four, four);
	return foldNeighbors(two, two);
}

/** Adds to a byte how far the best of some lanes is behind `best`, up to 127 for a whole leaf. */
function addRegret(regret: usize, lanes: v128, best: i32, oneLeaf: i32): void {
	const behind = min(best - i16x8.extract_lane_s(spreadBest(lanes), 0), oneLeaf);
	store<u8>(regret, i32(load<u8>(regret)) + (127 * behind) / oneLeaf);
}

function bestOfKind(at: usize, ceilings: usize): v128 {
	return i16x8.max_s(
		i16x8.min_s(v128.load(at, TABLE), v128.load(ceilings + at)),
		i16x8.min_s(v128.load(at, TABLE + 16), v128.load(ceilings + at, 16)),
	);
}

/** Notes the regrets of a closed centre, a leaf and trunk. The centre is closed in two vectors, then open in two. */
function addRegrets(regrets: usize, best: i32, oneLeaf: i32): void {
	let closed = i16x8.splat(i16.MIN_VALUE);
	let leaf = closed;
	let trunk = closed;
	for (let at: usize = 0; at < usize(TABLE_BYTES); at += 64) {
		closed = i16x8.max_s(closed, i16x8.max_s(v128.load(at, TABLE), v128.load(at, TABLE + 16)));
		leaf = i16x8.max_s(leaf, bestOfKind(at + 32, KIND_CEILINGS + TABLE_BYTES));
		trunk = i16x8.max_s(trunk, bestOfKind(at + 32, KIND_CEILINGS + 2 * TABLE_BYTES));
	}

	addRegret(regrets, closed, best, oneLeaf);
	addRegret(regrets + 1, leaf, best, oneLeaf);
	addRegret(regrets + 2, trunk, best, oneLeaf);
}

/** Hands half of each deficit to the neighbour. */
function pass(marginals: usize, best: v128, message: usize, isAhead: bool): void {
	const floor = i16x8.splat(-LARGEST_DEFICIT);
	for (let at: usize = 0; at < usize(MESSAGE_BYTES); at += 16) {
		const half = i16x8.shr_s(i16x8.max_s(i16x8.sub_sat_s(v128.load(marginals + at), best), floor), 1);
		const old = v128.load(message + at);
		v128.store(message + at, isAhead ? i16x8.add_sat_s(old, half) : i16x8.sub_sat_s(old, half));
	}
}

/**
 * Visits one row of clusters, in reading order or against it, and passes each one's deficits on to the two that come
 * later. `masks` has 16 bits for each cluster. `messages` has the one below and the one to the right of each, after a
 * row of zeros that stands for the clusters above the first row. A cluster has heard from all the others only
 * at the moment of its visit, so that is when its `regrets` are noted, unless their address is 0.
 */
export function sweepRow(
	masks: usize,
	messages: usize,
	row: i32,
	rows: i32,
	columns: i32,
	isAhead: bool,
	regrets: usize,
	oneLeaf: i32,
): void {
	for (let count = 0; count < columns; count++) {
		const column = isAhead ? count : columns - 1 - count;
		const index = row * columns + column;
		const below = messages + (index + columns) * 2 * MESSAGE_BYTES;
		const above = below - columns * 2 * MESSAGE_BYTES;
		const right = below + MESSAGE_BYTES;
		const left = below - MESSAGE_BYTES;
		fillTable(CEILINGS + i32(load<u16>(masks + 2 * index)) * TABLE_BYTES, above, below, left, right);
		if (isAhead) marginalsAhead();
		else marginalsBehind();
		const best = bestOfTable();
		if (regrets) addRegrets(regrets + 3 * index, i16x8.extract_lane_s(best, 0), oneLeaf);
		if (count < columns - 1) pass(ACROSS, best, isAhead ? right : left, isAhead);
		if (isAhead ? row < rows - 1 : row > 0) pass(DOWN, best, isAhead ? below : above, isAhead);
	}
}

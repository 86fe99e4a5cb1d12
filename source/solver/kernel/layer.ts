// Turns the states before a cell into the states after it. The loops have no branch that depends on a state: a
// candidate is always written, and the count moves on only if it is wanted.
import {
	CLOSED,
	CLOSED_LANE,
	FIXED_END,
	FORBIDDEN,
	growTo,
	LEAF,
	PATH_BYTES,
	STATE_BYTES,
	TRUNK,
	WAITING,
} from './layout';

export let states: usize = 0;
let candidates: usize = 0;
let candidatePaths: usize = 0;
let survivors: usize = 0;
let buckets: usize = 0;
let hashShift: u64 = 0;
let candidateCount: usize = 0;

/** Makes room for `capacity` states in a layer, a power of two. Returns where the rest of memory begins. */
export function reserveLayer(capacity: i32): usize {
	const mostCandidates = usize(3 * capacity + 16);
	states = FIXED_END;
	candidates = states + (capacity + 4) * STATE_BYTES;
	candidatePaths = candidates + mostCandidates * STATE_BYTES;
	survivors = candidatePaths + mostCandidates * PATH_BYTES;
	buckets = survivors + mostCandidates * 4;
	hashShift = 63 - ctz(capacity);
	const end = buckets + capacity * 8;
	growTo(end);
	return end;
}

export function lanes(): v128 {
	return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

function onlyLane(lane: i32): v128 {
	return i8x16.eq(lanes(), i8x16.splat(i8(lane)));
}

function labelOfLowest(members: i32): i32 {
	return (ctz(members) << 2) | TRUNK;
}

function relabel(state: v128, members: v128, label: i32): v128 {
	return v128.bitselect(i8x16.splat(i8(label)), state, members);
}

export function rankAt(paths: usize, index: usize): i32 {
	return load<i32>(paths + (index << 3), 4);
}

export function clearCandidates(): void {
	candidateCount = 0;
}

/** Adds the three children of each of the first `count` states, but for those that rank below `cut`. */
export function expand(paths: usize, count: usize, row: i32, table: usize, bonuses: v128, cut: i32): void {
	const upLane = row === 0 ? CLOSED_LANE : row - 1;
	const here = onlyLane(row);
	const waiting = i8x16.splat(i8(WAITING));
	const above = onlyLane(upLane);
	const vectors = candidates;
	const links = candidatePaths;
	const first = states;
	let added = candidateCount;
	for (let index: usize = 0; index < count; index++) {
		const at = first + (index << 4);
		const state = v128.load(at);
		const left = i32(load<u8>(at + row));
		const up = i32(load<u8>(at + upLane));
		const entry = table + (((left & 3) | ((up & 3) << 2) | ((i32(load<u8>(at + row, 1)) & 3) << 4)) << 4);
		const ranks = i32x4.add(i32x4.add(v128.load(entry), bonuses), v128.load32_splat(paths + (index << 3), 4));
		const isTrunk = i8x16.gt_s(state, waiting);
		const withLeft = v128.and(i8x16.eq(state, v128.load8_splat(at + row)), isTrunk);
		const link = i32(index << 2);
		const wanted = i32x4.bitmask(i32x4.ge_s(ranks, i32x4.splat(cut)));

		// Unless the cell is trunk, the component on its left must live on in another lane.
		const staying = i8x16.bitmask(withLeft) & ~(1 << row);
		const isStranded = i32(left > WAITING) & i32(staying === 0);
		const closed = v128.andnot(relabel(state, withLeft, labelOfLowest(staying)), here);
		v128.store(vectors + (added << 4), closed);
		store<i32>(links + (added << 3), link | CLOSED);
		v128.store32_lane(links + (added << 3), ranks, 0, 4);
		added += wanted & 1 & ~isStranded;
		v128.store(vectors + (added << 4), v128.or(closed, v128.and(here, v128.load8_splat(entry, 12))));
		store<i32>(links + (added << 3), link | LEAF);
		v128.store32_lane(links + (added << 3), ranks, 1, 4);
		added += (wanted >> 1) & 1 & ~isStranded;

		const joined = v128.or(v128.or(withLeft, here), v128.and(i8x16.eq(state, v128.load8_splat(at + upLane)), isTrunk));
		const closesCycle = i32(left > WAITING) & i32(left === up);
		// A comparison gives -1, and WAITING - 1 is LEAF.
		const endedWait = v128.and(i8x16.eq(state, waiting), above);
		v128.store(
			vectors + (added << 4),
			i8x16.add(relabel(state, joined, labelOfLowest(i8x16.bitmask(joined))), endedWait),
		);
		store<i32>(links + (added << 3), link | TRUNK);
		v128.store32_lane(links + (added << 3), ranks, 2, 4);
		added += (wanted >> 2) & 1 & ~closesCycle;
	}

	candidateCount = added;
}

/** Where the new cell is trunk, joins it to the piece in `slot`, for `reward`. Joining it to itself is a cycle. */
export function touch(row: i32, slot: i32, reward: i32): void {
	const waiting = i8x16.splat(i8(WAITING));
	const vectors = candidates;
	const paths = candidatePaths;
	const count = candidateCount;
	for (let index: usize = 0; index < count; index++) {
		const at = vectors + (index << 4);
		const own = i32(load<u8>(at + row));
		const piece = i32(load<u8>(at + slot));
		const state = v128.load(at);
		const ownLanes = v128.load8_splat(at + row);
		const pieceLanes = v128.load8_splat(at + slot);
		const higher = v128.and(i8x16.eq(state, i8x16.max_u(ownLanes, pieceLanes)), i8x16.gt_s(ownLanes, waiting));
		v128.store(at, v128.bitselect(i8x16.min_u(ownLanes, pieceLanes), state, higher));
		const rank = rankAt(paths, index) + (reward & -i32(own > WAITING));
		store<i32>(paths + (index << 3), select<i32>(FORBIDDEN, rank, own === piece), 4);
	}
}

/** Frees `slot` for another piece. The component that held it must live on in another lane. */
export function retire(slot: i32): void {
	const here = onlyLane(slot);
	const fresh = i8x16.splat(i8((slot << 2) | TRUNK));
	const vectors = candidates;
	const paths = candidatePaths;
	const count = candidateCount;
	for (let index: usize = 0; index < count; index++) {
		const at = vectors + (index << 4);
		const state = v128.load(at);
		const members = i8x16.eq(state, v128.load8_splat(at + slot));
		const staying = i8x16.bitmask(members) & ~(1 << slot);
		v128.store(at, v128.bitselect(fresh, relabel(state, members, labelOfLowest(staying)), here));
		store<i32>(paths + (index << 3), select<i32>(FORBIDDEN, rankAt(paths, index), staying === 0), 4);
	}
}

export function bestCandidateRank(): i32 {
	const end = candidatePaths + (candidateCount << 3);
	store<i32>(end, FORBIDDEN, 4);
	let best = i32x4.splat(FORBIDDEN);
	for (let at = candidatePaths; at < end; at += 16) best = i32x4.max_s(best, v128.load(at));
	return max(i32x4.extract_lane(best, 1), i32x4.extract_lane(best, 3));
}

/** Lists the first `protectedCount` candidates, and the others that reach `cut`. Returns how many. */
export function sift(protectedCount: usize, cut: i32): usize {
	const paths = candidatePaths;
	const list = survivors;
	const total = candidateCount;
	let count = protectedCount;
	store<u32>(list, 0);
	for (let index = protectedCount; index < total; index++) {
		store<u32>(list + (count << 2), u32(index));
		count += usize(rankAt(paths, index) >= cut);
	}

	return count;
}

/**
 * Makes the sifted candidates the new states, writing the best path to each at `paths`. Two states that share a
 * bucket can let a duplicate through, which costs time and nothing else. Stale buckets fail the comparison.
 */
export function merge(siftedCount: usize, paths: usize): usize {
	const vectors = candidates;
	const links = candidatePaths;
	const list = survivors;
	const table = buckets;
	const shift = hashShift;
	const next = states;
	let count: usize = 0;
	for (let position: usize = 0; position < siftedCount; position++) {
		const index = usize(load<u32>(list + (position << 2)));
		const at = vectors + (index << 4);
		const state = v128.load(at);
		const hash = (load<u64>(at) * 0x9e3779b1 + load<u64>(at, 8)) * HASH_FACTOR;
		const bucket = table + (usize(hash >>> shift) << 2);
		const known = usize(load<u32>(bucket));
		const isKnown = -(i32(known < count) & i32(!v128.any_true(v128.xor(v128.load(next + (known << 4)), state))));
		const target = count ^ ((count ^ known) & isKnown);
		const path = load<i64>(links + (index << 3));
		const rival = load<i64>(paths + (known << 3));
		v128.store(next + (target << 4), state);
		store<i64>(paths + (target << 3), path ^ ((path ^ rival) & i64(isKnown & -i32(rival > path))));
		store<u32>(bucket, u32(target));
		count += 1 + isKnown;
	}

	return count;
}

const HASH_FACTOR: u64 = (u64(0xd6e8feb8) << 32) | 0x6659fd93;

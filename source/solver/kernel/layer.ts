// Advances the beam search by one cell. A layer is the states after a cell, and a candidate is a state proposed for the
// next layer. To avoid branches, most loops always write a candidate, and move on in the list only if it is kept.

import {CLOSED, FIXED_END, growTo, LEAF, SCRATCH, STATE_BYTES, TRUNK, WAITING} from './layout';
import {FORBIDDEN} from './steps';

/** The size of a state proposed for the next cell: its lanes, its path (link back and rank), then padding. */
const CANDIDATE_BYTES: i32 = 32;
const PATH: usize = 16;
const RANK: usize = 20;
const HASH_FACTOR: u64 = (u64(0xd6e8feb8) << 32) | 0x6659fd93;

/** The address of 16 bytes. Byte n is what a trunk lane holds if the lowest lane of its connected component is n. */
export const LABELS: usize = SCRATCH;
/** For `onlyLane`: one 0xff byte amid zeros, so that a load from n bytes before it gives a mask of lane n. */
const LANE_MASK: usize = SCRATCH + 48;
/** The address of 16 `WAITING` bytes. Loops load them, since V8 would rebuild a literal vector in every iteration. */
const ALL_WAITING: usize = SCRATCH + 80;
const LINK_STEP: usize = SCRATCH + 96;
/** The address of a table of what each choice adds to a rank, by the kinds of the cells above and to the left. */
const BONUSES: usize = SCRATCH + 128;

/** The address of the states. The byte before a state always means closed: row 0 reads it as the cell above. */
export const STATES: usize = FIXED_END + STATE_BYTES;
let candidates: usize = 0;
let candidatesEnd: usize = 0;
let survivors: usize = 0;
let buckets: usize = 0;
let hashShift: u64 = 0;

/** Allocates room for `capacity` states (a power of two) and their successors. Returns the next free address. */
export function reserveLayer(capacity: i32): usize {
	const mostCandidates = 3 * capacity + 16;
	candidates = STATES + (capacity + 3) * STATE_BYTES;
	survivors = candidates + mostCandidates * CANDIDATE_BYTES;
	buckets = survivors + mostCandidates * 4;
	hashShift = 63 - ctz(capacity);
	const end = buckets + capacity * 8;
	growTo(end);
	for (let lane = 0; lane < 16; lane++) store<u8>(LABELS + lane, (lane << 2) | TRUNK);
	store<i8>(LANE_MASK, -1);
	v128.store(ALL_WAITING, i8x16.splat(i8(WAITING)));
	v128.store(LINK_STEP, i32x4.splat(4));
	return end;
}

function onlyLane(lane: i32): v128 {
	return v128.load(LANE_MASK - lane);
}

/** Gives the lanes that `members` selects one component label, the lowest of them. `lanes` is `members` as bits. */
function relabel(state: v128, members: v128, lanes: i32): v128 {
	return v128.bitselect(v128.load8_splat(ctz(lanes), LABELS), state, members);
}

export function rankAt(paths: usize, index: usize): i32 {
	return load<i32>(paths + (index << 3), 4);
}

function setBonusesBeside(left: i32, bonuses: v128, besideTrunk: v128, endOfWait: v128, leaving: v128): void {
	const plain = i32x4.sub(left === TRUNK ? besideTrunk : bonuses, leaving);
	const at = BONUSES + (left << 6);
	v128.store(at + (CLOSED << 4), plain);
	v128.store(at + (LEAF << 4), plain);
	v128.store(at + (WAITING << 4), i32x4.add(plain, endOfWait));
	v128.store(at + (TRUNK << 4), i32x4.sub(besideTrunk, leaving));
}

/**
 * Stores what each choice at this cell adds to a rank: `bonuses`, plus the cell's `lookAhead`, minus the look-ahead
 * `left` of the cell that leaves the profile. A new leaf with no trunk or outside piece beside it gets a waiting leaf's
 * look-ahead. Choosing trunk below a waiting leaf changes that leaf's look-ahead, `above`, to a plain leaf's.
 */
export function setBonuses(bonuses: v128, isByPiece: bool, lookAhead: v128, left: v128, above: v128): void {
	const besideTrunk = i32x4.add(bonuses, v128.shuffle<i32>(lookAhead, lookAhead, 0, 1, 3, 0));
	const alone = isByPiece ? besideTrunk : i32x4.add(bonuses, v128.shuffle<i32>(lookAhead, lookAhead, 0, 2, 3, 0));
	const endOfWait = i32x4(0, 0, i32x4.extract_lane(above, 1) - i32x4.extract_lane(above, 2), 0);
	inline.always(setBonusesBeside(CLOSED, alone, besideTrunk, endOfWait, v128.shuffle<i32>(left, left, 0, 0, 0, 0)));
	inline.always(setBonusesBeside(LEAF, alone, besideTrunk, endOfWait, v128.shuffle<i32>(left, left, 1, 1, 1, 1)));
	inline.always(setBonusesBeside(WAITING, alone, besideTrunk, endOfWait, v128.shuffle<i32>(left, left, 2, 2, 2, 2)));
	inline.always(setBonusesBeside(TRUNK, alone, besideTrunk, endOfWait, v128.shuffle<i32>(left, left, 3, 3, 3, 3)));
}

function bonusesFor(entry: usize): v128 {
	return v128.load(entry & 255, BONUSES);
}

export function clearCandidates(): void {
	candidatesEnd = candidates;
}

/** The address of the entry in `table` for the kinds in the low three bytes of `lanes`. The multiply packs them. */
export function entryFor(table: usize, lanes: u32): usize {
	return table + (((lanes & 0x030303) * 0x04104000) >>> 26) * 16;
}

/**
 * Decides the cell in `row` for each of the first `count` states, and lists the resulting states. `allowed` has a bit
 * each for closed, leaf and trunk. A choice whose bonus is `FORBIDDEN` is listed too, and `prune` drops it.
 */
export function expand(paths: usize, count: usize, row: i32, table: usize, allowed: i32): void {
	const here = onlyLane(row);
	const above = onlyLane(row - 1);
	const waiting = v128.load(ALL_WAITING);
	let links = i32x4(CLOSED, LEAF, TRUNK, 0);
	let out = candidatesEnd;
	let path = paths;
	for (let at: usize = 0, end = count << 4; at < end; at += STATE_BYTES, path += 8) {
		const state = v128.load(at, STATES);
		const lanes = load<u32>(at + row, STATES - 1);
		const entry = entryFor(table, lanes);
		const ranks = i32x4.add(i32x4.add(v128.load(entry), bonusesFor(entry)), v128.load32_splat(path, 4));
		const isTrunk = i8x16.gt_s(state, waiting);
		const withLeft = v128.and(i8x16.eq(state, v128.load8_splat(at + row, STATES)), isTrunk);
		const others = v128.andnot(withLeft, here);
		const staying = i8x16.bitmask(others);

		// Bits 0 and 1: closed or leaf would cut off the trunk on the left. Bit 2: trunk would close a cycle.
		const violations = (-i32(staying === 0) & 3) | (i32(u8(lanes ^ (lanes >>> 8)) === 0) << 2);
		const wanted = i32(load<u8>(entry, 14)) & allowed & ~(violations & load<u8>(entry, 13));
		const firstPaths = v128.shuffle<i32>(links, ranks, 0, 4, 1, 5);
		const closed = v128.andnot(relabel(state, others, staying), here);
		v128.store(out, closed);
		v128.store(out, firstPaths, PATH);
		out += (wanted & 1) << 5;
		v128.store(out, v128.or(closed, v128.and(here, v128.load8_splat(entry, 12))));
		v128.store64_lane(out, firstPaths, 1, PATH);
		out += (wanted & 2) << 4;

		const withUp = v128.and(i8x16.eq(state, v128.load8_splat(at + row, STATES - 1)), isTrunk);
		const joined = v128.or(v128.or(withLeft, here), withUp);
		// Trunk turns a waiting leaf above into a leaf: a true comparison is -1, and WAITING - 1 is LEAF.
		const endedWait = v128.and(i8x16.eq(state, waiting), above);
		v128.store(out, i8x16.add(relabel(state, joined, i8x16.bitmask(joined)), endedWait));
		v128.store(out, v128.shuffle<i32>(links, ranks, 2, 6, 3, 7), PATH);
		out += (wanted & 4) << 3;
		links = i32x4.add(links, v128.load(LINK_STEP));
	}

	candidatesEnd = out;
}

export function expandClosed(paths: usize, count: usize, row: i32, table: usize): void {
	const here = onlyLane(row);
	const waiting = v128.load(ALL_WAITING);
	let out = candidatesEnd;
	for (let index: usize = 0; index < count; index++) {
		const at = index << 4;
		const state = v128.load(at, STATES);
		const entry = entryFor(table, load<u32>(at + row, STATES - 1));
		const rank = rankAt(paths, index) + load<i32>(entry) + load<i32>(entry & 255, BONUSES);
		const others = v128.andnot(
			v128.and(i8x16.eq(state, v128.load8_splat(at + row, STATES)), i8x16.gt_s(state, waiting)),
			here,
		);
		const staying = i8x16.bitmask(others);
		v128.store(out, v128.andnot(relabel(state, others, staying), here));
		store<u32>(out, u32(index << 2), PATH);
		store<i32>(out, rank, RANK);
		out += (1 & load<u8>(entry, 14) & ~(i32(staying === 0) & load<u8>(entry, 13))) << 5;
	}

	candidatesEnd = out;
}

/**
 * In each new state with trunk in `row`, joins that trunk to the outside piece in lane `slot`, and adds `reward` to the
 * rank. If the two were already connected, that closes a cycle, so the state's rank becomes `FORBIDDEN`.
 */
export function joinPiece(row: i32, slot: i32, reward: i32): void {
	const waiting = v128.load(ALL_WAITING);
	for (let at = candidates, end = candidatesEnd; at < end; at += CANDIDATE_BYTES) {
		const own = i32(load<u8>(at + row));
		const isCycle = -i32(own === load<u8>(at + slot));
		const state = v128.load(at);
		const ownLanes = v128.load8_splat(at + row);
		const pieceLanes = v128.load8_splat(at + slot);
		const higher = v128.and(i8x16.eq(state, i8x16.max_u(ownLanes, pieceLanes)), i8x16.gt_s(ownLanes, waiting));
		v128.store(at, v128.bitselect(i8x16.min_u(ownLanes, pieceLanes), state, higher));
		store<i32>(at, forbiddenIf(isCycle, load<i32>(at, RANK) + (reward & -i32(own > WAITING))), RANK);
	}
}

function forbiddenIf(mask: i32, rank: i32): i32 {
	return rank ^ ((rank ^ FORBIDDEN) & mask);
}

/** Frees lane `slot` for another outside piece. Rules out each state in which no other lane joins the old piece. */
export function retire(slot: i32): void {
	const here = onlyLane(slot);
	const labels = v128.load(LABELS);
	for (let at = candidates, end = candidatesEnd; at < end; at += CANDIDATE_BYTES) {
		const state = v128.load(at);
		const others = v128.andnot(i8x16.eq(state, v128.load8_splat(at + slot)), here);
		const staying = i8x16.bitmask(others);
		v128.store(at, v128.bitselect(labels, relabel(state, others, staying), here));
		store<i32>(at, forbiddenIf(-i32(staying === 0), load<i32>(at, RANK)), RANK);
	}
}

/** Picks the new states to keep: the first `protectedCount`, and any with a rank of `cut` or more. Returns how many. */
export function prune(protectedCount: usize, cut: i32): usize {
	const list = survivors;
	let out = list + (protectedCount << 2);
	store<u32>(list, u32(candidates));
	for (let at = candidates + (protectedCount << 5), end = candidatesEnd; at < end; at += CANDIDATE_BYTES) {
		store<u32>(out, u32(at));
		out += usize(load<i32>(at, RANK) >= cut) << 2;
	}

	return (out - list) >>> 2;
}

export function firstCandidateRank(): i32 {
	return load<i32>(candidates, RANK);
}

export function bestCandidateRank(): i32 {
	let best = v128.load(candidates, PATH);
	for (let at = candidates, end = candidatesEnd; at < end; at += CANDIDATE_BYTES)
		best = i32x4.max_s(best, v128.load(at, PATH));
	return i32x4.extract_lane(best, 1);
}

/**
 * Makes the states that `prune` kept the current ones, merging equal ones by a hash table, and writes the best path to
 * each at `paths`. A collision can let a duplicate through, which only costs time. With no beam duplicates would
 * multiply, so `salt` varies the collisions. The hash table is never cleared, since stale entries fail the comparison.
 */
export function merge(survivorCount: usize, paths: usize, salt: u64): usize {
	const table = buckets;
	const shift = hashShift;
	const factor = HASH_FACTOR * (2 * salt + 1);
	let count: usize = 0;
	for (let entry = survivors, end = entry + (survivorCount << 2); entry < end; entry += 4) {
		const at = usize(load<u32>(entry));
		const low = load<u64>(at);
		const high = load<u64>(at, 8);
		const path = load<i64>(at, PATH);
		const bucket = table + (usize(((low * 0x1e3779b1 + high) * factor) >>> shift) << 2);
		const known = usize(load<u32>(bucket));
		const difference = (load<u64>(known << 4, STATES) ^ low) | (load<u64>(known << 4, STATES + 8) ^ high);
		if ((difference | u64(known >= count)) === 0) {
			const knownPath = load<i64>(paths + (known << 3));
			store<i64>(paths + (known << 3), path ^ ((path ^ knownPath) & -i64(knownPath > path)));
		} else {
			v128.store(count << 4, v128.load(at), STATES);
			store<i64>(paths + (count << 3), path);
			store<u32>(bucket, u32(count++));
		}
	}

	return count;
}

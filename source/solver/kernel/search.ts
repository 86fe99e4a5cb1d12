// The beam search. Each step decides one cell of a window, and keeps each state's link back, to trace the best refill.

import {
	bestCandidateRank,
	clearCandidates,
	entryFor,
	expand,
	expandClosed,
	firstCandidateRank,
	joinPiece,
	LABELS,
	merge,
	prune,
	rankAt,
	reserveLayer,
	retire,
	STATES,
	setBonuses,
} from './layer';
import {CLOSED, canGrowTo, growTo, LAYER_PATHS, LEAF, LOWEST_RANK, setChoice, stepWord, TRUNK, WAITING} from './layout';
import {clearLookAheads, lookAheadFor, lookAheadOfLane, setLookAhead} from './look-ahead';
import {COMPONENT_TERM, tableOf, weight} from './moves';
import {CLOSED_LANE, ONE_LEAF, Site, Word} from './steps';

/** States within a margin of the best rank are kept. Doubling `beam` widens it by this many 1024ths of a leaf. */
const MARGIN_PER_BEAM: i32 = 450;
/** The margin of rank within which states are kept shrinks by this much when the current states double in number. */
const MARGIN_PER_STATES: i32 = 150;
const MARGIN_OFFSET: i32 = -150;
/** The margin for keeping states grows by this many sixteenths of (the best rank − the current maze's rank). */
const MARGIN_PER_LEAD: i32 = 9;
const NARROWEST_MARGIN: i32 = 8;
/** `beam` is only a target for the number of states kept after a cell. The hard limit is this many times `beam`. */
const MOST_BEAMS: i32 = 6;
const ALL_CHOICES: i32 = 7;

let capacity: usize = 0;
let history: usize = 0;
let height: i32 = 0;
let count: usize = 0;
let paths: usize = 0;
let noiseState: u32 = 1;

export function reserve(statesPerLayer: i32): void {
	capacity = statesPerLayer;
	history = reserveLayer(statesPerLayer);
}

/** Starts a search with one state: the profile is all closed, and no two outside pieces are joined. */
export function begin(rows: i32, seed: u32): void {
	height = rows;
	clearLookAheads();
	const labels = v128.load(LABELS);
	v128.store(STATES, v128.and(labels, i8x16.ge_s(labels, i8x16.splat(i8(height << 2)))));
	store<u8>(STATES + CLOSED_LANE, CLOSED);
	growTo(history + (capacity << 4));
	paths = history;
	store<i64>(paths, 0);
	count = 1;
	noiseState = seed | 1;
}

function bitOf(choice: i32): i32 {
	return choice === TRUNK ? 4 : 1 << choice;
}

function bonusesOf(step: i32): v128 {
	return i32x4(stepWord(step, Word.closed), stepWord(step, Word.leaf), stepWord(step, Word.trunk), 0);
}

function noise(limit: i32): v128 {
	let bits = noiseState;
	bits ^= bits << 13;
	bits ^= bits >>> 17;
	bits ^= bits << 5;
	noiseState = bits;
	const fractions = v128.and(i32x4(bits, bits >>> 10, bits >>> 20, 0), i32x4.splat(1023));
	return i32x4.shr_s(i32x4.mul(fractions, i32x4.splat(limit)), 10);
}

/** A penalty on the choice that the maze has now, so that ties favour change. That explores faster than noise does. */
function stayPenalty(step: i32, penalty: i32): v128 {
	const isPresent = i32x4.eq(i32x4(CLOSED, LEAF, TRUNK, -1), i32x4.splat(stepWord(step, Word.choice)));
	return v128.and(isPresent, i32x4.splat(-penalty));
}

/** An approximate base-2 logarithm in 256ths, read from the bits of a float. */
function fastLog2(number: i32): i32 {
	return (reinterpret<i32>(f32(number)) >> 15) - (127 << 8);
}

/**
 * How far below the best a state's rank may be for it to be kept. Unlike a fixed count, this keeps more states where
 * many are close. It grows with the best state's `lead` in rank over the current maze, since a large lead often comes
 * from pieces that can no longer be joined.
 */
function marginFor(beam: i32, lead: i32): i32 {
	const bySize = (MARGIN_PER_BEAM * fastLog2(beam) - MARGIN_PER_STATES * fastLog2(i32(count))) >> 8;
	return max(MARGIN_OFFSET + bySize, NARROWEST_MARGIN) + ((MARGIN_PER_LEAD * lead) >> 4);
}

function commitLayer(step: i32, survivorCount: usize, salt: u64): void {
	paths += count << 3;
	growTo(paths + (capacity << 4));
	store<u32>(LAYER_PATHS + (step << 2), u32(paths));
	count = merge(survivorCount, paths, salt);
}

/**
 * Decides one cell, and keeps the states within a margin of the best: about `beam` states among dense rocks, and two or
 * three times as many on open ground. State 0 is always the current maze's, so the beam is never empty.
 */
export function advance(step: i32, beam: i32, noiseLimit: i32): void {
	const row = stepWord(step, Word.row);
	const context = stepWord(step, Word.context);
	const table = tableOf(context);
	const site = context & 7;
	const lookAhead = site === Site.blocked ? i32x4.splat(0) : lookAheadFor(step, height);
	const bonuses =
		site === Site.blocked
			? lookAhead
			: i32x4.add(bonusesOf(step), i32x4.add(noise(noiseLimit), stayPenalty(step, noiseLimit >> 1)));
	setBonuses(bonuses, site >= Site.byPiece, lookAhead, lookAheadOfLane(row), lookAheadOfLane(max(row - 1, 0)));
	setLookAhead(row, lookAhead);
	clearCandidates();
	if (site === Site.blocked) {
		expandClosed(paths, 1, row, table);
		expandClosed(paths, count, row, table);
	} else {
		expand(paths, 1, row, table, bitOf(stepWord(step, Word.choice)));
		expand(paths, count, row, table, ALL_CHOICES);
	}

	for (let slots = stepWord(step, Word.contacts); slots; slots &= slots - 1) {
		joinPiece(row, ctz(slots), -weight(COMPONENT_TERM));
	}

	for (let slots = stepWord(step, Word.retired); slots; slots &= slots - 1) retire(ctz(slots));

	const bestRank = bestCandidateRank();
	const most = min(usize(MOST_BEAMS * beam), capacity);
	let margin = marginFor(beam, bestRank - firstCandidateRank());
	let survivorCount = prune(1, bestRank - margin);
	while (survivorCount > most && margin > NARROWEST_MARGIN) {
		margin -= margin >> 2;
		survivorCount = prune(1, bestRank - margin);
	}

	commitLayer(step, min(survivorCount, most), 0);
}

/** Traces back from state `index` of `step`, and stores each cell's choice. Cells after `step` are stored as closed. */
export function trace(step: i32, index: i32, stepCount: i32): void {
	for (let later = step + 1; later < stepCount; later++) setChoice(later, CLOSED);
	let state = index;
	for (let at = step; at >= 0; at--) {
		const link = load<i32>(load<u32>(LAYER_PATHS + (at << 2)) + (state << 3));
		setChoice(at, link & 3);
		state = link >>> 2;
	}
}

/** Finds a window's best refill. The steps must end with a column of rock, which merges all the states into one. */
export function refill(stepCount: i32, rows: i32, beam: i32, noiseLimit: i32, seed: u32): void {
	begin(rows, seed);
	for (let step = 0; step < stepCount; step++) advance(step, beam, noiseLimit);
	trace(stepCount - 1, 0, stepCount);
}

/** `advance` for the exact search: no outside pieces, and every state is kept. Returns false if memory runs out. */
export function advanceAll(step: i32): bool {
	clearCandidates();
	expand(paths, count, stepWord(step, Word.row), tableOf(stepWord(step, Word.context)), ALL_CHOICES);
	const survivorCount = prune(0, LOWEST_RANK);
	if (survivorCount > capacity || !canGrowTo(paths + (count << 3) + (capacity << 4))) return false;
	commitLayer(step, survivorCount, u64(step) * 0x9e3779b1);
	return true;
}

/** The rank of the best finished tree that the exact search has found, or -1. */
let wholeRank: i32 = -1;
let wholeState: i32 = 0;
let wholeStep: i32 = -1;
let endsInLeaf = false;

/**
 * Records the best state after `step` that is a finished tree if no more cells open: it has one component and no
 * waiting leaf. Also tries the next cell as a last leaf. The search itself drops that state if the leaf takes the place
 * of the profile's last trunk cell.
 */
export function noteWholeTrees(step: i32): void {
	const profile = (1 << height) - 1;
	const waiting = i8x16.splat(i8(WAITING));
	const ownLabels = v128.load(LABELS);
	const nextRow = stepWord(step + 1, Word.row);
	const nextTable = tableOf(stepWord(step + 1, Word.context));
	for (let index: usize = 0; index < count; index++) {
		if (rankAt(paths, index) + ONE_LEAF <= wholeRank) continue;
		const at = STATES + (index << 4);
		const state = v128.load(at);
		const components = popcnt(i8x16.bitmask(i8x16.eq(state, ownLabels)) & profile);
		if (components !== 1 || v128.any_true(i8x16.eq(state, waiting))) continue;
		const takesLeaf =
			i32(load<u8>(at + nextRow)) > WAITING && load<i32>(entryFor(nextTable, load<u32>(at + nextRow - 1)), 4) > 0;
		const rank = rankAt(paths, index) + i32(takesLeaf) * ONE_LEAF;
		if (rank <= wholeRank) continue;
		wholeRank = rank;
		wholeState = i32(index);
		wholeStep = step;
		endsInLeaf = takesLeaf;
	}
}

/** Stores as the cells' choices the best tree that `noteWholeTrees` found. Returns its rank, or -1 if it found none. */
export function traceWholeTree(stepCount: i32): i32 {
	trace(wholeStep, wholeState, stepCount);
	if (endsInLeaf) setChoice(wholeStep + 1, LEAF);
	return wholeRank;
}

export function stateCount(): i32 {
	return i32(count);
}

export function stateAddress(index: i32): usize {
	return STATES + (index << 4);
}

export function rankOf(index: i32): i32 {
	return rankAt(paths, index);
}

export function linkOf(index: i32): i32 {
	return load<i32>(paths + (index << 3));
}

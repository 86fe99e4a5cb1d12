// Runs the steps of a window from first to last, keeping every layer's paths so that the best can be traced back.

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

/** The rank that the margin gains when the beam doubles, and that it loses when the number of states doubles. */
const MARGIN_PER_BEAM: i32 = 450;
const MARGIN_PER_STATES: i32 = 150;
const MARGIN_OFFSET: i32 = -150;
/** The share of the best state's lead over the current maze that is added to the margin, in sixteenths. */
const MARGIN_PER_LEAD: i32 = 9;
const NARROWEST_MARGIN: i32 = 8;
/** A layer holds at most this many times `beam` states. */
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

/** Starts with a closed profile, in which every slot is a component of its own. */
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

/** Three random ranks below `limit`. */
function noise(limit: i32): v128 {
	let bits = noiseState;
	bits ^= bits << 13;
	bits ^= bits >>> 17;
	bits ^= bits << 5;
	noiseState = bits;
	const fractions = v128.and(i32x4(bits, bits >>> 10, bits >>> 20, 0), i32x4.splat(1023));
	return i32x4.shr_s(i32x4.mul(fractions, i32x4.splat(limit)), 10);
}

/**
 * A penalty for leaving a cell as the current maze has it. Of two refills with equal leaves, the one that changes more
 * then wins, which crosses a plateau much faster than noise alone.
 */
function stayPenalty(step: i32, penalty: i32): v128 {
	const isPresent = i32x4.eq(i32x4(CLOSED, LEAF, TRUNK, -1), i32x4.splat(stepWord(step, Word.choice)));
	return v128.and(isPresent, i32x4.splat(-penalty));
}

/** An approximate base-2 logarithm in 256ths, read from the bits of a float. */
function fastLog2(number: i32): i32 {
	return (reinterpret<i32>(f32(number)) >> 15) - (127 << 8);
}

/**
 * How far a state's rank may be below the best. Unlike a fixed beam width, a margin keeps more states where many are
 * close. It grows with the best state's `lead` over the current maze, since a large lead often means that the state has
 * left pieces apart that it can no longer join.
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

/** Writes the choices of the path that reaches state `index` after `step`, and closes the cells of later steps. */
export function trace(step: i32, index: i32, stepCount: i32): void {
	for (let later = step + 1; later < stepCount; later++) setChoice(later, CLOSED);
	let state = index;
	for (let at = step; at >= 0; at--) {
		const link = load<i32>(load<u32>(LAYER_PATHS + (at << 2)) + (state << 3));
		setChoice(at, link & 3);
		state = link >>> 2;
	}
}

/** Refills a window. Its steps end with a column of rock, after which every path is in the same state. */
export function refill(stepCount: i32, rows: i32, beam: i32, noiseLimit: i32, seed: u32): void {
	begin(rows, seed);
	for (let step = 0; step < stepCount; step++) advance(step, beam, noiseLimit);
	trace(stepCount - 1, 0, stepCount);
}

/** Decides one cell of a window with no outside, for every state. Returns false if they do not fit in memory. */
export function advanceAll(step: i32): bool {
	clearCandidates();
	expand(paths, count, stepWord(step, Word.row), tableOf(stepWord(step, Word.context)), ALL_CHOICES);
	const survivorCount = prune(0, LOWEST_RANK);
	if (survivorCount > capacity || !canGrowTo(paths + (count << 3) + (capacity << 4))) return false;
	commitLayer(step, survivorCount, u64(step) * 0x9e3779b1);
	return true;
}

/** The exact search's best tree so far: its rank, its last state, and the step that produced that state. */
let wholeRank: i32 = -1;
let wholeState: i32 = 0;
let wholeStep: i32 = -1;
let endsInLeaf = false;

/**
 * Records the best state after `step` that is a whole tree if nothing more opens: one component, and no waiting leaf.
 * The tree may also take the next cell as a leaf, which no state can show if that leaf replaces its last trunk lane.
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

/** Writes the choices of the best whole tree, and returns its rank, or -1 if there is none. */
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

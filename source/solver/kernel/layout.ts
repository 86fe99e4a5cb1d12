// The kernel is AssemblyScript, compiled to WebAssembly. This file lays out its memory.
import {Choice, STEP_WORDS, Word} from './steps';

/**
 * A state is one vector of 16 bytes, or lanes: the profile's cells from the top down, then a slot for each active
 * outside piece, and last a lane that is always closed. A lane's low two bits are its kind. Above them, a trunk lane
 * holds the lowest lane of its component, so equal states have equal bits.
 */
export const STATE_BYTES: i32 = 16;
export const CLOSED: i32 = Choice.closed;
export const LEAF: i32 = Choice.leaf;
/** A leaf that has no trunk neighbour yet. */
export const WAITING: i32 = 2;
export const TRUNK: i32 = Choice.trunk;

// A path is 64 bits: its rank in the high half, so that the better path is the larger number, and its last link in the
// low half. A link is four times the index of the previous state, plus the choice that was made.

export const LOWEST_RANK: i32 = -(1 << 28);

export const MAX_STEPS: i32 = 1 << 16;

export const CONTEXTS: i32 = 1 << 14;
export const TABLE_BYTES: i32 = 1024;

/** The look-ahead of each lane of the profile, with a word for each kind. */
export const LOOK_AHEADS: usize = 256;
export const LOOK_AHEADS_BYTES: usize = 256;
export const SCRATCH: usize = LOOK_AHEADS + LOOK_AHEADS_BYTES;
export const WEIGHTS: usize = 1024;
export const TABLE_IS_BUILT: usize = WEIGHTS + 4096;
export const STEPS: usize = TABLE_IS_BUILT + CONTEXTS;
export const LAYER_PATHS: usize = STEPS + MAX_STEPS * STEP_WORDS * 4;
/** `TABLES` is a multiple of `TABLE_BYTES`, so that the low bits of an entry's address identify the entry. */
export const TABLES: usize = LAYER_PATHS + 2 * MAX_STEPS * 4;
/** The layout after this address depends on the number of states that the caller reserves. */
export const FIXED_END: usize = TABLES + CONTEXTS * TABLE_BYTES;

export function stepWord(step: i32, word: i32): i32 {
	return load<i32>(STEPS + ((step * STEP_WORDS + word) << 2));
}

export function setChoice(step: i32, choice: i32): void {
	store<i32>(STEPS + ((step * STEP_WORDS + Word.choice) << 2), choice);
}

/** Grows the memory to include `end`. Returns false if that fails. */
export function canGrowTo(end: usize): bool {
	const missing = i32(end >>> 16) + 1 - memory.size();
	return missing <= 0 || memory.grow(max(missing, memory.size() >> 2)) >= 0;
}

export function growTo(end: usize): void {
	if (!canGrowTo(end)) unreachable();
}

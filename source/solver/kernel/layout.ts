// The memory layout of the beam search's kernel, which is AssemblyScript compiled to WebAssembly.
import {Choice, STEP_WORDS, Word} from './steps';

/**
 * A state is 16 lanes: the profile's cells from the top down, then slots for the pieces outside the window, then one
 * that is always closed. A lane's low two bits are its kind: closed, leaf, waiting or trunk. The higher bits of a trunk
 * lane label its connected component by that component's lowest lane, so equal states have equal bits.
 */
export const STATE_BYTES: i32 = 16;
export const CLOSED: i32 = Choice.closed;
export const LEAF: i32 = Choice.leaf;
/** The kind of a leaf that still waits for a trunk neighbour. */
export const WAITING: i32 = 2;
export const TRUNK: i32 = Choice.trunk;

// A path records the best way to reach a state, in 64 bits. The high half is the rank, so the better path is the larger
// number. The low half is the link back: four times the previous state's index, plus the `Choice` made since.

export const LOWEST_RANK: i32 = -(1 << 28);

export const MAX_STEPS: i32 = 1 << 16;

export const CONTEXTS: i32 = 1 << 14;
export const TABLE_BYTES: i32 = 1024;

/** The address of the look-aheads of the profile's cells. Each cell has four 32-bit estimates, one for each kind. */
export const LOOK_AHEADS: usize = 256;
export const LOOK_AHEADS_BYTES: usize = 256;
export const SCRATCH: usize = LOOK_AHEADS + LOOK_AHEADS_BYTES;
export const WEIGHTS: usize = 1024;
export const TABLE_IS_BUILT: usize = WEIGHTS + 4096;
export const STEPS: usize = TABLE_IS_BUILT + CONTEXTS;
export const LAYER_PATHS: usize = STEPS + MAX_STEPS * STEP_WORDS * 4;
/** The address of the tables of moves. It is aligned, so the low bits of an entry's address are its table offset. */
export const TABLES: usize = LAYER_PATHS + 2 * MAX_STEPS * 4;
/** The end of the fixed-size data. The states come after it, and their size depends on how many the caller asks for. */
export const FIXED_END: usize = TABLES + CONTEXTS * TABLE_BYTES;

export function stepWord(step: i32, word: i32): i32 {
	return load<i32>(STEPS + ((step * STEP_WORDS + word) << 2));
}

export function setChoice(step: i32, choice: i32): void {
	store<i32>(STEPS + ((step * STEP_WORDS + Word.choice) << 2), choice);
}

export function canGrowTo(end: usize): bool {
	const missing = i32(end >>> 16) + 1 - memory.size();
	return missing <= 0 || memory.grow(max(missing, memory.size() >> 2)) >= 0;
}

export function growTo(end: usize): void {
	if (!canGrowTo(end)) unreachable();
}

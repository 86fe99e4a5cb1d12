// The kernel is AssemblyScript, compiled to WebAssembly. This file lays out its memory.

/**
 * A state is one vector of 16 bytes, or lanes: the profile's cells from the top down, then a slot for each outside
 * piece in play, and last a lane that is always closed. A lane's low two bits are its kind. Above them, a trunk lane
 * holds the lowest lane of its component, so equal states are equal bits.
 */
export const STATE_BYTES: i32 = 16;
export const CLOSED_LANE: i32 = 15;
export const CLOSED: i32 = 0;
export const LEAF: i32 = 1;
/** A leaf that still waits for its trunk neighbour. */
export const WAITING: i32 = 2;
export const TRUNK: i32 = 3;

// A path is 64 bits: its rank above, so that the better path is the larger number, and its last link below. A link is
// four times the index of the state before, plus the choice that was made.

export const ONE_LEAF: i32 = 1024;
/** Added to the rank of a move that breaks a rule. Three of them still fit in 32 bits. */
export const FORBIDDEN: i32 = -(1 << 29);
export const LOWEST_RANK: i32 = -(1 << 28);

/** A step decides one cell. These are the places of its 32-bit words, as the caller writes them. */
export const STEP_WORDS: i32 = 8;
export const STEP_ROW: i32 = 0;
export const STEP_CONTEXT: i32 = 1;
/** The slots, as a bit mask, of the pieces that this cell touches. */
export const STEP_CONTACTS: i32 = 2;
/** The slots of the pieces that nothing touches after this cell. */
export const STEP_RETIRED: i32 = 3;
/** The rank that closing the cell earns from the ring. */
export const STEP_CLOSED_BONUS: i32 = 4;
export const STEP_LEAF_BONUS: i32 = 5;
export const STEP_TRUNK_BONUS: i32 = 6;
/** In: what the present maze has here. Out: what the best refill has. CLOSED, LEAF or TRUNK. */
export const STEP_CHOICE: i32 = 7;
export const MAX_STEPS: i32 = 1 << 16;

export const CONTEXTS: i32 = 1 << 14;
export const TABLE_BYTES: i32 = 1024;

export const SCRATCH: usize = 512;
export const WEIGHTS: usize = 1024;
export const TABLE_IS_BUILT: usize = WEIGHTS + 4096;
export const STEPS: usize = TABLE_IS_BUILT + CONTEXTS;
export const LAYER_STARTS: usize = STEPS + MAX_STEPS * STEP_WORDS * 4;
export const TABLES: usize = LAYER_STARTS + 2 * MAX_STEPS * 4;
/** What follows depends on the number of states that the caller reserves. */
export const FIXED_END: usize = TABLES + CONTEXTS * TABLE_BYTES;

export function stepWord(step: i32, word: i32): i32 {
	return load<i32>(STEPS + ((step * STEP_WORDS + word) << 2));
}

export function setChoice(step: i32, choice: i32): void {
	store<i32>(STEPS + ((step * STEP_WORDS + STEP_CHOICE) << 2), choice);
}

export function growTo(end: usize): void {
	const missing = i32(end >>> 16) + 1 - memory.size();
	if (missing > 0 && memory.grow(max(missing, memory.size() >> 2)) < 0) unreachable();
}

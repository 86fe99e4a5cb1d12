// A profile cell's look-ahead estimates, for each kind that the cell may be, how much that will help the next cells. It
// is fitted to their cell prices and the current maze. It counts in a rank only while the cell is in the profile, so it
// affects which states are kept, and never which finished refill is best.

import {LOOK_AHEADS, LOOK_AHEADS_BYTES, stepWord, WAITING, WEIGHTS} from './layout';
import {FIRST_LOOK_AHEAD_TERM} from './moves';
import {AT_BOTTOM, AT_TOP, Site, Word} from './steps';

/** A cell's look-ahead reads this many cells: itself and its right, upper right and lower right neighbours. */
export const PLACES: i32 = 4;
/** The look-ahead reads this many features of a cell: its three prices, and the current maze's choice there. */
export const FEATURES: i32 = 4;
/** The look-ahead rounds a cell price to one of this many classes: the position of the price's highest set bit. */
const COST_BUCKETS: i32 = 8;
const VALUES: i32 = 3 * COST_BUCKETS + 4;
export const TERMS: i32 = FIRST_LOOK_AHEAD_TERM + PLACES * VALUES * 4;

/** The index of the cell at `place` (0 itself, 1 right, 2 upper right, 3 lower right), or -1 if outside the window. */
function stepAt(step: i32, height: i32, place: i32): i32 {
	const context = stepWord(step, Word.context);
	if (place === 2) return context & AT_TOP ? -1 : step + height - 1;
	if (place === 3) return context & AT_BOTTOM ? -1 : step + height + 1;
	return step + place * height;
}

/**
 * Features 0 to 2 are the positions of the top bits of the cell's prices for closed, leaf and trunk. Feature 3 is the
 * current maze's `Choice`. For a rock or a cell beyond the window it is `WAITING`, a value that no `Choice` has.
 */
function readFeature(step: i32, feature: i32): i32 {
	if (feature < 3) return step < 0 ? 0 : 31 - clz(((stepWord(step, Word.reducedCosts) >> (8 * feature)) & 255) | 1);
	return step < 0 || (stepWord(step, Word.context) & 7) === Site.blocked ? WAITING : stepWord(step, Word.choice);
}

function termAt(step: i32, place: i32, feature: i32): i32 {
	return FIRST_LOOK_AHEAD_TERM + 4 * (place * VALUES + feature * COST_BUCKETS + readFeature(step, feature));
}

/** Where the four weights for `feature` of the cell at `place` start. They are for closed, leaf, waiting and trunk. */
export function lookAheadTerm(step: i32, height: i32, place: i32, feature: i32): i32 {
	return termAt(stepAt(step, height, place), place, feature);
}

function weightsAt(step: i32, place: i32, feature: i32): v128 {
	return v128.load(inline.always(termAt(step, place, feature)) << 2, WEIGHTS);
}

function sumAt(step: i32, place: i32): v128 {
	return i32x4.add(
		i32x4.add(inline.always(weightsAt(step, place, 0)), inline.always(weightsAt(step, place, 1))),
		i32x4.add(inline.always(weightsAt(step, place, 2)), inline.always(weightsAt(step, place, 3))),
	);
}

/** The look-ahead of the cell at `step` if it is closed, a leaf, a waiting leaf or trunk. It must not be a rock. */
export function lookAheadFor(step: i32, height: i32): v128 {
	return i32x4.add(
		i32x4.add(inline.always(sumAt(step, 0)), inline.always(sumAt(stepAt(step, height, 1), 1))),
		i32x4.add(inline.always(sumAt(stepAt(step, height, 2), 2)), inline.always(sumAt(stepAt(step, height, 3), 3))),
	);
}

export function lookAheadOfLane(lane: i32): v128 {
	return v128.load(LOOK_AHEADS + (lane << 4));
}

export function setLookAhead(lane: i32, lookAhead: v128): void {
	v128.store(LOOK_AHEADS + (lane << 4), lookAhead);
}

export function clearLookAheads(): void {
	memory.fill(LOOK_AHEADS, 0, LOOK_AHEADS_BYTES);
}

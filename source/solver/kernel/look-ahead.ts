// A lane's look-ahead estimates what each kind there will be worth to the next cells, from their cell prices and the
// current maze. It counts in a state's rank only while the lane is in the profile. A finished path includes none, so
// look-ahead affects which states are kept, and never which refill is best.

import {LOOK_AHEADS, LOOK_AHEADS_BYTES, stepWord, WAITING, WEIGHTS} from './layout';
import {FIRST_LOOK_AHEAD_TERM} from './moves';
import {AT_BOTTOM, AT_TOP, Site, Word} from './steps';

/** A look-ahead reads four cells: the lane's own, and its right, upper right and lower right neighbours. */
export const PLACES: i32 = 4;
/** A cell has four features: the reduced cost of each choice, and the current maze's choice. */
export const FEATURES: i32 = 4;
/** A reduced cost is bucketed by its highest bit. The last feature has four values. */
const COST_BUCKETS: i32 = 8;
const VALUES: i32 = 3 * COST_BUCKETS + 4;
export const TERMS: i32 = FIRST_LOOK_AHEAD_TERM + PLACES * VALUES * 4;

/** The step that decides the cell at a place, or -1 if that is above or below the window. */
function stepAt(step: i32, height: i32, place: i32): i32 {
	const context = stepWord(step, Word.context);
	if (place === 2) return context & AT_TOP ? -1 : step + height - 1;
	if (place === 3) return context & AT_BOTTOM ? -1 : step + height + 1;
	return step + place * height;
}

/** No maze has a waiting leaf, so in the last feature `WAITING` stands for a blocked cell. */
function readFeature(step: i32, feature: i32): i32 {
	if (feature < 3) return step < 0 ? 0 : 31 - clz(((stepWord(step, Word.reducedCosts) >> (8 * feature)) & 255) | 1);
	return step < 0 || (stepWord(step, Word.context) & 7) === Site.blocked ? WAITING : stepWord(step, Word.choice);
}

function termAt(step: i32, place: i32, feature: i32): i32 {
	return FIRST_LOOK_AHEAD_TERM + 4 * (place * VALUES + feature * COST_BUCKETS + readFeature(step, feature));
}

/** The first of the four terms, one for each kind, that a feature adds to the look-ahead of a step's cell. */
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

/** The look-ahead of a step's cell, for each kind. The cell must not be blocked. */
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

// Which choices (closed, leaf, trunk) are legal for a cell, and how each changes a state's rank, cached as tables.

import {CLOSED, LEAF, LOWEST_RANK, TABLE_BYTES, TABLE_IS_BUILT, TABLES, TRUNK, WAITING, WEIGHTS} from './layout';
import {AT_BOTTOM, AT_TOP, FORBIDDEN, ONE_LEAF, Site} from './steps';

// A term is a feature of a state that adds a fitted amount to its rank. Each `…Term` function returns a term's index.

export const COMPONENT_TERM: i32 = 0;

/** The index of the rank's fitted weight for a profile cell of `kind`. `right` is its right neighbour's `Site`. */
export function laneTerm(kind: i32, right: i32): i32 {
	return 1 + kind * 8 + right;
}

/** Like `laneTerm`, for the head: the profile's newest cell, whose lower neighbour is also still undecided. */
export function headTerm(kind: i32, right: i32): i32 {
	return 33 + kind * 8 + right;
}

/** The index of the rank's fitted weight for the kinds above (`head`) and `left` of the next cell, and its `Site`. */
export function cornerTerm(head: i32, left: i32, next: i32, rightOfHead: i32): i32 {
	return 65 + ((head * 4 + left) * 8 + next) * 2 + i32(rightOfHead === Site.blocked);
}

/** Like `laneTerm`, for two cells, one on top. A waiting `lower` is read as a leaf, so the index outlasts its wait. */
export function pairTerm(upper: i32, lower: i32, upperRight: i32, lowerRight: i32): i32 {
	const kinds = upper * 4 + (lower === WAITING ? LEAF : lower);
	return 321 + kinds * 4 + i32(upperRight === Site.blocked) * 2 + i32(lowerRight === Site.blocked);
}

/** The index of the look-ahead's first fitted weight. It is a multiple of four, so four weights load as a vector. */
export const FIRST_LOOK_AHEAD_TERM: i32 = 388;

export function weight(term: i32): i32 {
	return load<i32>(WEIGHTS + (term << 2));
}

/**
 * Returns the address of the table of moves for a cell whose surroundings are `context` (see `Word.context`). The table
 * has an entry for each combination of kinds above, left and below-left of the cell. An entry starts with the changes
 * in rank for closed, leaf and trunk, 32 bits each. Three bytes follow: the kind that a new leaf gets (`LEAF` or
 * `WAITING`); a mask that is 7 if the left cell is trunk and 0 if not; and a bit for each legal choice.
 */
export function tableOf(context: i32): usize {
	const table = TABLES + context * TABLE_BYTES;
	if (!load<bool>(TABLE_IS_BUILT + context)) {
		for (let kinds = 0; kinds < 64; kinds++) {
			fillEntry(table + kinds * 16, context, (kinds >> 2) & 3, kinds & 3, kinds >> 4);
		}

		store<bool>(TABLE_IS_BUILT + context, true);
	}

	return table;
}

function fillEntry(entry: usize, context: i32, left: i32, up: i32, below: i32): void {
	const own = context & 7;
	const neighbors = i32(left === TRUNK) + i32(up === TRUNK);
	const contacts = own === Site.byPieces ? 2 : i32(own >= Site.byPiece);
	const leafKind = neighbors + contacts === 0 ? WAITING : LEAF;
	const canOpen = own !== Site.blocked && left !== LEAF && up !== LEAF;
	const canBeLeaf = canOpen && left !== WAITING && up !== WAITING && neighbors + contacts <= 1;
	const components = (1 - neighbors) * weight(COMPONENT_TERM);

	store<i32>(entry, left === WAITING ? FORBIDDEN : rankChange(context, left, up, below, CLOSED), 0);
	store<i32>(entry, canBeLeaf ? ONE_LEAF + rankChange(context, left, up, below, leafKind) : FORBIDDEN, 4);
	store<i32>(entry, canOpen ? components + rankChange(context, left, up, below, TRUNK) : FORBIDDEN, 8);
	store<u8>(entry, leafKind, 12);
	store<u8>(entry, left === TRUNK ? 7 : 0, 13);
	store<u8>(entry, i32x4.bitmask(i32x4.gt_s(v128.load(entry), i32x4.splat(LOWEST_RANK))) & 7, 14);
}

/** How the fitted terms of a rank change if the next cell is `kind`. `FORBIDDEN` if that cuts a leaf off from trunk. */
function rankChange(context: i32, left: i32, up: i32, below: i32, kind: i32): i32 {
	const own = context & 7;
	const right = (context >> 3) & 7;
	const upperRight = (context >> 6) & 7;
	const down = (context >> 9) & 7;
	const newUp = up === WAITING && kind === TRUNK ? LEAF : up;
	if (newUp === WAITING && upperRight === Site.blocked) return FORBIDDEN;
	if (kind === WAITING && right === Site.blocked && down === Site.blocked) return FORBIDDEN;

	let sum = -weight(laneTerm(left, own));
	if (!(context & AT_TOP)) {
		sum -= weight(headTerm(up, upperRight)) + weight(cornerTerm(up, left, own, upperRight));
		sum += weight(laneTerm(newUp, upperRight)) + weight(pairTerm(newUp, kind, upperRight, right));
	}

	if (context & AT_BOTTOM) return sum + weight(laneTerm(kind, right));
	sum -= weight(pairTerm(left, below, own, down));
	return sum + weight(headTerm(kind, right)) + weight(cornerTerm(kind, below, down, right));
}

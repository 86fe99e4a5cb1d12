// The rules for deciding one cell, and the heuristic that ranks a state, cached as tables.

import {CLOSED, LEAF, LOWEST_RANK, TABLE_BYTES, TABLE_IS_BUILT, TABLES, TRUNK, WAITING, WEIGHTS} from './layout';
import {AT_BOTTOM, AT_TOP, FORBIDDEN, ONE_LEAF, Site} from './steps';

// A state's rank is its leaves, its look-ahead and the weights of the terms below. Each function gives a term's index.

export const COMPONENT_TERM: i32 = 0;

/** The term for a lane, by its kind and the site to its right. */
export function laneTerm(kind: i32, right: i32): i32 {
	return 1 + kind * 8 + right;
}

/** The term for the head: the newest lane, which can also grow down. */
export function headTerm(kind: i32, right: i32): i32 {
	return 33 + kind * 8 + right;
}

/** The term for the two lanes that meet at the next cell. */
export function cornerTerm(head: i32, left: i32, next: i32, rightOfHead: i32): i32 {
	return 65 + ((head * 4 + left) * 8 + next) * 2 + i32(rightOfHead === Site.blocked);
}

/** The term for two adjacent lanes. A waiting lower lane counts as a leaf, so ending its wait changes no term. */
export function pairTerm(upper: i32, lower: i32, upperRight: i32, lowerRight: i32): i32 {
	const kinds = upper * 4 + (lower === WAITING ? LEAF : lower);
	return 321 + kinds * 4 + i32(upperRight === Site.blocked) * 2 + i32(lowerRight === Site.blocked);
}

/** The terms of `look-ahead.ts` start here, aligned so that four of them form a vector. */
export const FIRST_LOOK_AHEAD_TERM: i32 = 388;

export function weight(term: i32): i32 {
	return load<i32>(WEIGHTS + (term << 2));
}

/**
 * A context's table has an entry for each kind of the lanes above, left and below-left. An entry has three words, the
 * change in rank for closed, leaf and trunk; then a byte for the leaf's kind, one that is 7 if the left is trunk, and
 * one with a bit for each of the three that is not forbidden.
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

/** The weights of the terms that a cell of `kind` adds, less those it ends. Forbids a leaf that can reach no trunk. */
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

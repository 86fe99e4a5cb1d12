import type {Garden} from '../../garden/garden.js';
import type {Clusters} from './clusters.js';
import {allowedIn, PATTERNS} from './patterns.js';

/** The exhaustive search in `refute` is tried only on a region of at most this many columns. */
export const WIDEST_CROP = 24;

const CLOSED = 0;
/** Marks an open cell whose neighbours are all decided. Other open cells hold their component's label instead. */
const OPEN = 1;
const FIRST_LABEL = 2;
const NEW_LABEL = 127;

/**
 * Decides whether any maze comes within `slack` of the relaxation's total. A maze falls short by the sum of how far
 * each cluster's pattern is below its best, so a search in reading order can drop a partial maze once that sum exceeds
 * `slack`. A state is a flag for a finished tree, then the last two rows and two cells, oldest first. `clusters` must
 * cover all of `crop`. Gives up when it holds more than `mostStates` states.
 */
export function* refute(
	crop: Garden,
	clusters: Clusters,
	slack: number,
	mostStates: number,
): Generator<undefined, 'none' | 'found' | 'unknown'> {
	const {stride, cells} = crop;
	const deficits = new Float64Array(PATTERNS);
	const state = Buffer.alloc(2 * stride + 4);
	const newest = state.length - 1;
	const row = (at: number): number =>
		Math.sign(state[at]) | (Math.sign(state[at + 1]) << 1) | (Math.sign(state[at + 2]) << 2);
	let layer = new Map([[state.toString('latin1', 1), 0]]);
	for (let cluster = 0; cluster < cells.length; cluster++) {
		const best = clusters.bestOf(cluster);
		deficits.fill(Number.POSITIVE_INFINITY);
		for (const pattern of allowedIn(clusters.tile.masks[cluster]))
			deficits[pattern] = best - clusters.worthTo(cluster, pattern);

		// Each state branches on whether this cluster's bottom right cell is open, which completes the cluster's pattern.
		const next = new Map<string, number>();
		let count = 0;
		for (const [key, used] of layer) {
			for (const choice of [CLOSED, NEW_LABEL]) {
				state.write(key, 'latin1');
				state[newest] = choice;
				const total = used + deficits[row(1) | (row(1 + stride) << 3) | (row(1 + 2 * stride) << 6)];
				if (total > slack || !connect(state, stride)) continue;
				state[1] = state[0];
				const nextKey = state.toString('latin1', 1);
				next.set(nextKey, Math.min(total, next.get(nextKey) ?? total));
			}

			if (++count % 1024 === 0) yield;
		}

		if (next.size === 0) return 'none';
		if (next.size > mostStates) return 'unknown';
		layer = next;
	}

	return [...layer.keys()].some(key => key.charCodeAt(0) === 1) ? 'found' : 'none';
}

const renamed = new Uint8Array(NEW_LABEL + 1);

/** Joins the newest cell to its neighbours and renumbers the labels in order. Returns false if no tree can result. */
function connect(state: Uint8Array, stride: number): boolean {
	const newest = state.length - 1;
	const first = newest - stride + 1;
	const [up, left] = [state[first - 1], state[newest - 1]];
	const isOpen = state[newest] !== CLOSED;
	if (isOpen && (state[0] === 1 || (up !== CLOSED && up === left))) return false;
	if (!isOpen && up !== CLOSED && !state.includes(up, first)) {
		// The component above ends here, so it must be the whole tree.
		if (state.subarray(first).some(label => label !== CLOSED)) return false;
		state[0] = 1;
	}

	if (up !== CLOSED) state[first - 1] = OPEN;
	renamed.fill(0);
	let nextLabel = FIRST_LABEL;
	for (let at = first; at <= newest; at++) {
		if (state[at] === CLOSED) continue;
		const label = isOpen && (state[at] === up || state[at] === left) ? NEW_LABEL : state[at];
		renamed[label] ||= nextLabel++;
		state[at] = renamed[label];
	}

	return true;
}

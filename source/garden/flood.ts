import type {Cell} from './garden.js';

/**
 * Breadth-first flood fill from `start` through the cells that are 1 in `unvisited`, which it sets to 0. Returns the
 * cells reached as a view of `found`, and stops at `limit` cells or up to three more. Every neighbour is stored, but
 * the length grows only for a new one. That avoids an `if`, which in a maze the CPU would mispredict half the time.
 */
export function flood(
	unvisited: Uint8Array,
	stride: number,
	start: Cell,
	found = new Int32Array(unvisited.length),
	limit = unvisited.length,
): Int32Array {
	let count = 1;
	found[0] = start;
	unvisited[start] = 0;
	for (let next = 0; next < count && count < limit; next++) {
		const cell = found[next];
		count = visit(unvisited, found, count, cell - stride);
		count = visit(unvisited, found, count, cell - 1);
		count = visit(unvisited, found, count, cell + 1);
		count = visit(unvisited, found, count, cell + stride);
	}

	return found.subarray(0, count);
}

function visit(unvisited: Uint8Array, found: Int32Array, count: number, cell: Cell): number {
	const isNew = unvisited[cell];
	found[count] = cell;
	unvisited[cell] = 0;
	return count + isNew;
}

/** Yields each connected set of the cells that are 1 in `unvisited`. Each set overwrites the last one's buffer. */
export function* pieces(unvisited: Uint8Array, stride: number): Generator<Int32Array> {
	const found = new Int32Array(unvisited.length);
	for (let start = unvisited.indexOf(1); start >= 0; start = unvisited.indexOf(1, start)) {
		yield flood(unvisited, stride, start, found);
	}
}

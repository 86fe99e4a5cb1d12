import {CellList} from './cell-list.js';
import type {Cell} from './garden.js';

/**
 * Lists the cells that can be reached from `start` through cells that are set in `unvisited`, nearest first,
 * and clears them there. `found` is emptied and reused, so the result lasts until the next flood into it.
 */
export function flood(unvisited: Uint8Array, stride: number, start: Cell, found = new CellList()): Int32Array {
	const visit = (cell: Cell): void => {
		if (unvisited[cell] === 0) return;
		unvisited[cell] = 0;
		found.push(cell);
	};

	found.length = 0;
	visit(start);
	for (let next = 0; next < found.length; next++) {
		const cell = found.items[next];
		visit(cell - stride);
		visit(cell - 1);
		visit(cell + 1);
		visit(cell + stride);
	}

	return found.view();
}

/** Yields each connected piece of the cells that are set in `unvisited`. A piece lasts until the next is asked for. */
export function* pieces(unvisited: Uint8Array, stride: number): Generator<Int32Array> {
	const found = new CellList();
	for (let start = unvisited.indexOf(1); start >= 0; start = unvisited.indexOf(1, start)) {
		yield flood(unvisited, stride, start, found);
	}
}

/** 1 for each cell whose byte, under `mask`, equals `value`, and 0 for the rest. */
export function select(cells: Uint8Array, mask: number, value: number): Uint8Array {
	const selected = new Uint8Array(cells.length);
	for (let cell = 0; cell < cells.length; cell++) selected[cell] = Number((cells[cell] & mask) === value);
	return selected;
}

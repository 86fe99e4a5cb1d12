import {gradeOf} from '../basics/numbers.js';
import {selectOpen} from '../garden/bytes.js';
import {flood} from '../garden/flood.js';

/**
 * The weight of an open cell is the number of cells on the smaller side of the tree, if it is cut between that cell
 * and the way to the first open cell. So it hardly depends on that root, and holds still while a solver works. One
 * instance serves maze after maze, to reuse its memory.
 */
export class Weigher {
	#weights = new Int32Array(0);
	#order = new Int32Array(0);

	/** The result lasts until the next call. Each piece of an invalid maze is weighed by itself, and roughly. */
	weigh(cells: Uint8Array, stride: number): Int32Array {
		if (this.#weights.length !== cells.length) {
			this.#weights = new Int32Array(cells.length);
			this.#order = new Int32Array(cells.length);
		}

		const weights = this.#weights.fill(0);
		const unvisited = selectOpen(cells);
		for (let root = unvisited.indexOf(1); root >= 0; root = unvisited.indexOf(1, root)) {
			weighPiece(weights, flood(unvisited, stride, root, this.#order), stride);
		}

		return weights;
	}

	grade(cells: Uint8Array, stride: number, grades: Uint8Array): void {
		const weights = this.weigh(cells, stride);
		let highest = 0;
		for (let cell = 1; cell < weights.length; cell++) {
			const grade = gradeOf(weights[cell]);
			grades[cell] = grade;
			highest = Math.max(highest, grade);
		}

		grades[0] = highest;
	}
}

/** Furthest first, so that the neighbours that have a size are the children. */
function weighPiece(sizes: Int32Array, order: Int32Array, stride: number): void {
	const all = order.length;
	for (let index = all - 1; index >= 0; index--) {
		const cell = order[index];
		sizes[cell] = Math.min(all, 1 + sizes[cell - stride] + sizes[cell - 1] + sizes[cell + 1] + sizes[cell + stride]);
	}

	for (let index = 0; index < all; index++)
		sizes[order[index]] = Math.min(sizes[order[index]], all - sizes[order[index]]);
	// The root has no way to itself, and is as heavy as its heaviest branch.
	const [root] = order;
	sizes[root] = Math.max(sizes[root - stride], sizes[root - 1], sizes[root + 1], sizes[root + stride]);
}

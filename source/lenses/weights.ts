import {gradeOf} from '../basics/numbers.js';
import {selectOpen} from '../garden/bytes.js';
import {flood} from '../garden/flood.js';

/**
 * Computes each cell's weight. Cutting an edge splits the tree in two, and the edge's weight is the number of cells in
 * the smaller part. A cell has the weight of its heaviest edge, so drawing can take an edge's weight from the lighter
 * of its two cells. Reuse an instance to reuse its memory.
 */
export class SubtreeWeigher {
	#weights = new Int32Array(0);
	#order = new Int32Array(0);

	/** Returns each cell's weight, valid until the next call. An invalid maze is weighed piece by piece, and roughly. */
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

/** Writes the weights of one piece to `sizes`. `order` lists its cells as a flood fill from any root finds them. */
function weighPiece(sizes: Int32Array, order: Int32Array, stride: number): void {
	const all = order.length;
	// The furthest cells come first, so the neighbours that already have a size are a cell's children.
	for (let index = all - 1; index >= 0; index--) {
		const cell = order[index];
		sizes[cell] = Math.min(all, 1 + sizes[cell - stride] + sizes[cell - 1] + sizes[cell + 1] + sizes[cell + stride]);
	}

	// Subtrees of up to half the tree are already weights. A cell with a larger one takes its heaviest edge's weight.
	const smallerPart = (cell: number): number => Math.min(sizes[cell], all - sizes[cell]);
	for (let index = 0; index < all; index++) {
		const cell = order[index];
		if (2 * sizes[cell] <= all) continue;
		sizes[cell] = Math.max(
			smallerPart(cell - stride),
			smallerPart(cell - 1),
			smallerPart(cell + 1),
			smallerPart(cell + stride),
		);
	}
}

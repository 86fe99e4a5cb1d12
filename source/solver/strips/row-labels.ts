import {OPEN} from '../../garden/garden.js';
import {unite} from '../../garden/union-find.js';
import type {OrientedArea} from '../oriented-area.js';
import type {ArrayPool} from './array-pool.js';

export const NO_LABEL = -1;

/** Scans an oriented area row by row, and labels each open cell of the latest row by its piece in the rows so far. */
export class RowComponentLabels {
	/** For each cell of the latest row, the lowest x at which its piece meets that row. A closed cell has `NO_LABEL`. */
	readonly labels: Int16Array;
	readonly #parents: Int32Array;
	readonly #firstRuns: Int32Array;
	/** Pairs, one after another: a piece's label in the previous row, and the first x of an open stretch touching it. */
	readonly #links: Int32Array;
	readonly #cells: Uint8Array;
	readonly #oriented: OrientedArea;

	constructor(cells: Uint8Array, oriented: OrientedArea, pool: ArrayPool) {
		this.labels = pool.allocate(Int16Array, oriented.length).fill(NO_LABEL);
		this.#parents = pool.allocate(Int32Array, oriented.length);
		this.#firstRuns = pool.allocate(Int32Array, oriented.length);
		this.#links = pool.allocate(Int32Array, 2 * oriented.length + 2);
		this.#cells = cells;
		this.#oriented = oriented;
	}

	/** Adds row `y`. The loops over cells avoid branches, which on a maze would be mispredicted half the time. */
	addRow(y: number): void {
		const {labels} = this;
		const cells = this.#cells;
		const parents = this.#parents;
		const firstRuns = this.#firstRuns.fill(NO_LABEL);
		const links = this.#links;
		const {length, along} = this.#oriented;
		let linkCount = 0;
		let run = NO_LABEL;
		for (let x = 0, cell = this.#oriented.cellAt(0, y); x < length; x++, cell += along) {
			// `run` is the first x of this stretch of open cells. `ifClosed` is -1 at a closed cell, making `run` NO_LABEL.
			const ifClosed = ((cells[cell] & OPEN) - 1) >> 31;
			run = (run + ((x + 1) & (run >> 31))) | ifClosed;
			parents[x] = x;
			links[linkCount] = labels[x];
			links[linkCount + 1] = run;
			linkCount += ~((labels[x] | run) >> 31) & 2;
			labels[x] = run;
		}

		for (let index = 0; index < linkCount; index += 2) {
			const label = links[index];
			if (firstRuns[label] === NO_LABEL) firstRuns[label] = links[index + 1];
			else unite(parents, firstRuns[label], links[index + 1]);
		}

		// A union-find parent is never to the right of its child, so one loop from the left finds every root.
		for (let x = 0; x < length; x++) {
			parents[x] = parents[parents[x]];
			const ifClosed = labels[x] >> 31;
			labels[x] = parents[labels[x] & ~ifClosed] | ifClosed;
		}
	}
}

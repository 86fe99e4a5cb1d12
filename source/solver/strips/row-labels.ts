import {OPEN} from '../../garden/garden.js';
import {findRoot, unite} from '../../garden/union-find.js';
import type {Frame} from '../frame.js';

export const NO_LABEL = -1;

/** Sweeps a frame row by row, and labels each open cell of the latest row by its piece of the rows swept so far. */
export class RowLabels {
	/** A piece's label is the lowest x at which it reaches the row. */
	readonly labels: Int32Array;
	readonly #parents: Int32Array;
	readonly #heirs: Int32Array;
	readonly #cells: Uint8Array;
	readonly #frame: Frame;

	constructor(cells: Uint8Array, frame: Frame) {
		this.labels = new Int32Array(frame.length).fill(NO_LABEL);
		this.#parents = new Int32Array(frame.length);
		this.#heirs = new Int32Array(frame.length);
		this.#cells = cells;
		this.#frame = frame;
	}

	absorb(y: number): void {
		const {labels} = this;
		const cells = this.#cells;
		const parents = this.#parents;
		const heirs = this.#heirs.fill(NO_LABEL);
		const {length, along} = this.#frame;
		let run = NO_LABEL;
		for (let x = 0, cell = this.#frame.cellAt(0, y); x < length; x++, cell += along) {
			if ((cells[cell] & OPEN) === 0) {
				run = NO_LABEL;
			} else {
				if (run === NO_LABEL) run = x;
				parents[x] = run;
				const label = labels[x];
				if (label !== NO_LABEL) {
					if (heirs[label] === NO_LABEL) heirs[label] = run;
					else unite(parents, heirs[label], run);
				}
			}

			labels[x] = run;
		}

		for (let x = 0; x < length; x++) {
			if (labels[x] !== NO_LABEL) labels[x] = findRoot(parents, labels[x]);
		}
	}
}

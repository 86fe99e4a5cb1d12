import type {Cell} from '../../garden/garden.js';
import {findRoot} from '../../garden/union-find.js';

const ABSENT = -1;

/** A union-find of the pieces (connected components) formed by cells that are added one by one. */
export class Pieces {
	readonly #parents: Int32Array;
	readonly #sizes: Int32Array;
	readonly #steps: Int32Array;

	constructor(cellCount: number, steps: Int32Array) {
		this.#parents = new Int32Array(cellCount).fill(ABSENT);
		this.#sizes = new Int32Array(cellCount);
		this.#steps = steps;
	}

	clear(): void {
		this.#parents.fill(ABSENT);
	}

	has(cell: Cell): boolean {
		return this.#parents[cell] !== ABSENT;
	}

	pieceOf(cell: Cell): number {
		return findRoot(this.#parents, cell);
	}

	sizeOf(cell: Cell): number {
		return this.#sizes[this.pieceOf(cell)];
	}

	/** How many cycles adding `cell` would close: its neighbours so far, less the number of pieces that they are in. */
	cyclesAt(cell: Cell): number {
		const steps = this.#steps;
		let cycles = 0;
		for (let side = 1; side < 4; side++) {
			const next = cell + steps[side];
			if (!this.has(next)) continue;
			for (let earlier = 0; earlier < side; earlier++) {
				const other = cell + steps[earlier];
				if (!this.has(other) || this.pieceOf(other) !== this.pieceOf(next)) continue;
				cycles++;
				break;
			}
		}

		return cycles;
	}

	add(cell: Cell): void {
		const [parents, sizes] = [this.#parents, this.#sizes];
		let root = cell;
		parents[cell] = cell;
		sizes[cell] = 1;
		for (let side = 0; side < 4; side++) {
			const next = cell + this.#steps[side];
			const other = this.has(next) ? this.pieceOf(next) : root;
			if (other === root) continue;
			const larger = sizes[other] >= sizes[root] ? other : root;
			sizes[larger] = sizes[root] + sizes[other];
			parents[root + other - larger] = larger;
			root = larger;
		}
	}
}

import type {Cell} from './garden.js';

export class CellList {
	length = 0;
	items: Int32Array = new Int32Array(256);

	push(cell: Cell): void {
		if (this.length === this.items.length) this.#double();
		this.items[this.length++] = cell;
	}

	pop(): Cell {
		return this.items[--this.length];
	}

	/** The list's cells, as a view that shares the list's memory. */
	view(): Int32Array {
		return this.items.subarray(0, this.length);
	}

	/** Growing is a separate method so that V8 does not inline it into every caller of `push`. */
	#double(): void {
		const larger = new Int32Array(this.length * 2);
		larger.set(this.items);
		this.items = larger;
	}
}

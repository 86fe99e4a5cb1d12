import type {Cell} from './garden.js';

/** The cells that changed since the last `clear`. Beyond its capacity, the log records only that it overflowed. */
export class ChangedCells {
	count = 0;
	readonly cells: Int32Array;

	constructor(capacity: number) {
		this.cells = new Int32Array(capacity);
	}

	get hasOverflowed(): boolean {
		return this.count > this.cells.length;
	}

	add(cell: Cell): void {
		if (this.count < this.cells.length) this.cells[this.count] = cell;
		if (this.count <= this.cells.length) this.count++;
	}

	addEverything(): void {
		this.count = this.cells.length + 1;
	}

	clear(): void {
		this.count = 0;
	}
}

/** A cell is an index into a grid that has a border of rock all round, so every garden cell has four neighbours. */
export type Cell = number;

/** A rectangle of cells. Rows and columns count from 0. */
export type Area = {row: number; column: number; rows: number; columns: number};

/** The longest side that the contest allows. */
export const CONTEST_SIDE = 1024;
/** The longest side that this program accepts. */
export const MAX_SIDE = 4096;

/** A cell's byte holds the flags `ROCK` and `OPEN` and, under the mask `DEGREE`, the number of its open neighbours. */
export const ROCK = 16;
export const OPEN = 8;
export const DEGREE = 7;
export const LEAF = OPEN | 1;

/** A garden as plain data that can be sent to another thread. */
export type GardenData = {rows: number; columns: number; k: number; cells: Uint8Array};

/** A grid of free cells and rocks, with the number of leaves, `k`, that earns full marks. */
export class Garden {
	/** @internal */
	static from({rows, columns, k, cells}: GardenData): Garden {
		return new Garden(rows, columns, k, cells);
	}

	/** @internal */
	static build(rows: number, columns: number, k: number, isRock: (row: number, column: number) => boolean): Garden {
		const garden = new Garden(rows, columns, k, new Uint8Array((rows + 2) * (columns + 2)).fill(ROCK));
		for (let row = 0; row < rows; row++) {
			const start = garden.cellAt(row, 0);
			for (let column = 0; column < columns; column++) {
				garden.cells[start + column] = isRock(row, column) ? ROCK : 0;
			}
		}

		return garden;
	}

	readonly rows: number;
	readonly columns: number;
	readonly k: number;
	/** @internal */
	readonly cells: Uint8Array;
	/** @internal The index offset from a cell to the cell below it. */
	readonly stride: number;
	/** @internal The index offsets to a cell's neighbours: up, left, right, down. */
	readonly steps: Int32Array;

	private constructor(rows: number, columns: number, k: number, cells: Uint8Array) {
		this.rows = rows;
		this.columns = columns;
		this.k = k;
		this.cells = cells;
		this.stride = columns + 2;
		this.steps = Int32Array.of(-this.stride, -1, 1, this.stride);
	}

	/** @internal */
	get area(): Area {
		return {row: 0, column: 0, rows: this.rows, columns: this.columns};
	}

	cellAt(row: number, column: number): Cell {
		return (row + 1) * this.stride + column + 1;
	}

	rowOf(cell: Cell): number {
		return Math.floor(cell / this.stride) - 1;
	}

	columnOf(cell: Cell): number {
		return (cell % this.stride) - 1;
	}

	/** @internal */
	isIn(area: Area, cell: Cell): boolean {
		return contains(area, this.rowOf(cell), this.columnOf(cell));
	}

	/** The border round the garden counts as rock. */
	isRock(cell: Cell): boolean {
		return this.cells[cell] !== 0;
	}

	/** The cells beside `cell` that are not rock. */
	neighbors(cell: Cell): Cell[] {
		return [cell - this.stride, cell - 1, cell + 1, cell + this.stride].filter(next => !this.isRock(next));
	}

	/** Every cell that is not rock, row by row. */
	freeCells(): Cell[] {
		const free: Cell[] = [];
		for (let cell = 0; cell < this.cells.length; cell++) {
			if (this.cells[cell] === 0) free.push(cell);
		}

		return free;
	}
}

export function contains(area: Area, row: number, column: number): boolean {
	return row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;
}

export function overlaps(a: Area, b: Area): boolean {
	return (
		a.row < b.row + b.rows &&
		b.row < a.row + a.rows &&
		a.column < b.column + b.columns &&
		b.column < a.column + a.columns
	);
}

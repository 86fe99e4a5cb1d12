import type {Area, Cell, Garden} from '../garden/garden.js';

/** The number of ways to turn and mirror an area. An orientation's bit 0 transposes; bits 1 and 2 flip x and y. */
export const ORIENTATIONS = 8;

/** A view of a garden's area in one of eight orientations. x runs along its `length`, and y down its `depth`. */
export class OrientedArea {
	readonly length: number;
	readonly depth: number;
	/** The change in cell index when x grows by 1. */
	readonly along: number;
	/** The change in cell index when y grows by 1. */
	readonly down: number;
	readonly #origin: Cell;
	readonly #garden: Garden;

	constructor(garden: Garden, area: Area, orientation: number) {
		const isTransposed = (orientation & 1) === 1;
		[this.length, this.depth] = isTransposed ? [area.rows, area.columns] : [area.columns, area.rows];
		const [along, down] = isTransposed ? [garden.stride, 1] : [1, garden.stride];
		this.along = orientation & 2 ? -along : along;
		this.down = orientation & 4 ? -down : down;
		this.#origin =
			garden.cellAt(area.row, area.column) +
			(orientation & 2 ? (this.length - 1) * along : 0) +
			(orientation & 4 ? (this.depth - 1) * down : 0);
		this.#garden = garden;
	}

	cellAt(x: number, y: number): Cell {
		return this.#origin + x * this.along + y * this.down;
	}

	fromGarden({row, column, rows, columns}: Area): Area {
		const garden = this.#garden;
		const isTransposed = Math.abs(this.along) !== 1;
		const span = (first: number, count: number, origin: number, step: number): [number, number] => [
			step > 0 ? first - origin : origin - first - count + 1,
			count,
		];
		const byRow = (step: number): [number, number] => span(row, rows, garden.rowOf(this.#origin), step);
		const byColumn = (step: number): [number, number] => span(column, columns, garden.columnOf(this.#origin), step);
		const [[x, length], [y, depth]] = isTransposed
			? [byRow(this.along), byColumn(this.down)]
			: [byColumn(this.along), byRow(this.down)];
		return {row: y, column: x, rows: depth, columns: length};
	}

	toGarden({row, column, rows, columns}: Area): Area {
		return areaAround(this.#garden, [this.cellAt(column, row), this.cellAt(column + columns - 1, row + rows - 1)]);
	}
}

/** The bounding box of `cells`, which must not be empty. */
export function areaAround(garden: Garden, cells: ArrayLike<Cell>): Area {
	const {stride} = garden;
	let [first, last, left, right] = [cells[0], cells[0], stride, 0];
	for (let index = 0; index < cells.length; index++) {
		const cell = cells[index];
		first = Math.min(first, cell);
		last = Math.max(last, cell);
		left = Math.min(left, cell % stride);
		right = Math.max(right, cell % stride);
	}

	const row = garden.rowOf(first);
	return {row, column: left - 1, rows: garden.rowOf(last) - row + 1, columns: right - left + 1};
}

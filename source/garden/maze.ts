import {InputError} from '../basics/errors.js';
import {countCells} from './bytes.js';
import {ChangedCells} from './changed-cells.js';
import {type Cell, DEGREE, type Garden, LEAF, OPEN, ROCK} from './garden.js';
import {type Mark, UndoJournal} from './journal.js';
import {MultiSourceSearch} from './search.js';

/** If more than one cell in this many has changed, copying the whole maze is quicker than replaying the changes. */
const CELLS_PER_LOG_ENTRY = 64;

/** The open cells of a garden, with a leaf count that is kept up to date. A new maze is all bushes. */
export class Maze {
	/** @internal Wraps the bytes of a maze, such as those that another thread sent. */
	static from(garden: Garden, cells: Uint8Array): Maze {
		const maze = new Maze(garden, cells);
		maze.#recount();
		return maze;
	}

	readonly garden: Garden;
	/** @internal */
	readonly cells: Uint8Array;
	/** @internal */
	readonly log: ChangedCells;
	/** @internal Set by any change except adding or removing a leaf, the two changes that always keep a tree valid. */
	isUnproven = false;
	/** @internal The number of pairs of adjacent open cells, minus the number that a tree of this size has. */
	surplusEdges = 0;
	#journal?: UndoJournal;
	#search?: MultiSourceSearch;
	#leaves = 0;
	#size = 0;

	constructor(garden: Garden, /** @internal */ cells: Uint8Array = garden.cells.slice()) {
		this.garden = garden;
		this.cells = cells;
		this.log = new ChangedCells(Math.ceil(cells.length / CELLS_PER_LOG_ENTRY));
	}

	/** The number of open cells with exactly one open neighbour. */
	get leaves(): number {
		return this.#leaves;
	}

	/** The number of open cells. */
	get size(): number {
		return this.#size;
	}

	/** @internal The first open cell in reading order, or -1. */
	firstOpenCell(): Cell {
		return this.cells.findIndex(value => (value & OPEN) !== 0);
	}

	isOpen(cell: Cell): boolean {
		return (this.cells[cell] & OPEN) !== 0;
	}

	isBush(cell: Cell): boolean {
		return this.cells[cell] < OPEN;
	}

	isLeaf(cell: Cell): boolean {
		return this.cells[cell] === LEAF;
	}

	openNeighbors(cell: Cell): number {
		return this.cells[cell] & DEGREE;
	}

	/** Whether `cell` is a bush with exactly one open neighbour, so that opening it makes no cycle. */
	canSprout(cell: Cell): boolean {
		return this.cells[cell] === 1;
	}

	/** Clears the bush on `cell`. Does nothing if it is open already, and throws if it is rock. */
	open(cell: Cell): void {
		if (!this.isOpen(cell)) this.toggle(cell);
	}

	/** Plants a bush on `cell`. Does nothing unless it is open. */
	close(cell: Cell): void {
		if (this.isOpen(cell)) this.toggle(cell);
	}

	/** Plants bushes everywhere. */
	clear(): void {
		this.#noteChangesTo(this.garden.cells);
		this.cells.set(this.garden.cells);
		this.#leaves = 0;
		this.#size = 0;
		this.surplusEdges = 0;
		this.log.addEverything();
	}

	/** Records the current state for `undo`. A mark stays valid however the maze changes, and may be reused. */
	mark(): Mark {
		this.#journal ??= new UndoJournal();
		return this.#journal.mark();
	}

	/** Restores the maze to its state at a mark, in time proportional to the changes since then. */
	undo(mark: Mark): void {
		for (const cell of this.changesSince(mark)) this.toggle(cell);
		this.#journal?.renew(mark);
	}

	/**
	 * A path of open cells from `from` to `to`, both included, or undefined if there is none. The search runs from both
	 * ends, so a short path is quick in any garden. It gives up after visiting `limit` cells.
	 */
	path(from: Cell, to: Cell, limit?: number): Cell[] | undefined {
		if (!this.isOpen(from) || !this.isOpen(to)) return undefined;
		const path = from === to ? [from] : this.search.join([from, to], limit);
		return path?.[0] === from ? path : path?.reverse();
	}

	/** @internal */
	get search(): MultiSourceSearch {
		this.#search ??= new MultiSourceSearch(this.cells, this.garden.steps);
		return this.#search;
	}

	/** @internal */
	changesSince(mark: Mark): Cell[] {
		if (!this.#journal || mark?.journal !== this.#journal)
			throw new TypeError('undo takes a mark from mark() of the same maze');
		return this.#journal.changesSince(mark);
	}

	/** @internal */
	copy(): Maze {
		return Maze.from(this.garden, this.cells.slice());
	}

	/** @internal */
	toggle(cell: Cell): void {
		const value = this.cells[cell];
		if (!(value < ROCK)) throw new RangeError(this.#whyNotFree(cell));
		const change = value & OPEN ? -1 : 1;
		if ((value & DEGREE) === 1) {
			this.#leaves += change;
		} else if (this.#size > (change > 0 ? 0 : 1)) {
			this.isUnproven = true;
			this.surplusEdges += change * ((value & DEGREE) - 1);
		}

		this.cells[cell] = value ^ OPEN;
		this.#size += change;
		const {stride} = this.garden;
		this.#shiftDegree(cell - stride, change);
		this.#shiftDegree(cell - 1, change);
		this.#shiftDegree(cell + 1, change);
		this.#shiftDegree(cell + stride, change);
		this.log.add(cell);
		this.#journal?.add(cell);
	}

	/** @internal Copies in the bytes of another maze of the same garden. */
	load(cells: Uint8Array): void {
		this.#noteChangesTo(cells);
		this.cells.set(cells);
		this.#recount();
		this.log.addEverything();
	}

	#noteChangesTo(cells: Uint8Array): void {
		if (!this.#journal) return;
		for (let cell = 0; cell < cells.length; cell++)
			if ((cells[cell] ^ this.cells[cell]) & OPEN) this.#journal.add(cell);
	}

	#shiftDegree(cell: Cell, change: number): void {
		const before = this.cells[cell];
		this.cells[cell] = before + change;
		this.#leaves += Number(before + change === LEAF) - Number(before === LEAF);
	}

	#recount(): void {
		const {open, leaves, edges} = countCells(this.cells);
		this.#size = open;
		this.#leaves = leaves;
		this.surplusEdges = edges - Math.max(0, open - 1);
	}

	#whyNotFree(cell: Cell): string {
		if (this.cells[cell] === undefined) return `cannot open ${String(cell)}: it is not a cell of this garden`;
		return `cannot open row ${this.garden.rowOf(cell) + 1}, column ${this.garden.columnOf(cell) + 1}: it is rock`;
	}
}

/** @internal */
export function ensureSameGarden(garden: Garden, {garden: own}: Maze, name: string): void {
	if (own.columns !== garden.columns || Buffer.compare(own.cells, garden.cells) !== 0)
		throw new InputError(`${name} is a maze of another garden`);
}

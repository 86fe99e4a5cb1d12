import {OPEN} from '../../garden/garden.js';
import {findRoot, unite} from '../../garden/union-find.js';
import type {OrientedArea} from '../oriented-area.js';
import type {ArrayPool} from './array-pool.js';
import {PersistentUnionFind} from './persistent-union-find.js';
import {NO_LABEL} from './row-labels.js';

const OPEN_BIT = Math.log2(OPEN);

/** A strip. `above` labels the row above it by piece, ignoring the strip and all below it. `below` is the reverse. */
export type Strip = {top: number; height: number; above: Int16Array; below: Int16Array};

/**
 * Finds which cells round a window are connected outside it, in linear time for a whole strip. Two union-finds join the
 * strip's cells and the pieces above and below. `#behind` gains each column that the window leaves. `#ahead` is built
 * once, from the strip's far end back, and is queried as it was when it held only the columns beyond the window.
 */
export class PiecesOutsideWindow {
	readonly #cells: Uint8Array;
	readonly #oriented: OrientedArea;
	readonly #behind: PersistentUnionFind;
	readonly #ahead: PersistentUnionFind;
	readonly #parents: Int32Array;
	/** The last column at which each piece above or below borders the strip. */
	readonly #lastColumns: Int32Array;
	/** The pieces above or below the strip that touch it both before the window's end and at or after its start. */
	#spanning: number[] = [];
	#strip: Strip = {top: 0, height: 0, above: new Int16Array(0), below: new Int16Array(0)};
	#start = 0;
	#end = 0;

	constructor(cells: Uint8Array, oriented: OrientedArea, tallest: number, pool: ArrayPool) {
		const nodes = oriented.length * (tallest + 2);
		this.#cells = cells;
		this.#oriented = oriented;
		this.#behind = new PersistentUnionFind(nodes, pool);
		this.#ahead = new PersistentUnionFind(nodes, pool);
		this.#parents = pool.allocate(Int32Array, nodes);
		this.#lastColumns = pool.allocate(Int32Array, 2 * oriented.length);
	}

	beginStrip(strip: Strip): void {
		const {length} = this.#oriented;
		this.#strip = strip;
		this.#spanning = [];
		this.#start = 0;
		this.#end = 0;
		this.#behind.clear();
		this.#ahead.clear();
		for (let x = 0; x < length; x++) {
			if (strip.above[x] !== NO_LABEL) this.#lastColumns[strip.above[x]] = x;
			if (strip.below[x] !== NO_LABEL) this.#lastColumns[length + strip.below[x]] = x;
			this.#addColumn(this.#ahead, length - 1 - x, 1, x + 1);
		}
	}

	/** Sets the window to the columns from `start` up to `end`. Within a strip, `start` must never decrease. */
	moveWindow(start: number, end: number): void {
		const {length} = this.#oriented;
		const {height, above, below} = this.#strip;
		for (; this.#start < start; this.#start++) this.#addColumn(this.#behind, this.#start, -1, 1);
		for (; this.#end < end; this.#end++) {
			if (above[this.#end] === this.#end) this.#spanning.push(this.#end);
			if (below[this.#end] === this.#end) this.#spanning.push(length + this.#end);
		}

		this.#spanning = this.#spanning.filter(node => this.#lastColumns[node] >= start);
		const links: number[] = [];
		const link = (node: number): void => {
			links.push(this.#behind.rootAt(node, 1), this.#ahead.rootAt(node, length - end));
		};

		for (const node of this.#spanning) link(node);
		for (let row = 0; row < height; row++) {
			if (start > 0) link(this.#nodeAt(start - 1, row));
			if (end < length) link(this.#nodeAt(end, row));
		}

		const parents = this.#parents;
		for (const node of links) parents[node] = node;
		for (let index = 0; index < links.length; index += 2) unite(parents, links[index], links[index + 1]);
	}

	/** An id for the outside piece of an open cell that borders the window. `row` is 0 at the top of the strip. */
	pieceAt(x: number, row: number): number {
		return findRoot(this.#parents, this.#behind.rootAt(this.#nodeAt(x, row), 1));
	}

	#nodeAt(x: number, row: number): number {
		const {height, above, below} = this.#strip;
		if (row < 0) return above[x];
		return row === height ? this.#oriented.length + below[x] : 2 * this.#oriented.length + x * height + row;
	}

	/** Joins column `x`'s open cells to each other, to the pieces above and below, and to column `x + side`. */
	#addColumn(forest: PersistentUnionFind, x: number, side: number, time: number): void {
		const cells = this.#cells;
		const {down, along, length} = this.#oriented;
		const {top, height} = this.#strip;
		const first = 2 * length + x * height;
		// Bit masks of the open cells in this column and the one beside it, starting from the row above the strip.
		let own = 0;
		let beside = 0;
		for (let bit = 0, cell = this.#oriented.cellAt(x, top - 1); bit < height + 2; bit++, cell += down) {
			own |= (cells[cell] & OPEN) << bit;
			beside |= (cells[cell + side * along] & OPEN) << bit;
		}

		const open = own >> OPEN_BIT;
		const inner = (open >> 1) & ((1 << height) - 1);
		const joins = inner & (beside >> (OPEN_BIT + 1));
		for (let bits = inner & open & ~1; bits !== 0; bits &= bits - 1) {
			const node = first + lowestBit(bits);
			forest.attach(node - 1, node, time);
		}

		for (let bits = joins; bits !== 0; bits &= bits - 1) {
			const node = first + lowestBit(bits);
			forest.join(node, node + side * height, time);
		}

		if (inner & open & 1) forest.join(first, this.#nodeAt(x, -1), time);
		if (open >> height === 3) forest.join(first + height - 1, this.#nodeAt(x, height), time);
	}
}

function lowestBit(bits: number): number {
	return 31 - Math.clz32(bits & -bits);
}

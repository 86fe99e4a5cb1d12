import {instancesOf} from '../webassembly.js';
import {CLUSTER, Clusters} from './clusters.js';
import {allowedIn, centerKind, LEAF_WORTH, PATTERNS, rootGainsAt, worthsAt} from './patterns.js';
import {base64} from './prices.generated.js';
import type {ClusterTile} from './tiles.js';

type Address = {value: number};
const instantiate = instancesOf<{
	WORTHS: Address;
	ROOTS: Address;
	KIND_CEILINGS: Address;
	CEILINGS: Address;
	FREE_SPACE: Address;
	sweepRow(
		masks: number,
		messages: number,
		second: number,
		row: number,
		rows: number,
		columns: number,
		isForward: boolean,
		sharpness: number,
		reducedCosts: number,
		oneLeaf: number,
	): void;
}>(base64);

const PAGE_BYTES = 2 ** 16;

/** The fixed messages across the top and bottom edges of a rectangle of clusters. They default to zero. */
export type BoundaryMessages = {above?: Int16Array; below?: Int16Array};

export type SweepSchedule = {
	price: number;
	sweeps: number;
	hasPointers?: boolean;
	/** Maps the share of sweeps done to how sharp maxima are: 1 is smoothest, higher is sharper, and 0 means exact. */
	sharpness?(progress: number): number;
	/** A time limit, which is met by skipping sweeps. */
	seconds?: number;
};

/** Finds messages that lower the bound for a tile (a rectangle of clusters). Reuse an instance to reuse its memory. */
export class Relaxation {
	/** After `solve`, the cell prices: three bytes for each cluster, for a closed centre, a leaf and trunk. */
	reducedCosts: Uint8Array = new Uint8Array(0);
	readonly #kernel = instantiate();
	clusters = new Clusters({rows: 0, columns: 0, masks: new Uint16Array(0)}, new Int32Array(0), new Int16Array(0));

	constructor() {
		const ceilings = this.#view(this.#kernel.CEILINGS.value, PATTERNS * PATTERNS).fill(-0x80_00);
		const kindCeilings = this.#view(this.#kernel.KIND_CEILINGS.value, 3 * PATTERNS).fill(-0x80_00);
		for (let free = 0; free < PATTERNS; free++) {
			for (const pattern of allowedIn(free)) ceilings[free * PATTERNS + pattern] = 0x7f_ff;
		}

		for (let pattern = 0; pattern < PATTERNS; pattern++)
			kindCeilings[centerKind(pattern) * PATTERNS + pattern] = 0x7f_ff;
	}

	/**
	 * Resets a tile's messages, then improves them in sweeps of alternating direction, the last against reading order.
	 * After each row, yields the number of rows left over all the sweeps.
	 */
	*solve(tile: ClusterTile, schedule: SweepSchedule, {above, below}: BoundaryMessages = {}): Generator<number> {
		const {rows, columns, masks} = tile;
		const {price, sweeps, hasPointers, seconds = Number.POSITIVE_INFINITY} = schedule;
		const {FREE_SPACE, WORTHS, ROOTS, sweepRow} = this.#kernel;
		const start = performance.now();
		const masksAt = FREE_SPACE.value;
		const reducedCostsAt = masksAt + masks.byteLength;
		const messagesAt = CLUSTER * Math.ceil((reducedCostsAt + 3 * masks.length) / CLUSTER);
		const worths = worthsAt(price);
		const rootGains = rootGainsAt(price);
		const length = (rows + 1) * columns * CLUSTER;
		const second = hasPointers ? length : 0;
		this.clusters = new Clusters(
			tile,
			worths,
			this.#view(messagesAt, length + second).fill(0),
			hasPointers ? {second, rootGains} : undefined,
		);
		if (above) this.clusters.setMessagesAbove(0, above);
		if (below) this.clusters.setMessagesAbove(rows, below);
		this.#view(masksAt, masks.length).set(masks);
		this.#view(WORTHS.value, PATTERNS).set(worths);
		this.#view(ROOTS.value, PATTERNS).set(rootGains.map(gain => Math.max(gain, -0x80_00)));
		this.reducedCosts = new Uint8Array(this.#kernel.memory.buffer, reducedCostsAt, 3 * masks.length).fill(0);
		for (let left = sweeps; left > 0; left--) {
			const affordable = sweeps * (1 - (performance.now() - start) / 1000 / seconds);
			while (left - 2 >= Math.max(2, affordable)) left -= 2;
			const isForward = left % 2 === 0;
			const sharpness = schedule.sharpness?.(1 - left / sweeps) ?? 0;
			const reducedCosts = left <= 2 && !hasPointers ? reducedCostsAt : 0;
			for (let count = 0; count < rows; count++) {
				const row = isForward ? count : rows - 1 - count;
				sweepRow(masksAt, messagesAt, 2 * second, row, rows, columns, isForward, sharpness, reducedCosts, LEAF_WORTH);
				yield left * rows - count - 1;
			}
		}
	}

	/** Returns the messages between two bands. `tile` overlaps both, and the lower band starts at row `row` of it. */
	*seam(tile: ClusterTile, row: number, schedule: SweepSchedule): Generator<undefined, Int16Array> {
		// A sweep biases the messages in its own direction, so the last downward and upward sweeps are averaged.
		let ahead: Int16Array | undefined;
		for (const rowsLeft of this.solve(tile, schedule)) {
			if (rowsLeft === tile.rows) ahead = this.clusters.messagesAbove(row);
			yield;
		}

		return this.clusters.messagesAbove(row).map((value, at) => (value + (ahead?.[at] ?? value)) >> 1);
	}

	/** The sum of the clusters' best values, computed afresh and exactly from the messages. Yields after each row. */
	*total(): Generator<undefined, number> {
		const {masks, columns} = this.clusters.tile;
		let sum = 0;
		for (let first = 0; first < masks.length; first += columns) {
			sum += this.#sum(first, first + columns);
			yield;
		}

		return sum;
	}

	#sum(first: number, end: number): number {
		let sum = 0;
		for (let cluster = first; cluster < end; cluster++) sum += this.clusters.bestOf(cluster);
		return sum;
	}

	#view(address: number, length: number): Int16Array {
		const {memory} = this.#kernel;
		const missing = address + 2 * length - memory.buffer.byteLength;
		if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
		return new Int16Array(memory.buffer, address, length);
	}
}

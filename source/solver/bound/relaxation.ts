import {instancesOf} from '../webassembly.js';
import {CLUSTER, Clusters} from './clusters.js';
import {allowedIn, centerKind, ONE_LEAF, PATTERNS, worthsAt} from './patterns.js';
import {base64} from './prices.generated.js';
import type {Tile} from './tiles.js';

type Address = {value: number};
const instantiate = instancesOf<{
	WORTHS: Address;
	KIND_CEILINGS: Address;
	CEILINGS: Address;
	FREE_SPACE: Address;
	sweepRow(
		masks: number,
		messages: number,
		row: number,
		rows: number,
		columns: number,
		isAhead: boolean,
		regrets: number,
		oneLeaf: number,
	): void;
}>(base64);

const PAGE_BYTES = 2 ** 16;

/** The messages that cross a tile's top and bottom, which stay as they are. They are zero unless they are given. */
export type Edges = {above?: Int16Array; below?: Int16Array};

/** Chooses the messages of a tile. One instance serves tile after tile, to reuse its memory. */
export class Relaxation {
	/** Three bytes for each cluster, after `solve`: how far a closed centre, a leaf and trunk are behind its best. */
	regrets: Uint8Array = new Uint8Array(0);
	readonly #kernel = instantiate();
	/** The tile that was solved last. */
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

	/** Starts afresh on a tile, then sweeps it `sweeps` times, ending against reading order. Yields after each row. */
	*solve(tile: Tile, price: number, sweeps: number, {above, below}: Edges = {}): Generator<undefined> {
		const {rows, columns, masks} = tile;
		const {FREE_SPACE, WORTHS, sweepRow} = this.#kernel;
		const regretsAt = FREE_SPACE.value + masks.byteLength;
		const messagesAt = CLUSTER * Math.ceil((regretsAt + 3 * masks.length) / CLUSTER);
		const worths = worthsAt(price);
		this.clusters = new Clusters(tile, worths, this.#view(messagesAt, (rows + 1) * columns * CLUSTER).fill(0));
		if (above) this.clusters.setMessagesAbove(0, above);
		if (below) this.clusters.setMessagesAbove(rows, below);
		this.#view(FREE_SPACE.value, masks.length).set(masks);
		this.#view(WORTHS.value, PATTERNS).set(worths);
		this.regrets = new Uint8Array(this.#kernel.memory.buffer, regretsAt, 3 * masks.length).fill(0);
		for (let left = sweeps; left > 0; left--) {
			const isAhead = left % 2 === 0;
			for (let count = 0; count < rows; count++) {
				sweepRow(
					FREE_SPACE.value,
					messagesAt,
					isAhead ? count : rows - 1 - count,
					rows,
					columns,
					isAhead,
					left <= 2 ? regretsAt : 0,
					ONE_LEAF,
				);
				yield;
			}
		}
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

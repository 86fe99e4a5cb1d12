import {allowedIn, CENTER, leftColumns} from './patterns.js';
import type {Tile} from './tiles.js';

/** The numbers in a message, and in the two that belong to a cluster: the one below it, then the one to its right. */
export const MESSAGE = 64;
export const CLUSTER = 2 * MESSAGE;

const [UP, LEFT, RIGHT, DOWN] = [1, 3, 5, 7].map(bit => 1 << bit);

/** With pointers, an edge has a second message so much further on, for when its earlier cell points to its later. */
export type Pointers = {second: number; rootGains: Int32Array};

/**
 * A tile's clusters and the messages between them. Each message is added to one cluster and taken from its neighbour,
 * as a function of the six cells that they share, so it leaves the total of every real maze as it was.
 */
export class Clusters {
	readonly tile: Tile;
	readonly #worths: Int32Array;
	/** They begin with a row that stands for the clusters above the tile. */
	readonly #messages: Int16Array;
	readonly #pointers?: Pointers;
	readonly #second: number;

	constructor(tile: Tile, worths: Int32Array, messages: Int16Array, pointers?: Pointers) {
		this.tile = tile;
		this.#worths = worths;
		this.#messages = messages;
		this.#pointers = pointers;
		this.#second = pointers?.second ?? 0;
	}

	/** What a pattern is worth to a cluster, with its messages, and with pointers at its best choice of a parent. */
	worthTo(cluster: number, pattern: number): number {
		const messages = this.#messages;
		const pointers = this.#pointers;
		const own = (cluster + this.tile.columns) * CLUSTER;
		const up = cluster * CLUSTER + (pattern & 63);
		const left = own - MESSAGE + leftColumns(pattern);
		const right = own + MESSAGE + leftColumns(pattern >> 1);
		const down = own + (pattern >> 3);
		let worth = this.#worths[pattern] + messages[up] + messages[left] - messages[right] - messages[down];
		if (!pointers || (pattern & CENTER) === 0) return worth;
		// Let every edge point inward, and then turn the best one round.
		let turn = pointers.rootGains[pattern];
		if (pattern & UP) worth -= this.#turnAt(up);
		if (pattern & LEFT) worth -= this.#turnAt(left);
		if (pattern & UP) turn = Math.max(turn, this.#turnAt(up));
		if (pattern & LEFT) turn = Math.max(turn, this.#turnAt(left));
		if (pattern & RIGHT) turn = Math.max(turn, this.#turnAt(right));
		if (pattern & DOWN) turn = Math.max(turn, this.#turnAt(down));
		return worth + turn;
	}

	/** What either end of an edge gains by pointing out along it, over being pointed to. */
	#turnAt(at: number): number {
		return this.#messages[at] - this.#messages[at + this.#second];
	}

	bestOf(cluster: number): number {
		const patterns = allowedIn(this.tile.masks[cluster]);
		let best = this.worthTo(cluster, 0);
		for (let index = 1; index < patterns.length; index++) best = Math.max(best, this.worthTo(cluster, patterns[index]));
		return best;
	}

	/** A copy of the messages between a row and the one above it. */
	messagesAbove(row: number): Int16Array {
		const length = this.tile.columns * MESSAGE * (this.#second === 0 ? 1 : 2);
		return new Int16Array(length).map((_, at) => this.#messages[this.#placeAbove(row, at)]);
	}

	setMessagesAbove(row: number, values: Int16Array): void {
		for (let at = 0; at < values.length; at++) this.#messages[this.#placeAbove(row, at)] = values[at];
	}

	#placeAbove(row: number, at: number): number {
		const {columns} = this.tile;
		const inRow = at % (columns * MESSAGE);
		return (at === inRow ? 0 : this.#second) + row * columns * CLUSTER + 2 * inRow - (at % MESSAGE);
	}

	/** A copy that outlasts the next solve. It takes over the memory of `spent`, if that is large enough. */
	copy(spent?: Clusters): Clusters {
		const {length} = this.#messages;
		const messages =
			spent && spent.#messages.length >= length
				? spent.#messages
				: new Int16Array(length + this.tile.columns * CLUSTER);
		messages.set(this.#messages);
		return new Clusters(this.tile, this.#worths, messages, this.#pointers);
	}
}

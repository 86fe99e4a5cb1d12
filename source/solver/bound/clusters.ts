import {allowedIn, leftColumns} from './patterns.js';
import type {Tile} from './tiles.js';

/** The numbers in a message, and in the two that belong to a cluster: the one below it, then the one to its right. */
export const MESSAGE = 64;
export const CLUSTER = 2 * MESSAGE;

/**
 * A tile's clusters and the messages between them. Each message is added to one cluster and taken from its neighbour,
 * as a function of the six cells that they share, so it leaves the total of every real maze as it was.
 */
export class Clusters {
	readonly tile: Tile;
	readonly #worths: Int32Array;
	/** They begin with a row that stands for the clusters above the tile. */
	readonly #messages: Int16Array;

	constructor(tile: Tile, worths: Int32Array, messages: Int16Array) {
		this.tile = tile;
		this.#worths = worths;
		this.#messages = messages;
	}

	/** What a pattern is worth to a cluster, with its messages. */
	worthTo(cluster: number, pattern: number): number {
		const messages = this.#messages;
		const above = cluster * CLUSTER;
		const below = above + this.tile.columns * CLUSTER;
		const vertical = messages[above + (pattern & 63)] - messages[below + (pattern >> 3)];
		const horizontal =
			messages[below - MESSAGE + leftColumns(pattern)] - messages[below + MESSAGE + leftColumns(pattern >> 1)];
		return this.#worths[pattern] + vertical + horizontal;
	}

	bestOf(cluster: number): number {
		const patterns = allowedIn(this.tile.masks[cluster]);
		let best = this.worthTo(cluster, 0);
		for (let index = 1; index < patterns.length; index++) best = Math.max(best, this.worthTo(cluster, patterns[index]));
		return best;
	}

	/** A copy of the messages between a row and the one above it. */
	messagesAbove(row: number): Int16Array {
		const {columns} = this.tile;
		const first = row * columns * CLUSTER;
		return new Int16Array(columns * MESSAGE).map((_, at) => this.#messages[first + 2 * at - (at % MESSAGE)]);
	}

	setMessagesAbove(row: number, values: Int16Array): void {
		const first = row * this.tile.columns * CLUSTER;
		for (let at = 0; at < values.length; at++) this.#messages[first + 2 * at - (at % MESSAGE)] = values[at];
	}

	/** A copy that outlasts the next solve. It takes over the memory of `spent`, if that is large enough. */
	copy(spent?: Clusters): Clusters {
		const {length} = this.#messages;
		const messages =
			spent && spent.#messages.length >= length
				? spent.#messages
				: new Int16Array(length + this.tile.columns * CLUSTER);
		messages.set(this.#messages);
		return new Clusters(this.tile, this.#worths, messages);
	}
}

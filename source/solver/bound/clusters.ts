import {allowedIn, leftColumns, PATTERNS} from './patterns.js';
import type {ClusterTile} from './tiles.js';

/** The values in one message: one for each pattern of the six cells that two clusters share. */
export const MESSAGE = 64;
/** The number of values stored per cluster: its message to the cluster below, then its message to the right. */
export const CLUSTER = 2 * MESSAGE;

const LEFT_COLUMNS = new Uint8Array(PATTERNS).map((_, pattern) => leftColumns(pattern));
const ONE_PATTERN = new Uint16Array(1);

/** With parent pointers, a message has a twin `second` values on, used if the upper or left cell is the child. */
export type ParentPointers = {second: number; rootGains: Int32Array};

/**
 * A rectangle of clusters and their messages. A message is added to one cluster and taken from its neighbour, as a
 * function of the six cells that they share, so it leaves the sum over all clusters unchanged for every real maze.
 */
export class Clusters {
	readonly tile: ClusterTile;
	readonly #worths: Int32Array;
	/** All the messages, row by row. An extra first row holds those from the clusters just above the tile. */
	readonly #messages: Int16Array;
	readonly #pointers?: ParentPointers;
	readonly #second: number;

	constructor(tile: ClusterTile, worths: Int32Array, messages: Int16Array, pointers?: ParentPointers) {
		this.tile = tile;
		this.#worths = worths;
		this.#messages = messages;
		this.#pointers = pointers;
		this.#second = pointers?.second ?? 0;
	}

	/** What `pattern` adds to the bound at `cluster`, with its messages and (if pointers are on) its best parent. */
	worthTo(cluster: number, pattern: number): number {
		ONE_PATTERN[0] = pattern;
		return this.#bestAmong(cluster, ONE_PATTERN);
	}

	bestOf(cluster: number): number {
		return this.#bestAmong(cluster, allowedIn(this.tile.masks[cluster]));
	}

	#bestAmong(cluster: number, patterns: Uint16Array): number {
		const messages = this.#messages;
		const worths = this.#worths;
		const second = this.#second;
		const sides = LEFT_COLUMNS;
		const rootGains = this.#pointers?.rootGains;
		const above = cluster * CLUSTER;
		const below = above + this.tile.columns * CLUSTER;
		const before = below - MESSAGE;
		const after = below + MESSAGE;
		let best = -(2 ** 30);
		for (let index = 0; index < patterns.length; index++) {
			const pattern = patterns[index];
			const up = above + (pattern & 63);
			const left = before + sides[pattern];
			const right = after + sides[pattern >> 1];
			const down = below + (pattern >> 3);
			let worth = worths[pattern] + messages[up] + messages[left] - messages[right] - messages[down];
			if (rootGains && pattern & 0b000_010_000) {
				// Value the pattern with every open neighbour as a child, then add the best gain from making one the parent.
				// Reversing an edge gains the same amount at both its ends.
				let flipGain = rootGains[pattern];
				if (pattern & 0b000_000_010) {
					worth -= messages[up] - messages[up + second];
					flipGain = Math.max(flipGain, messages[up] - messages[up + second]);
				}

				if (pattern & 0b000_001_000) {
					worth -= messages[left] - messages[left + second];
					flipGain = Math.max(flipGain, messages[left] - messages[left + second]);
				}

				if (pattern & 0b000_100_000) flipGain = Math.max(flipGain, messages[right] - messages[right + second]);
				if (pattern & 0b010_000_000) flipGain = Math.max(flipGain, messages[down] - messages[down + second]);
				worth += flipGain;
			}

			best = Math.max(best, worth);
		}

		return best;
	}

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

	/** A copy that `Relaxation.solve` does not overwrite. Reuses the memory of `spent`, if that is large enough. */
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

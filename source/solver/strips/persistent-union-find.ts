import type {ArrayPool} from './array-pool.js';

/** A union-find that records when each union was made, so that the sets can be queried as they were at any time. */
export class PersistentUnionFind {
	readonly #parents: Int32Array;
	/** For each node, the `time` that the caller gave to the union in which the node got its parent; 0 for a root. */
	readonly #times: Int32Array;
	readonly #heights: Uint8Array;

	constructor(size: number, pool: ArrayPool) {
		this.#parents = pool.allocate(Int32Array, size);
		this.#times = pool.allocate(Int32Array, size);
		this.#heights = pool.allocate(Uint8Array, size);
	}

	clear(): void {
		this.#times.fill(0);
		this.#heights.fill(0);
	}

	rootAt(node: number, time: number): number {
		let at = node;
		while (this.#times[at] !== 0 && this.#times[at] <= time) at = this.#parents[at];
		return at;
	}

	/** A quicker `join`, for a `node` that is still alone and a `sibling` that is a root or the child of one. */
	attach(sibling: number, node: number, time: number): void {
		const root = this.#times[sibling] === 0 ? sibling : this.#parents[sibling];
		this.#parents[node] = root;
		this.#times[node] = time;
		this.#heights[root] = 1;
	}

	/** `time` must be at least 1, and must never decrease from call to call. */
	join(first: number, second: number, time: number): void {
		const root = this.rootAt(first, time);
		const other = this.rootAt(second, time);
		if (other === root) return;
		const heights = this.#heights;
		const parent = heights[root] > heights[other] ? root : other;
		const child = root + other - parent;
		if (heights[parent] === heights[child]) heights[parent]++;
		this.#parents[child] = parent;
		this.#times[child] = time;
	}
}

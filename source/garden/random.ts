/** A seeded source of random numbers (sfc32). The same seed gives the same numbers on every machine. */
export class Random {
	readonly #state: Int32Array;

	constructor(seed: number) {
		this.#state = Int32Array.of(0x9e_37_79_b9, Math.floor(seed / 2 ** 32), seed, 1);
		for (let round = 0; round < 15; round++) this.#word();
	}

	/** A number from 0 up to, but not including, 1. */
	next(): number {
		return this.#word() / 2 ** 32;
	}

	/** A whole number from 0 up to, but not including, `limit`. */
	integer(limit: number): number {
		return Math.floor(this.next() * limit);
	}

	pick<Item>(items: ArrayLike<Item>): Item {
		return items[this.integer(items.length)];
	}

	#word(): number {
		const state = this.#state;
		const sum = (state[0] + state[1] + state[3]++) | 0;
		state[0] = state[1] ^ (state[1] >>> 9);
		state[1] = state[2] + (state[2] << 3);
		state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
		return sum >>> 0;
	}
}

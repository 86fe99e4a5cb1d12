/** A hierarchical bitset that finds its least member quickly. Each level has a bit for each word of the level below. */
class OrderedSet {
	readonly #levels: Int32Array[] = [];

	constructor(size: number) {
		for (let bits = size; bits > 1 || this.#levels.length === 0; bits = Math.ceil(bits / 32)) {
			this.#levels.push(new Int32Array(Math.ceil(bits / 32)));
		}
	}

	get isEmpty(): boolean {
		return this.#levels[this.#levels.length - 1][0] === 0;
	}

	add(member: number): void {
		const levels = this.#levels;
		for (let level = 0, at = member; level < levels.length; level++, at >>= 5) {
			const before = levels[level][at >> 5];
			levels[level][at >> 5] = before | (1 << at);
			if (before !== 0) return;
		}
	}

	takeLeast(): number {
		const levels = this.#levels;
		let least = 0;
		for (let level = levels.length - 1; level >= 0; level--) {
			const word = levels[level][least];
			least = (least << 5) | (31 - Math.clz32(word & -word));
		}

		for (let level = 0, at = least; level < levels.length; level++, at >>= 5) {
			levels[level][at >> 5] &= ~(1 << at);
			if (levels[level][at >> 5] !== 0) break;
		}

		return least;
	}
}

export const MAX_GAIN = 3;

/** A priority queue of cells: the highest gain in leaves first, and among equals the lowest index. */
export class MoveQueue {
	readonly #byGain: OrderedSet[];

	constructor(cellCount: number) {
		this.#byGain = Array.from({length: MAX_GAIN + 1}, () => new OrderedSet(cellCount));
	}

	get bestGain(): number {
		let gain = MAX_GAIN;
		while (gain >= 0 && this.#byGain[gain].isEmpty) gain--;
		return gain;
	}

	add(cell: number, gain: number): void {
		this.#byGain[gain].add(cell);
	}

	take(gain: number): number {
		return this.#byGain[gain].takeLeast();
	}
}

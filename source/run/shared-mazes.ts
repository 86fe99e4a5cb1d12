import type {Garden} from '../garden/garden.js';
import {Maze} from '../garden/maze.js';

const LOCK = 0;
const BEST_LEAVES = 1;
const HEADER_BYTES = 8;
/** One wait for the lock. We give up after a number of waits, not a time, since the clock runs on during Ctrl+Z. */
const WAIT_MS = 1;
const MOST_WAITS = 10_000;

/** Rounds up to a multiple of 8, since shared memory that is not so aligned is copied slowly, a byte at a time. */
function aligned(bytes: number): number {
	return 8 * Math.ceil(bytes / 8);
}

/**
 * The memory that a run shares with its observers: the latest maze that it has published, and the best so far. The best
 * outlives the solver's thread, so it can be saved even when that thread hangs or dies.
 */
export class SharedMazes {
	static create(garden: Garden, from?: Maze): SharedMazes {
		const mazes = new SharedMazes(garden, new SharedArrayBuffer(HEADER_BYTES + 2 * aligned(garden.cells.length)));
		mazes.#latest.set((from ?? garden).cells);
		mazes.#best.set((from ?? garden).cells);
		mazes.#header[BEST_LEAVES] = from?.leaves ?? 0;
		return mazes;
	}

	readonly garden: Garden;
	readonly memory: SharedArrayBuffer;
	readonly #latest: Uint8Array;
	readonly #header: Int32Array;
	readonly #best: Uint8Array;
	#isSealed = false;

	constructor(garden: Garden, memory: SharedArrayBuffer) {
		const {length} = garden.cells;
		this.garden = garden;
		this.memory = memory;
		this.#header = new Int32Array(memory, 0, 2);
		this.#latest = new Uint8Array(memory, HEADER_BYTES, length);
		this.#best = new Uint8Array(memory, HEADER_BYTES + aligned(length), length);
	}

	get bestLeaves(): number {
		return this.#header[BEST_LEAVES];
	}

	/** Stores a maze as the best, copying only the cells in its change log and their neighbours. Clears the log. */
	keep({cells, log, leaves}: Maze): void {
		const best = this.#best;
		const {stride} = this.garden;
		this.#locked(() => {
			if (log.hasOverflowed) best.set(cells);
			for (let index = 0; index < log.count && !log.hasOverflowed; index++) {
				const cell = log.cells[index];
				best[cell - stride] = cells[cell - stride];
				best[cell - 1] = cells[cell - 1];
				best[cell] = cells[cell];
				best[cell + 1] = cells[cell + 1];
				best[cell + stride] = cells[cell + stride];
			}

			this.#header[BEST_LEAVES] = leaves;
		});
		log.clear();
	}

	show({cells}: Maze): void {
		this.readLatest(latest => latest.set(cells));
	}

	readLatest(use: (cells: Uint8Array) => void): void {
		this.#locked(() => use(this.#latest));
	}

	best(): Maze {
		const cells = this.#locked(() => this.#best.slice());
		return Maze.from(this.garden, cells);
	}

	/** Takes the lock permanently, so that the other thread is never terminated halfway through writing a maze. */
	seal(): void {
		this.#lock();
		this.#isSealed = true;
	}

	#locked<Result>(use: () => Result): Result {
		if (this.#isSealed) return use();
		if (!this.#lock()) throw new Error("another thread never let go of a run's maze");
		try {
			return use();
		} finally {
			Atomics.store(this.#header, LOCK, 0);
			Atomics.notify(this.#header, LOCK);
		}
	}

	#lock(): boolean {
		for (let waits = 0; waits < MOST_WAITS; waits++) {
			if (Atomics.compareExchange(this.#header, LOCK, 0, 1) === 0) return true;
			Atomics.wait(this.#header, LOCK, 1, WAIT_MS);
		}

		return false;
	}
}

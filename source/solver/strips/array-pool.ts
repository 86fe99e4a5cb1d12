import type {Maze} from '../../garden/maze.js';

type ArrayType<Items> = {BYTES_PER_ELEMENT: number; new (buffer: ArrayBuffer, offset: number, length: number): Items};

const pools = new WeakMap<Maze, ArrayPool>();

/**
 * The working memory of one band, reused by the next band of the same maze. Fresh arrays for each pass would live long
 * enough to reach V8's old heap, where tens of megabytes of them pile up on each thread before they are freed.
 */
export class ArrayPool {
	/** Returns the maze's pool, emptied. Arrays that were allocated from it before must no longer be used. */
	static for(maze: Maze): ArrayPool {
		const pool = pools.get(maze) ?? new ArrayPool();
		pools.set(maze, pool);
		if (pool.#used > pool.#buffer.byteLength) pool.#buffer = new ArrayBuffer(Math.ceil(1.5 * pool.#used));
		pool.#used = 0;
		return pool;
	}

	#buffer = new ArrayBuffer(0);
	#used = 0;

	allocate<Items extends {fill(value: number): Items}>(type: ArrayType<Items>, length: number): Items {
		const offset = this.#used;
		const bytes = 8 * Math.ceil((length * type.BYTES_PER_ELEMENT) / 8);
		this.#used += bytes;
		if (this.#used > this.#buffer.byteLength) return new type(new ArrayBuffer(bytes), 0, length);
		return new type(this.#buffer, offset, length).fill(0);
	}
}

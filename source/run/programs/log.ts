import {grouped} from '../../basics/words.js';

/** So much is kept of the start, and as much of the end. */
const HALF_BYTES = 1 << 19;

/** What a program prints on stderr, in bounded memory: of a flood, the middle is dropped. */
export class BoundedLog {
	/** Counts every byte, kept or not. */
	size = 0;
	readonly #head: Buffer[] = [];
	#tail: Buffer[] = [];
	#tailSize = 0;

	push(chunk: Buffer): void {
		const room = Math.max(0, HALF_BYTES - this.size);
		this.size += chunk.length;
		if (room > 0) this.#head.push(chunk.subarray(0, room));
		if (chunk.length <= room) return;
		this.#tail.push(chunk.subarray(room));
		this.#tailSize += chunk.length - room;
		if (this.#tailSize < 2 * HALF_BYTES) return;
		this.#tail = [Buffer.concat(this.#tail).subarray(-HALF_BYTES)];
		this.#tailSize = HALF_BYTES;
	}

	get text(): string {
		const tail = Buffer.concat(this.#tail).subarray(-HALF_BYTES);
		const dropped = this.size - HALF_BYTES - tail.length;
		const gap = dropped > 0 ? [Buffer.from(`\n[${grouped(dropped)} bytes left out]\n`)] : [];
		return Buffer.concat([...this.#head, ...gap, tail]).toString();
	}
}

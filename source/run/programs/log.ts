import {grouped} from '../../basics/words.js';

/** The bytes kept from the start of the log, and also from its end. */
const HALF_BYTES = 1 << 19;

/** A log in bounded memory: if it grows too long, the middle is dropped. */
export class BoundedLog {
	/** The number of bytes pushed, including those dropped. */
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

import {closeSync, fstatSync, openSync, readSync, unlinkSync, writeSync} from 'node:fs';
import type {Trace} from '../processes.js';

/** A program's stdin is a file with no name, so that it may seek in it, map it or ignore it, as at a contest. */
export class StdinFile {
	readonly descriptor: number;
	/** When it was made, by the clock that stamps files. */
	readonly madeAt: number;
	readonly #size: number;
	#isUnread?: boolean;

	constructor({scratch}: Trace, text: string) {
		const file = `${scratch}.in`;
		const bytes = Buffer.from(text);
		this.#size = bytes.length;
		this.descriptor = openSync(file, 'wx+', 0o600);
		try {
			unlinkSync(file);
			for (let at = 0; at < bytes.length; ) at += writeSync(this.descriptor, bytes, at, bytes.length - at, at);
			this.madeAt = fstatSync(this.descriptor).mtimeMs;
		} catch (error) {
			this.close();
			throw error;
		}
	}

	/** The program shares our place in the file, so this shows whether it has read any. Ask after it has ended. */
	get isUnread(): boolean {
		this.#isUnread ??= readSync(this.descriptor, Buffer.alloc(this.#size)) === this.#size;
		return this.#isUnread;
	}

	close(): void {
		closeSync(this.descriptor);
	}
}

import {readFileSync} from 'node:fs';
import {system} from '../system/system.js';
import {codeOf} from './file-error.js';

const RETRY_MS = 25;

/** Waits without giving the event loop a turn, so that a write which is tried again stays one step. */
export function blockFor(milliseconds: number): void {
	Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function isInUse(error: unknown): boolean {
	return system.inUseCodes.includes(codeOf(error) ?? '');
}

/** Does something with a file, and tries again for a while if another program is holding on to that file. */
export function patiently<Result>(use: () => Result): Result {
	const deadline = performance.now() + system.inUsePatienceMs;
	while (true) {
		try {
			return use();
		} catch (error) {
			if (!isInUse(error) || performance.now() >= deadline) throw error;
			blockFor(RETRY_MS);
		}
	}
}

export function readPatiently(file: string): Buffer {
	return patiently(() => readFileSync(file));
}

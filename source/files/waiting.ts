import {readFileSync} from 'node:fs';
import {system} from '../system/system.js';
import {codeOf} from './file-error.js';

const RETRY_MS = 25;

/** Sleeps without yielding to the event loop, so that no other code runs in the middle of a retried write. */
export function blockFor(milliseconds: number): void {
	Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function isInUse(error: unknown): boolean {
	return system.inUseCodes.includes(codeOf(error) ?? '');
}

/** Calls `use`, and retries for a while if it fails because another program has the file open. */
export function retryIfInUse<Result>(use: () => Result): Result {
	const deadline = performance.now() + system.inUseRetryMs;
	while (true) {
		try {
			return use();
		} catch (error) {
			if (!isInUse(error) || performance.now() >= deadline) throw error;
			blockFor(RETRY_MS);
		}
	}
}

export function readWithRetry(file: string): Buffer {
	return retryIfInUse(() => readFileSync(file));
}

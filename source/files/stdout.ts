import {writeSync} from 'node:fs';
import {isatty} from 'node:tty';
import {codeOf, fileError} from './file-error.js';
import {blockFor} from './waiting.js';

const RETRY_MS = 2;

/**
 * Writes all of `contents` to stdout, or throws. `process.stdout` would take a short write to a file, as on a full
 * disk, for a whole one. A reader that has seen enough, as `| head` does, is no error, and only
 * makes this return false.
 */
export function writeStdout(contents: string | Uint8Array): boolean {
	if (isatty(1)) {
		process.stdout.write(contents);
		return true;
	}

	const bytes = typeof contents === 'string' ? Buffer.from(contents) : contents;
	for (let written = 0; written < bytes.length; ) {
		try {
			written += writeSync(1, bytes, written);
		} catch (error) {
			// Windows says EOF.
			if (codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF') return false;
			if (codeOf(error) !== 'EAGAIN') throw fileError('stdout', 'write', error);
			blockFor(RETRY_MS);
		}
	}

	return true;
}

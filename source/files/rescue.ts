import {tmpdir} from 'node:os';
import path from 'node:path';
import {InputError, messageOf} from '../basics/errors.js';
import {inFolder, isStdout, isStream, unusedPath} from './paths.js';
import {writeWhole} from './write.js';

/** Work that took time to make: what to call it, and its bytes. */
export type Payload = {kind: 'maze' | 'garden' | 'zip' | 'animation'; contents: string | Uint8Array};

/**
 * Keeps work that cannot go to `output`, under a new name: beside it, or else in the folder for temporary files.
 * Returns a few words on what became of it.
 */
export function rescue({kind, contents}: Payload, output: string): string {
	const name = isStdout(output) ? `nowruz-${kind}` : path.basename(output);
	let problem = '';
	for (const folder of isStream(output) ? [tmpdir()] : [path.dirname(output), tmpdir()]) {
		const file = unusedPath(inFolder(folder, `${name}.rescued`));
		try {
			writeWhole(file, contents);
			return `the ${kind} is in ${file}`;
		} catch (error) {
			problem = messageOf(error);
		}
	}

	return `nor could the ${kind} be kept elsewhere (${problem})`;
}

/** Calls `write`. If it cannot write to `output`, the work is rescued and the error says where to. */
export function orRescue<Result>(output: string, work: () => Payload, write: () => Result): Result {
	try {
		return write();
	} catch (error) {
		if (!(error instanceof InputError)) throw error;
		throw new InputError(`${error.message}; ${rescue(work(), output)}`);
	}
}

export function writeOrRescue(output: string, work: Payload): void {
	const write = (): void => writeWhole(output, work.contents);
	orRescue(output, () => work, write);
}

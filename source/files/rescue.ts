import {tmpdir} from 'node:os';
import path from 'node:path';
import {InputError, messageOf} from '../basics/errors.js';
import {withLockSync} from './lock.js';
import {writeNumbered} from './numbered-files.js';
import {inFolder, isStdout, isStream} from './paths.js';
import {writeOutput} from './write.js';

/** The longest file name, in bytes, that stays within a disk's limit when `.rescued` and a number are added. */
const LONGEST_NAME = 240;

/** A costly result, which is saved elsewhere if its output cannot be written. `kind` is its name in messages. */
export type UnsavedData = {kind: 'maze' | 'garden' | 'zip' | 'animation'; contents: string | Uint8Array};

/**
 * Saves a result that cannot be written to `output` as NAME.rescued. Tries the folder of `output` first, and then the
 * temporary folder. An identical earlier rescue is reused. Returns a phrase that says where it is, or why both failed.
 */
export function rescue({kind, contents}: UnsavedData, output: string): string {
	const bytes = Buffer.from(contents);
	const hasName = !isStdout(output) && Buffer.byteLength(path.basename(output)) <= LONGEST_NAME;
	const name = hasName ? path.basename(output) : `nowruz-${kind}`;
	let problem = '';
	for (const folder of isStream(output) ? [tmpdir()] : [path.dirname(output), tmpdir()]) {
		const wanted = inFolder(folder, `${name}.rescued`);
		try {
			// Another process may be looking for a free name at the same moment.
			return `the ${kind} is in ${withLockSync(wanted, lock => writeNumbered(wanted, bytes, {lock}))}`;
		} catch (error) {
			problem = messageOf(error);
		}
	}

	return `nor could the ${kind} be kept elsewhere (${problem})`;
}

/** Returns the error to throw. For a write failure, first rescues the result and adds its location to the message. */
function afterRescue(error: unknown, output: string, work: () => UnsavedData): unknown {
	return error instanceof InputError ? new InputError(`${error.message}; ${rescue(work(), output)}`) : error;
}

/** Calls `write`. If that cannot write to `output`, saves `work()` elsewhere, and throws an error that says where. */
export function orRescue<Result>(output: string, work: () => UnsavedData, write: () => Result): Result {
	try {
		return write();
	} catch (error) {
		throw afterRescue(error, output, work);
	}
}

/** Writes `text` to a file or a stream. If that fails, saves `work` elsewhere, and throws an error that says where. */
export async function writeOrRescue(output: string, work: UnsavedData, text = work.contents): Promise<void> {
	await writeOutput(output, text).catch(error => {
		throw afterRescue(error, output, () => work);
	});
}

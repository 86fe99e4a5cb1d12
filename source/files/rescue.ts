import {tmpdir} from 'node:os';
import path from 'node:path';
import {InputError, messageOf} from '../basics/errors.js';
import {withLockSync} from './lock.js';
import {writeNumbered} from './numbered-files.js';
import {inFolder, isStdout, isStream} from './paths.js';
import {writeOutput} from './write.js';

/** A name of more bytes leaves no room for `.rescued` and a number. */
const LONGEST_NAME = 240;

/** Work that took time to make: what to call it, and its bytes. */
export type RescueContents = {kind: 'maze' | 'garden' | 'zip' | 'animation'; contents: string | Uint8Array};

/**
 * Keeps work that cannot go to `output`, under a new name: beside it, or else in the folder for temporary files.
 * The same bytes are not kept twice. Returns a few words on what became of it.
 */
export function rescue({kind, contents}: RescueContents, output: string): string {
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

/** If an error is a failure to write to `output`, this rescues the work and adds where to. It returns the error to throw. */
function afterRescue(error: unknown, output: string, work: () => RescueContents): unknown {
	return error instanceof InputError ? new InputError(`${error.message}; ${rescue(work(), output)}`) : error;
}

/** Calls `write`. If it cannot write to `output`, the work is rescued and the error says where to. */
export function orRescue<Result>(output: string, work: () => RescueContents, write: () => Result): Result {
	try {
		return write();
	} catch (error) {
		throw afterRescue(error, output, work);
	}
}

/** Writes some work to a file or a stream. `text` is what to write, if that is not the work as it stands. */
export async function writeOrRescue(output: string, work: RescueContents, text = work.contents): Promise<void> {
	await writeOutput(output, text).catch(error => {
		throw afterRescue(error, output, () => work);
	});
}

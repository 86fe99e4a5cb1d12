import {
	accessSync,
	closeSync,
	constants,
	existsSync,
	fchmodSync,
	fchownSync,
	fsyncSync,
	ftruncateSync,
	mkdirSync,
	openSync,
	renameSync,
	rmSync,
	type Stats,
	statSync,
	writeFileSync,
} from 'node:fs';
import path from 'node:path';
import {InputError} from '../basics/errors.js';
import {system} from '../system/system.js';
import {codeOf, fileError, hasInvalidUtf8, NOT_UTF8, withFileErrors} from './file-error.js';
import type {Lock} from './lock.js';
import {endsInSlash, inFolder, isFolder, isStream, linkTarget, statOf} from './paths.js';
import type {ProtectedFiles} from './protected-files.js';
import {writeStream} from './streams.js';
import {isInUse, retryIfInUse} from './waiting.js';

/** After a test write to a folder succeeds, the test is skipped for this long, to speed up batches of small gardens. */
const WRITE_TEST_CACHE_MS = 200;
let lastWriteTest = {folder: '', at: 0};
/** The paths of the files that this process has written, with symbolic links resolved. */
const written = new Set<string>();

export function wasWrittenByUs(file: string): boolean {
	return written.has(linkTarget(file));
}

/** Throws unless `file` can be written and is none of `inputs`. No file is left behind. */
export function ensureWritable(file: string, inputs?: ProtectedFiles): void {
	if (isStream(file)) return;
	if (inputs?.has(file)) {
		throw new InputError(`${file}: will not write over an input; choose another path`);
	}

	if (isFolder(file) || endsInSlash(file)) throw new InputError(`${file}: cannot write: it is a folder`);
	ensureNameable(file);
	const folder = path.dirname(linkTarget(file));
	const isTested = lastWriteTest.folder === folder && performance.now() - lastWriteTest.at < WRITE_TEST_CACHE_MS;
	if (!isTested) {
		withTemp(file, undefined, () => undefined);
		lastWriteTest = {folder, at: performance.now()};
	}

	withFileErrors(file, 'write', () => {
		if (statSync(file, {throwIfNoEntry: false})) accessSync(file, constants.W_OK);
	});
}

/** Throws if a new name in the path is not valid UTF-8, or is one that other programs on Windows could not open. */
function ensureNameable(file: string): void {
	// Only names that would be created matter, so the check stops at the first existing folder.
	for (let place = file; place !== path.dirname(place) && !statOf(place); place = path.dirname(place)) {
		const name = path.basename(place);
		const nameError = hasInvalidUtf8(name) ? NOT_UTF8 : system.errorInName(name);
		if (nameError) throw new InputError(`${file}: cannot write: ${nameError}`);
	}
}

export function ensureFolder(folder: string): void {
	ensureNameable(folder);
	withFileErrors(folder, 'write', () => mkdirSync(folder, {recursive: true}));
}

export type WriteOptions = {
	lock?: Lock;
	/** The stats of another file, whose owner and mode the written file gets instead of keeping its own. */
	like?: Stats;
	/** Called once the new contents are on disk, before they replace the old ones. */
	beforeReplacing?(): void;
};

/**
 * Writes a whole file or leaves the old one unchanged. For a symbolic link, writes its target. The write-file-atomic
 * package is not used because it does not detect a short write, as on a full disk.
 */
export function writeWhole(file: string, contents: string | Uint8Array, options: WriteOptions = {}): void {
	const {lock, like, beforeReplacing} = options;
	if (isStream(file)) throw new InputError(`${file}: cannot write: it is not a file`);
	withTemp(file, lock?.temp, (descriptor, temp, target) => {
		const old = like ?? statOf(target);
		if (old) takeOwnerAndMode(descriptor, old);
		writeFileSync(descriptor, contents);
		fsyncSync(descriptor);
		if (lock?.isBroken) throw new Error('another process has taken its lock');
		beforeReplacing?.();
		written.add(target);
		replace(target, temp, contents);
	});
}

/** Writes to whatever the user has named: a file, stdout, a pipe or a device. */
export async function writeOutput(output: string, contents: string | Uint8Array): Promise<void> {
	if (isStream(output)) await writeStream(output, contents);
	else writeWhole(output, contents);
}

function takeOwnerAndMode(descriptor: number, {uid, gid, mode}: Stats): void {
	// Only root may change the owner. Other users may still set the group, and some disks have no owners or modes.
	for (const change of [
		() => fchownSync(descriptor, -1, gid),
		() => fchownSync(descriptor, uid, -1),
		() => fchmodSync(descriptor, mode),
	]) {
		try {
			change();
		} catch (error) {
			if (!['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error) ?? '')) throw error;
		}
	}
}

/**
 * Renames the temporary file `temp` over the target. If that is impossible, overwrites the target in place. That
 * happens if the target is bind-mounted into a container or, on Windows, is open in another program.
 */
function replace(target: string, temp: string, contents: string | Uint8Array): void {
	if (tryToRename(temp, target)) return;
	const descriptor = openSync(target, 'r+');
	try {
		writeFileSync(descriptor, contents);
		ftruncateSync(descriptor, Buffer.byteLength(contents));
		fsyncSync(descriptor);
	} finally {
		closeSync(descriptor);
	}
}

/** Returns false if the rename still fails after retries because the target is in use elsewhere. */
function tryToRename(temp: string, target: string): boolean {
	try {
		retryIfInUse(() => renameSync(temp, target));
		return true;
	} catch (error) {
		if (isInUse(error) && statOf(target)) return false;
		throw error;
	}
}

/** Calls `use` with a new temporary file that does not outlast the call. It lies beside `file` if `place` is unset. */
function withTemp(
	file: string,
	place: string | undefined,
	use: (descriptor: number, temp: string, target: string) => void,
): void {
	const target = linkTarget(file);
	const temp =
		place ?? inFolder(path.dirname(target), `.nowruz-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
	try {
		const descriptor = openSync(temp, 'wx');
		try {
			use(descriptor, temp, target);
		} finally {
			closeSync(descriptor);
			if (existsSync(temp)) rmSync(temp, {force: true});
		}
	} catch (error) {
		throw fileError(file, 'write', error);
	}
}

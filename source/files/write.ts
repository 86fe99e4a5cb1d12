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
import {codeOf, fileError, isMisread, NOT_UTF8} from './file-error.js';
import type {Lock} from './lock.js';
import {endsInSlash, inFolder, isFolder, isStream, linkTarget, statOf} from './paths.js';
import type {ProtectedFiles} from './protected-files.js';
import {writeStream} from './streams.js';
import {isInUse, patiently} from './waiting.js';

/** A folder that has taken a trial file is not tried again for this long, which spares a batch of small gardens. */
const TRIAL_HOLDS_MS = 200;
let lastTrial = {folder: '', at: 0};
/** The places that `writeWhole` has put a file in. */
const written = new Set<string>();

export function isOwnWriting(file: string): boolean {
	return written.has(linkTarget(file));
}

/** Throws unless `file` can be written and is none of `inputs`. It leaves no trace. */
export function ensureWritable(file: string, inputs?: ProtectedFiles): void {
	if (isStream(file)) return;
	if (inputs?.has(file)) {
		throw new InputError(`${file}: will not write over an input; choose another path`);
	}

	if (isFolder(file) || endsInSlash(file)) throw new InputError(`${file}: cannot write: it is a folder`);
	ensureNameable(file);
	const folder = path.dirname(linkTarget(file));
	const isTried = lastTrial.folder === folder && performance.now() - lastTrial.at < TRIAL_HOLDS_MS;
	if (!isTried) {
		withDraft(file, undefined, () => undefined);
		lastTrial = {folder, at: performance.now()};
	}

	try {
		if (statSync(file, {throwIfNoEntry: false})) accessSync(file, constants.W_OK);
	} catch (error) {
		throw fileError(file, 'write', error);
	}
}

/** Throws if writing would make a file of another name than was asked for, or one that other programs cannot open. */
function ensureNameable(file: string): void {
	// Only the names that would be made matter, so the look ends at the first folder that is there.
	for (let place = file; place !== path.dirname(place) && !statOf(place); place = path.dirname(place)) {
		const name = path.basename(place);
		const treeError = isMisread(name) ? NOT_UTF8 : system.errorInName(name);
		if (treeError) throw new InputError(`${file}: cannot write: ${treeError}`);
	}
}

export function ensureFolder(folder: string): void {
	ensureNameable(folder);
	try {
		mkdirSync(folder, {recursive: true});
	} catch (error) {
		throw fileError(folder, 'write', error);
	}
}

export type WriteOptions = {
	/** The file's lock, if that is held. */
	lock?: Lock;
	/** The file gets this owner and mode, and not its old ones. */
	like?: Stats;
	/** It is called when the new contents are on the disk, and the old ones still are. */
	beforeReplacing?(): void;
};

/**
 * Writes a whole file or leaves the old one as it was. Through a link, it writes the link's target.
 * The write-file-atomic package is not used because it takes a short write, as on a full disk, for a whole one.
 */
export function writeWhole(file: string, contents: string | Uint8Array, options: WriteOptions = {}): void {
	const {lock, like, beforeReplacing} = options;
	if (isStream(file)) throw new InputError(`${file}: cannot write: it is not a file`);
	withDraft(file, lock?.draft, (descriptor, draft, target) => {
		const old = like ?? statOf(target);
		if (old) takeOwnerAndMode(descriptor, old);
		writeFileSync(descriptor, contents);
		fsyncSync(descriptor);
		if (lock?.isBroken) throw new Error('another process has taken its lock');
		beforeReplacing?.();
		written.add(target);
		replace(target, draft, contents);
	});
}

/** Writes to whatever the user has named: a file, stdout, a pipe or a device. */
export async function writeOutput(output: string, contents: string | Uint8Array): Promise<void> {
	if (isStream(output)) await writeStream(output, contents);
	else writeWhole(output, contents);
}

function takeOwnerAndMode(descriptor: number, {uid, gid, mode}: Stats): void {
	// Only root may give a file away. Others may still keep its group, and some disks have neither owners nor modes.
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
 * A file cannot be replaced if it is mounted by itself, as into a container, or on Windows while another program has it
 * open. Then it is written where it lies.
 */
function replace(target: string, draft: string, contents: string | Uint8Array): void {
	if (tryToRename(draft, target)) return;
	const descriptor = openSync(target, 'r+');
	try {
		writeFileSync(descriptor, contents);
		ftruncateSync(descriptor, Buffer.byteLength(contents));
		fsyncSync(descriptor);
	} finally {
		closeSync(descriptor);
	}
}

/** Returns false if the target stays in use. */
function tryToRename(draft: string, target: string): boolean {
	try {
		patiently(() => renameSync(draft, target));
		return true;
	} catch (error) {
		if (isInUse(error) && statOf(target)) return false;
		throw error;
	}
}

/** Opens a new file, at `place` or beside the one that `file` leads to, and removes it afterwards if it is still there. */
function withDraft(
	file: string,
	place: string | undefined,
	use: (descriptor: number, draft: string, target: string) => void,
): void {
	const target = linkTarget(file);
	const draft =
		place ?? inFolder(path.dirname(target), `.nowruz-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
	try {
		const descriptor = openSync(draft, 'wx');
		try {
			use(descriptor, draft, target);
		} finally {
			closeSync(descriptor);
			if (existsSync(draft)) rmSync(draft, {force: true});
		}
	} catch (error) {
		throw fileError(file, 'write', error);
	}
}

import {
	accessSync,
	closeSync,
	constants,
	fchmodSync,
	fsyncSync,
	mkdirSync,
	openSync,
	renameSync,
	rmSync,
	statSync,
	writeFileSync,
} from 'node:fs';
import path from 'node:path';
import {InputError} from '../garden/errors.js';
import {fileError} from './file-error.js';
import {isFolder, isSameFile, isStdout, isStream, linkTarget, statOf} from './paths.js';

/** Throws unless `file` can be written and is none of `inputs`. It leaves no trace. */
export function ensureWritable(file: string, inputs: string[]): void {
	if (isStream(file)) return;
	if (inputs.some(input => isSameFile(input, file))) {
		throw new InputError(`${file}: will not write over an input; choose another path`);
	}

	if (isFolder(file) || file.endsWith(path.sep)) throw new InputError(`${file}: cannot write: it is a folder`);
	withDraft(file, () => {
		if (statSync(file, {throwIfNoEntry: false})) accessSync(file, constants.W_OK);
	});
}

export function ensureFolder(folder: string): void {
	try {
		mkdirSync(folder, {recursive: true});
	} catch (error) {
		throw fileError(folder, 'write', error);
	}
}

/**
 * Writes a whole file or leaves the old one as it was. Through a link, it writes the link's target.
 * The write-file-atomic package is not used because it takes a short write, as on a full disk, for a whole one.
 */
export function writeWhole(file: string, contents: string | Uint8Array): void {
	if (isStdout(file)) {
		process.stdout.write(contents);
	} else if (isStream(file)) {
		try {
			writeFileSync(file, contents, {flag: 'a'});
		} catch (error) {
			throw fileError(file, 'write', error);
		}
	} else {
		withDraft(file, (descriptor, draft, target) => {
			const old = statOf(target);
			if (old) fchmodSync(descriptor, old.mode);
			writeFileSync(descriptor, contents);
			fsyncSync(descriptor);
			renameSync(draft, target);
		});
	}
}

/** Opens a new file beside the one that `file` leads to, and removes it afterwards if it is still there. */
function withDraft(file: string, use: (descriptor: number, draft: string, target: string) => void): void {
	const target = linkTarget(file);
	const draft = path.join(path.dirname(target), `.nowruz-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
	try {
		const descriptor = openSync(draft, 'wx');
		try {
			use(descriptor, draft, target);
		} finally {
			closeSync(descriptor);
			rmSync(draft, {force: true});
		}
	} catch (error) {
		throw fileError(file, 'write', error);
	}
}

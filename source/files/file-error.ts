import {InputError, messageOf, ParseError} from '../basics/errors.js';

const CAUSES: Record<string, string> = {
	EACCES: 'permission denied',
	EBADF: 'it is not open for that',
	EBUSY: 'another program is using it',
	EDQUOT: 'the disk quota is used up',
	EEXIST: 'a file is in the way',
	EFBIG: 'the file would be too large',
	EISDIR: 'it is a folder',
	ELOOP: 'its links go round in a loop',
	ENAMETOOLONG: 'the name is too long',
	ENOSPC: 'the disk is full',
	ENOTDIR: 'part of its path is not a folder',
	EPERM: 'permission denied',
	EROFS: 'the disk is read-only',
};

export const NOT_UTF8 = 'its name is not UTF-8; rename it, or use < and > with "-"';

/** Node.js decodes each byte of a name that is not UTF-8 as U+FFFD, and so cannot open that file. */
export function hasInvalidUtf8(file: string): boolean {
	return file.includes('\ufffd');
}

export function ensureWorkingFolder(): void {
	try {
		process.cwd();
	} catch {
		throw new InputError('the working folder has been deleted; cd to one that exists');
	}
}

export function codeOf(error: unknown): string | undefined {
	return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Converts any failure to read or write a file into a one-line error that names the file. */
export function fileError(file: string, action: 'read' | 'write', error: unknown): InputError {
	const name = file === '-' ? 'stdin' : file;
	if (error instanceof ParseError) return new InputError(`${name}: ${error.message}`);
	if (error instanceof InputError) return error;
	const absent = action === 'read' ? 'no such file' : 'its folder does not exist';
	const missing = hasInvalidUtf8(file) ? NOT_UTF8 : absent;
	const cause = codeOf(error) === 'ENOENT' ? missing : (CAUSES[codeOf(error) ?? ''] ?? messageOf(error));
	return new InputError(`${name}: cannot ${action}: ${cause}`);
}

/** Calls `use`, and converts anything that it throws with `fileError`. */
export function withFileErrors<Result>(file: string, action: 'read' | 'write', use: () => Result): Result {
	try {
		return use();
	} catch (error) {
		throw fileError(file, action, error);
	}
}

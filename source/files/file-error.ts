import {InputError, messageOf, ParseError} from '../garden/errors.js';

const CAUSES: Record<string, string> = {
	EACCES: 'permission denied',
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

export function codeOf(error: unknown): string | undefined {
	return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Puts any failure to read or write a file into one line that names the file. */
export function fileError(file: string, action: 'read' | 'write', error: unknown): InputError {
	const name = file === '-' ? 'stdin' : file;
	if (error instanceof ParseError) return new InputError(`${name}: ${error.message}`);
	if (error instanceof InputError) return error;
	const missing = action === 'read' ? 'no such file' : 'its folder does not exist';
	const cause = codeOf(error) === 'ENOENT' ? missing : (CAUSES[codeOf(error) ?? ''] ?? messageOf(error));
	return new InputError(`${name}: cannot ${action}: ${cause}`);
}

// Series of files that share a name: NAME, NAME-2, NAME-3 and so on.
import {ifPossible} from '../basics/errors.js';
import {bytesAt} from './existing.js';
import {statOf, unusedPath} from './paths.js';
import {type WriteOptions, writeWhole} from './write.js';

/** The search for numbered files ends after this many consecutive numbers that have no file. */
const LONGEST_GAP = 20;

export function numberedFiles(first: string): string[] {
	const files: string[] = [];
	for (let number = 1, last = 0; number <= last + LONGEST_GAP; number++) {
		const file = number === 1 ? first : `${first}-${number}`;
		if (!statOf(file)?.isFile()) continue;
		files.push(file);
		last = number;
	}

	return files;
}

/** Finds a file in the series `first`, `first-2`... that equals `read()`. Only files of `size` bytes are compared. */
export function findNumberedCopy(first: string, size: number | undefined, read: () => Uint8Array): string | undefined {
	const isCopy = (file: string): boolean => statOf(file)?.size === size && Buffer.compare(bytesAt(file), read()) === 0;
	return numberedFiles(first).find(file => ifPossible(() => isCopy(file)));
}

/** Returns a file in the series `first`, `first-2`... that holds `bytes`. If none does, writes the first free name. */
export function writeNumbered(first: string, bytes: Uint8Array, options: WriteOptions): string {
	const same = findNumberedCopy(first, bytes.length, () => bytes);
	if (same) return same;
	const file = unusedPath(first);
	writeWhole(file, bytes, options);
	return file;
}

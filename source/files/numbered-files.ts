// Files that are kept under one name and a number: NAME, NAME-2, NAME-3 and so on.
import {bytesAt} from './existing.js';
import {statOf} from './paths.js';

/** The search for them ends after so many numbers in a row that have no file. */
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

/** The numbered file that has some contents already. Those are read only if a file has their size. */
export function findNumberedCopy(first: string, size: number | undefined, read: () => Uint8Array): string | undefined {
	return numberedFiles(first).find(file => {
		try {
			return statOf(file)?.size === size && Buffer.compare(bytesAt(file), read()) === 0;
		} catch {
			return false;
		}
	});
}

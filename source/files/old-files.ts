// An "old file" is a backup of contents that a save has replaced. They are named NAME.old, NAME.old-2 and so on.
import {constants, copyFileSync, renameSync, type Stats} from 'node:fs';
import type {Garden} from '../garden/garden.js';
import {bestMazeAmong, bytesAt, type MazeWithPath} from './existing.js';
import {findNumberedCopy, numberedFiles, writeNumbered} from './numbered-files.js';
import {statOf, unusedPath} from './paths.js';
import {isInUse, retryIfInUse} from './waiting.js';

/** Renames a file to its next free `.old` name, unless a backup has the same bytes. Returns the backup's path. */
export function moveToOld(file: string): string {
	const same = findNumberedCopy(`${file}.old`, statOf(file)?.size, () => bytesAt(file));
	if (same) return same;
	const old = unusedPath(`${file}.old`);
	try {
		retryIfInUse(() => renameSync(file, old));
	} catch (error) {
		// A file in use cannot be renamed and will be overwritten in place, so it is copied.
		if (!isInUse(error)) throw error;
		copyFileSync(file, old, constants.COPYFILE_EXCL);
	}

	return old;
}

/** Writes bytes, such as a zip entry's, to a `.old` backup of `file`, which gets the owner and mode of `like`. */
export function writeAsOld(file: string, bytes: Uint8Array, like?: Stats): string {
	return writeNumbered(`${file}.old`, bytes, {like});
}

export function bestOldMaze(file: string, garden: Garden): MazeWithPath | undefined {
	return bestMazeAmong(numberedFiles(`${file}.old`), garden);
}

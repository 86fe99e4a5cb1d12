// The files that were in a maze's way and have been moved aside: NAME.old, NAME.old-2 and so on.
import type {Stats} from 'node:fs';
import type {Garden} from '../garden/garden.js';
import {bestMazeAmong, bytesAt, type FoundMaze} from './existing.js';
import {statOf, unusedPath} from './paths.js';
import {writeWhole} from './write.js';

/** The search for them ends after so many numbers in a row that have no file. */
const LONGEST_GAP = 20;

function oldFilesOf(file: string): string[] {
	const files: string[] = [];
	for (let number = 1, last = 0; number <= last + LONGEST_GAP; number++) {
		const old = `${file}.old${number === 1 ? '' : `-${number}`}`;
		if (!statOf(old)?.isFile()) continue;
		files.push(old);
		last = number;
	}

	return files;
}

function holds(file: string, bytes: Uint8Array): boolean {
	try {
		return statOf(file)?.size === bytes.length && Buffer.compare(bytesAt(file), bytes) === 0;
	} catch {
		return false;
	}
}

/** Keeps some bytes in a new old file of `file`, unless one has those very bytes already. Returns the old file's path. */
export function keepAsOld(file: string, bytes: Uint8Array, like?: Stats): string {
	const same = oldFilesOf(file).find(old => holds(old, bytes));
	const old = same ?? unusedPath(`${file}.old`);
	if (!same) writeWhole(old, bytes, {like});
	return old;
}

export function bestOldMaze(file: string, garden: Garden): FoundMaze | undefined {
	return bestMazeAmong(oldFilesOf(file), garden);
}

import {fileURLToPath} from 'node:url';
import {InputError, InvalidMazeError} from '../basics/errors.js';
import {formatErrorIn} from '../garden/check.js';
import type {Garden} from '../garden/garden.js';
import {GardenReader} from '../garden/parse-garden.js';
import {MazeReader, type ParsedMaze} from '../garden/parse-maze.js';
import {fileError, withFileErrors} from './file-error.js';
import {isStream, statOf} from './paths.js';
import {ProtectedFiles} from './protected-files.js';
import {chunksOf, splitZipPath} from './storage.js';

/** The garden that opens when no file is named. */
export const BUNDLED_GARDEN = fileURLToPath(new URL('../../fixtures/meadow.txt', import.meta.url));

const inputs = new ProtectedFiles();

/** Whether this process has read a garden or a maze from `file`. */
export function wasReadAsInput(file: string): boolean {
	return inputs.has(file);
}

/** Reads a garden from a file, or from stdin for `-`. Reading stops at the first error. */
export async function readGarden(file: string): Promise<Garden> {
	inputs.add(file);
	try {
		const reader = new GardenReader();
		for await (const chunk of chunksOf(file)) reader.push(chunk);
		return reader.end();
	} catch (error) {
		throw fileError(file, 'read', error);
	}
}

/** Whether `file` now holds a different grid from `garden`, or is no garden at all. False if the file was deleted. */
export async function hasGardenChanged(file: string, garden: Garden): Promise<boolean> {
	if (isStream(file) || !(statOf(file) ?? splitZipPath(file))) return false;
	const now = await readGarden(file).catch(() => undefined);
	return now?.columns !== garden.columns || Buffer.compare(now.cells, garden.cells) !== 0;
}

/** The most bytes read as a maze: enough for UTF-16 with spaces between cells, or for any contest garden's maze. */
export function largestMazeFile(garden: Garden): number {
	return 8 * garden.cells.length + 2 ** 21;
}

export async function readMazeBytes(file: string, garden: Garden): Promise<Uint8Array> {
	const chunks: Uint8Array[] = [];
	let size = 0;
	try {
		for await (const chunk of chunksOf(file)) {
			chunks.push(chunk);
			size += chunk.length;
			if (size <= largestMazeFile(garden)) continue;
			throw new InputError(`${file}: far too large for a maze of a ${garden.rows}x${garden.columns} garden`);
		}
	} catch (error) {
		throw fileError(file, 'read', error);
	}

	return Buffer.concat(chunks);
}

/** If the judge would reject the file's format, `formatError` says why. `warning` says the same and names the file. */
export type MazeFile = ParsedMaze & {formatError?: string; warning?: string};

/** Reads a maze leniently: a tree error or a format error is returned, not thrown. */
export async function readMaze(file: string, garden: Garden, reader = new MazeReader(garden)): Promise<MazeFile> {
	const bytes = await readMazeBytes(file, garden);
	inputs.add(file);
	const read = withFileErrors(file, 'read', () => reader.push(bytes).end());
	const formatError = formatErrorIn(garden, bytes);
	const warning = formatError && `the judge would refuse ${file} as it is written: ${formatError}`;
	return {...read, formatError, warning};
}

/** Reads the maze that a run continues from. Throws if it has a tree error. */
export async function readStart(file: string, garden: Garden): Promise<MazeFile> {
	const read = await readMaze(file, garden);
	if (read.treeError)
		throw new InvalidMazeError(
			`${file}: cannot go on from an invalid maze: ${read.treeError.reason}; or let nowruz-tui repair mend it`,
		);
	return read;
}

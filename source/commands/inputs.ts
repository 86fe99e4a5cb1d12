import {beginsLikeGarden, listGardens} from '../files/folders.js';
import {readGarden} from '../files/read.js';
import {ensureWritable} from '../files/write.js';
import {InputError} from '../garden/errors.js';
import type {Garden} from '../garden/garden.js';
import {sizeNote} from '../garden/parse-garden.js';
import {warn} from './output.js';

/** Reads a garden, with a note on stderr if it is larger than the contest's. */
export async function loadGarden(file: string): Promise<Garden> {
	const garden = await readGarden(file);
	const note = sizeNote(garden);
	if (note) warn(`note: ${file}: ${note}`);
	return garden;
}

export function gardensIn(paths: string[]): string[] {
	const {files, skipped} = listGardens(paths);
	for (const file of skipped) warn(`skipped ${file}: it does not look like a garden`);
	return files;
}

/** Throws, before any work is done, unless `file` can take an output. Without `force`, no garden is replaced. */
export function ensureDestination(file: string, inputs: string[], force = false): void {
	ensureWritable(file, inputs);
	if (!force && beginsLikeGarden(file)) {
		throw new InputError(`${file}: it holds a garden; choose another path, or --force replaces it`);
	}
}

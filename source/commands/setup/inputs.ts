import {InputError} from '../../basics/errors.js';
import {sniffGridKind} from '../../files/folders.js';
import {isStream, stampOf, statOf} from '../../files/paths.js';
import type {ProtectedFiles} from '../../files/protected-files.js';
import {hasGardenChanged, readGarden} from '../../files/read.js';
import {isArchive} from '../../files/storage.js';
import {ensureWritable} from '../../files/write.js';
import type {Garden} from '../../garden/garden.js';
import {sizeNote} from '../../garden/parse-garden.js';
import {warn} from '../shell/output.js';

/** Reads a garden, with a note on stderr if it is larger than the contest allows. */
export async function loadGarden(file: string): Promise<Garden> {
	const garden = await readGarden(file);
	const note = sizeNote(garden);
	if (note) warn(`note: ${file}: ${note}`);
	return garden;
}

/** Throws, before any work is done, unless `file` can take a maze. Without `force`, no garden or zip is replaced. */
export async function ensureDestination(file: string, inputs: ProtectedFiles, force = false): Promise<void> {
	ensureWritable(file, inputs);
	if (force || !statOf(file) || isStream(file)) return;
	if (isArchive(file)) throw new InputError(`${file}: it is a zip; --zip adds to it, or --force replaces it`);
	if ((await sniffGridKind(file)) === 'garden') {
		throw new InputError(`${file}: it holds a garden; choose another path, or --force replaces it`);
	}
}

/** Warns if the garden's file now holds another garden. `stamp` is the stamp that the file had before it was read. */
export async function warnIfChanged(input: string, stamp: string, garden: Garden): Promise<void> {
	if (stampOf(input) !== stamp && (await hasGardenChanged(input, garden)))
		warn(`warning: ${input} has changed during the run, and the maze is for the garden as it was before`);
}

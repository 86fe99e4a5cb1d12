// Where compiled programs are kept between commands. Any file there may be deleted at any time.
import {accessSync, constants, mkdirSync, mkdtempSync, rmSync, utimesSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {ifPossible} from '../../../basics/errors.js';
import {pathsIn, statOf} from '../../../files/paths.js';
import {system} from '../../../system/system.js';

const UNUSED_MS = 7 * 24 * 3600 * 1000;

/** A temporary cache, used when the user's cache folder is not writable. */
let tempCache: string | undefined;

function cacheFolder(): string {
	try {
		const folder = path.resolve(system.cacheFolder(), 'nowruz-tui', 'programs');
		mkdirSync(folder, {recursive: true});
		accessSync(folder, constants.W_OK);
		return folder;
	} catch {
		if (tempCache === undefined) process.on('exit', () => rmSync(tempCache as string, {recursive: true, force: true}));
		tempCache ??= mkdtempSync(path.resolve(tmpdir(), 'nowruz-'));
		return tempCache;
	}
}

/** The cache path for a name, and whether the file exists. Touches the file, so that `removeUnused` keeps it. */
export function cached(name: string): {file: string; isThere: boolean} {
	const file = path.join(cacheFolder(), name);
	ifPossible(() => utimesSync(file, new Date(), new Date()));
	return {file, isThere: statOf(file) !== undefined};
}

export function removeUnused(): void {
	const unused = pathsIn(cacheFolder()).filter(file => Date.now() - (statOf(file)?.mtimeMs ?? 0) > UNUSED_MS);
	// Errors are ignored, since another nowruz process may have removed the file already, or be running it.
	for (const file of unused) ifPossible(() => rmSync(file));
}

// Where compiled programs are kept between commands. Any file there may be deleted at any time.
import {accessSync, constants, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {digestOf} from '../../../files/digest.js';
import {statOf} from '../../../files/paths.js';
import {writeWhole} from '../../../files/write.js';
import {system} from '../../../system/system.js';

const UNUSED_MS = 7 * 24 * 3600 * 1000;

let spare: string | undefined;

function cacheFolder(): string {
	try {
		const folder = path.resolve(system.cacheFolder(), 'nowruz-tui', 'programs');
		mkdirSync(folder, {recursive: true});
		accessSync(folder, constants.W_OK);
		return folder;
	} catch {
		spare ??= spareFolder();
		return spare;
	}
}

/** For a user who has no home to write in. */
function spareFolder(): string {
	const folder = mkdtempSync(path.resolve(tmpdir(), 'nowruz-'));
	process.on('exit', () => rmSync(folder, {recursive: true, force: true}));
	return folder;
}

/** The path for a name in the cache, and whether a file is there. Asking counts as using it. */
export function cached(name: string): {file: string; isThere: boolean} {
	const file = path.join(cacheFolder(), name);
	try {
		utimesSync(file, new Date(), new Date());
		return {file, isThere: true};
	} catch {
		return {file, isThere: false};
	}
}

/** The path of a file that holds this text. */
export function cachedText(text: string, extension: string): string {
	return cachedAs(digestOf(text) + extension, text);
}

export function cachedAs(name: string, text: string): string {
	const {file, isThere} = cached(name);
	if (!isThere || readFileSync(file, 'utf8') !== text) writeWhole(file, text);
	return file;
}

export function removeUnused(): void {
	const folder = cacheFolder();
	for (const file of readdirSync(folder).map(name => path.join(folder, name))) {
		try {
			if (Date.now() - (statOf(file)?.mtimeMs ?? 0) > UNUSED_MS) rmSync(file);
		} catch {
			// Another command has removed it, or is running it.
		}
	}
}

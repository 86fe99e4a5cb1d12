// Paths as people type, paste or drop them into a prompt, where no shell has been over them.
import {readdirSync} from 'node:fs';
import {homedir} from 'node:os';
import path from 'node:path';
import {system} from '../system/system.js';
import {endsInSlash, inFolder, isFolder} from './paths.js';

/** Takes off the quotes round a path or the backslashes in it, and puts the home folder for `~`. */
export function readTypedPath(typed: string): string {
	const text = typed.trim();
	const [, quote, inner] = /^(['"])(.*)\1$/s.exec(text) ?? [];
	const plain = quote === "'" ? inner.replaceAll("'\\''", "'") : (inner ?? system.unescapePath(text));
	return plain.replace(/^~(?=[\\/]|$)/, () => homedir());
}

/** The file that a path means, if it may be that of a folder: there the file is called `name`. */
export function fileOrIn(place: string, name: string): string {
	return isFolder(place) || endsInSlash(place) ? inFolder(place, name) : place;
}

/** What Tab adds to the start of a path: as much as all the names that begin so have in common. */
export function completionOf(typed: string): string {
	const start = readTypedPath(`${typed}.`).slice(0, -1);
	const [folder, stub] =
		start === '' || endsInSlash(start) ? [start || '.', ''] : [path.dirname(start), path.basename(start)];
	try {
		const names = readdirSync(folder).filter(name => name.startsWith(stub));
		const [first = stub] = names;
		if (names.length === 1) return first.slice(stub.length) + (isFolder(inFolder(folder, first)) ? path.sep : '');
		const rest = [...first.slice(stub.length)];
		while (!names.every(name => name.startsWith(stub + rest.join('')))) rest.pop();
		return rest.join('');
	} catch {
		return '';
	}
}

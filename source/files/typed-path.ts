// Paths that are typed, pasted or dropped into a prompt, and so have not been processed by a shell.
import {readdirSync} from 'node:fs';
import {homedir} from 'node:os';
import path from 'node:path';
import {ifPossible} from '../basics/errors.js';
import {system} from '../system/system.js';
import {endsInSlash, inFolder, isFolder} from './paths.js';

/** Removes a path's surrounding quotes or backslash escapes, and expands a leading `~`. */
export function readTypedPath(typed: string): string {
	const text = typed.trim();
	const [, quote, inner] = /^(['"])(.*)\1$/s.exec(text) ?? [];
	const plain = quote === "'" ? inner.replaceAll("'\\''", "'") : (inner ?? system.unescapePath(text));
	return plain.replace(/^~(?=[\\/]|$)/, () => homedir());
}

/** If `place` is a folder or ends in a slash, returns the path of `name` inside it. Otherwise returns `place`. */
export function fileOrIn(place: string, name: string): string {
	return isFolder(place) || endsInSlash(place) ? inFolder(place, name) : place;
}

/** The text that Tab appends to a partial path: the rest of the longest common prefix of the matching names. */
export function completionOf(typed: string): string {
	const start = readTypedPath(`${typed}.`).slice(0, -1);
	const [folder, stub] =
		start === '' || endsInSlash(start) ? [start || '.', ''] : [path.dirname(start), path.basename(start)];
	const names = ifPossible(() => readdirSync(folder))?.filter(name => name.startsWith(stub)) ?? [];
	const [first = stub] = names;
	if (names.length === 1) return first.slice(stub.length) + (isFolder(inFolder(folder, first)) ? path.sep : '');
	const rest = [...first.slice(stub.length)];
	while (!names.every(name => name.startsWith(stub + rest.join('')))) rest.pop();
	return rest.join('');
}

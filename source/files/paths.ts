import {
	closeSync,
	fstatSync,
	lstatSync,
	openSync,
	readdirSync,
	readlinkSync,
	readSync,
	realpathSync,
	type Stats,
	statSync,
} from 'node:fs';
import path from 'node:path';
import {ifPossible} from '../basics/errors.js';
import {system} from '../system/system.js';

const MOST_LINKS = 40;
/** The resolution of file timestamps is `fine` on most disks, and `coarse` on those that store whole seconds. */
const TIMESTAMP_RESOLUTION_MS = {fine: 50, coarse: 2000};

/** The path to pass to Node.js to open `file`, which differs for a Windows device such as NUL. */
export function pathToOpen(file: string): string {
	return system.deviceAt(file) ?? file;
}

/** Normalizes a name as a disk may when it compares names: macOS ignores case and Unicode normalization. */
export function foldName(name: string): string {
	return name.normalize('NFC').toLowerCase();
}

/** The stats of a path, following symbolic links, or undefined on any error. `-` is stdin. */
export function statOf(file: string): Stats | undefined {
	// Devices are skipped, since on Windows a stat of a named pipe would connect to the pipe.
	if (system.deviceAt(file) !== undefined) return undefined;
	return ifPossible(() => (file === '-' ? fstatSync(0) : statSync(file, {throwIfNoEntry: false})));
}

/** A string that changes whenever the file does. It is empty for a missing or empty file, and for a stream. */
export function stampOf(file: string): string {
	const stats = statOf(file);
	return stats?.size && !isStream(file) ? stampFrom(stats) : '';
}

export function stampFrom({ino, size, mtimeMs, ctimeMs}: Stats): string {
	return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Whether a file has changed so recently that a further change might not alter its stamp. */
export function isRecentlyChanged({mtimeMs = 0, ctimeMs = 0}: Partial<Stats> = {}): boolean {
	return (
		Math.abs(Date.now() - ctimeMs) <
		(mtimeMs % 1000 === 0 ? TIMESTAMP_RESOLUTION_MS.coarse : TIMESTAMP_RESOLUTION_MS.fine)
	);
}

/** The start of a regular file as Latin-1, or an empty string if it cannot be read. */
export function firstBytesOf(file: string): string {
	if (!statOf(file)?.isFile()) return '';
	const head = Buffer.alloc(256);
	let descriptor: number | undefined;
	try {
		descriptor = openSync(file, 'r');
		return head.toString('latin1', 0, readSync(descriptor, head));
	} catch {
		return '';
	} finally {
		if (descriptor !== undefined) closeSync(descriptor);
	}
}

/** The first of `wanted`, `wanted-2` and so on at which nothing exists, not even a dangling symbolic link. */
export function unusedPath(wanted: string): string {
	let file = wanted;
	for (let copy = 2; statOf(file) || linkTarget(file) !== realPlace(file); copy++) file = `${wanted}-${copy}`;
	return file;
}

/** The paths of a folder's entries. The list is empty if `folder` is not a readable folder. */
export function pathsIn(folder: string): string[] {
	return ifPossible(() => readdirSync(folder).map(name => path.join(folder, name))) ?? [];
}

/** The paths under a folder, nearest first, until there are over `most`. No hidden or linked subfolder is entered. */
export function pathsUnder(folder: string, most: number, skipped?: string): string[] {
	const found = new Set(pathsIn(folder));
	for (const each of found) {
		if (found.size > most) break;
		if (each === skipped || path.basename(each).startsWith('.')) continue;
		if (ifPossible(() => lstatSync(each))?.isDirectory()) for (const inside of pathsIn(each)) found.add(inside);
	}

	return [...found];
}

export function isFolder(file: string): boolean {
	return statOf(file)?.isDirectory() ?? false;
}

/** A backslash is a slash too, but only on Windows. */
export function endsInSlash(file: string): boolean {
	return file.endsWith('/') || file.endsWith(path.sep);
}

/** Like `path.join`, but does not simplify `a/..`, since that leads elsewhere if `a` is a symbolic link. */
export function inFolder(folder: string, name: string): string {
	if (![folder, name].some(part => part.split(/[\\/]/).includes('..'))) return path.join(folder, name);
	return endsInSlash(folder) ? folder + name : folder + path.sep + name;
}

/** A key that is equal for all paths to the same file, even if that file does not exist yet. */
export function identityOf(file: string): string {
	const device = system.deviceAt(file);
	if (device !== undefined) return device;
	// On Windows, inode numbers are too large for a JavaScript number, so they are read as bigints.
	const stats = ifPossible(() => (file === '-' ? fstatSync(0, {bigint: true}) : statSync(file, {bigint: true})));
	if (stats && stats.ino !== 0n) return `${stats.dev}:${stats.ino}`;
	if (file === '-') return file;
	return system.ignoresCase ? foldName(linkTarget(file)) : linkTarget(file);
}

export function isSameFile(first: string, second: string): boolean {
	return identityOf(first) === identityOf(second);
}

export function isStdout(file: string): boolean {
	return ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(file);
}

/** A stream is a device, a pipe or an inherited descriptor. It is written once, and never replaced or read back. */
export function isStream(file: string): boolean {
	if (system.deviceAt(file) !== undefined) return true;
	const stats = statOf(file);
	const isDescriptor = /^\/(dev\/(stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/.test(file);
	return isStdout(file) || isDescriptor || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/** Resolves the symbolic links among a path's folders, but leaves its last component as it is. */
export function realPlace(file: string): string {
	return ifPossible(() => path.join(realpathSync.native(path.dirname(file)), path.basename(file))) ?? file;
}

/** The path at which a chain of symbolic links from `file` ends, even if nothing is there yet. */
export function linkTarget(file: string): string {
	let target = realPlace(file);
	// Devices are skipped, since on Windows a stat of a named pipe would connect to the pipe.
	if (system.deviceAt(file) !== undefined) return target;
	try {
		for (let hops = 0; hops < MOST_LINKS && lstatSync(target, {throwIfNoEntry: false})?.isSymbolicLink(); hops++) {
			const next = readlinkSync(target);
			target = realPlace(path.isAbsolute(next) ? next : inFolder(path.dirname(target), next));
		}
	} catch {
		// A symbolic link that cannot be read is taken as the end of the chain.
	}

	return target;
}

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
import {system} from '../system/system.js';

const MOST_LINKS = 40;
/** A file may change again and keep its time for so long: on most disks, and on those that count whole seconds. */
const SAME_TIME_MS = {fine: 50, coarse: 2000};

/** The path by which Node.js opens what the user means by `file`. */
export function openable(file: string): string {
	return system.deviceAt(file) ?? file;
}

/** The same text for all names that a disk may take for one, as those of macOS ignore case and the form of accents. */
export function foldName(name: string): string {
	return name.normalize('NFC').toLowerCase();
}

/** What is at a path, through any links, or nothing if it cannot be seen. `-` is stdin. */
export function statOf(file: string): Stats | undefined {
	// To look at a named pipe on Windows is to connect to it.
	if (system.deviceAt(file) !== undefined) return undefined;
	try {
		return file === '-' ? fstatSync(0) : statSync(file, {throwIfNoEntry: false});
	} catch {
		return undefined;
	}
}

/** Text that changes whenever a file does. It is empty if the file is, or if there is none. */
export function stampOf(file: string): string {
	const stats = statOf(file);
	return stats?.size && !isStream(file) ? stampFrom(stats) : '';
}

export function stampFrom({ino, size, mtimeMs, ctimeMs}: Stats): string {
	return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Whether a file has changed so lately that it may change again and keep its stamp. */
export function isFresh({mtimeMs = 0, ctimeMs = 0}: Partial<Stats> = {}): boolean {
	return Math.abs(Date.now() - ctimeMs) < (mtimeMs % 1000 === 0 ? SAME_TIME_MS.coarse : SAME_TIME_MS.fine);
}

/** The start of an ordinary file, with a character for each byte. It is empty if that cannot be read. */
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

/** The path itself if nothing is there, not even a link, or else the first that is free with -2, -3 and so on after it. */
export function unusedPath(wanted: string): string {
	let file = wanted;
	for (let copy = 2; statOf(file) || linkTarget(file) !== realPlace(file); copy++) file = `${wanted}-${copy}`;
	return file;
}

/** The paths of what is in a folder. There are none if it is no folder, or cannot be read. */
export function pathsIn(folder: string): string[] {
	try {
		return readdirSync(folder).map(name => path.join(folder, name));
	} catch {
		return [];
	}
}

/** What is in a folder at any depth, nearest first, until there are more than `most`. Hidden folders are not entered. */
export function pathsUnder(folder: string, most: number, skipped?: string): string[] {
	const found = new Set(pathsIn(folder));
	for (const each of found) {
		if (found.size > most) break;
		if (each !== skipped && !path.basename(each).startsWith('.')) for (const inside of pathsIn(each)) found.add(inside);
	}

	return [...found];
}

export function isFolder(file: string): boolean {
	return statOf(file)?.isDirectory() ?? false;
}

/** Windows takes either slash. */
export function endsInSlash(file: string): boolean {
	return file.endsWith('/') || file.endsWith(path.sep);
}

/** `path.join` would cancel `link/..`, which the system takes to the folder above the link's target. */
export function inFolder(folder: string, name: string): string {
	if (![folder, name].some(part => part.split(/[\\/]/).includes('..'))) return path.join(folder, name);
	return endsInSlash(folder) ? folder + name : folder + path.sep + name;
}

/** The same text for every path that leads to one file, or to one place where none is yet. */
export function identityOf(file: string): string {
	const device = system.deviceAt(file);
	if (device !== undefined) return device;
	try {
		// Windows' file numbers do not fit in a double.
		const {dev, ino} = file === '-' ? fstatSync(0, {bigint: true}) : statSync(file, {bigint: true});
		if (ino !== 0n) return `${dev}:${ino}`;
	} catch {
		// Nothing is there.
	}

	if (file === '-') return file;
	return system.ignoresCase ? foldName(linkTarget(file)) : linkTarget(file);
}

export function isSameFile(first: string, second: string): boolean {
	return identityOf(first) === identityOf(second);
}

export function isStdout(file: string): boolean {
	return ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(file);
}

/** A device, a pipe or an inherited descriptor: something to write into once, and never to replace or read back. */
export function isStream(file: string): boolean {
	if (system.deviceAt(file) !== undefined) return true;
	const stats = statOf(file);
	const isDescriptor = /^\/(dev\/(stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/.test(file);
	return isStdout(file) || isDescriptor || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/** A path with the links among its folders followed, as the system follows them. Its last name stays. */
export function realPlace(file: string): string {
	try {
		return path.join(realpathSync.native(path.dirname(file)), path.basename(file));
	} catch {
		return file;
	}
}

/** Where a chain of links ends, even if nothing is there yet. */
export function linkTarget(file: string): string {
	let target = realPlace(file);
	// To look at a named pipe on Windows is to connect to it.
	if (system.deviceAt(file) !== undefined) return target;
	try {
		for (let hops = 0; hops < MOST_LINKS && lstatSync(target, {throwIfNoEntry: false})?.isSymbolicLink(); hops++) {
			const next = readlinkSync(target);
			target = realPlace(path.isAbsolute(next) ? next : inFolder(path.dirname(target), next));
		}
	} catch {
		// What cannot be seen ends the chain.
	}

	return target;
}

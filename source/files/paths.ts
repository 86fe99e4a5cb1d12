import {fstatSync, readlinkSync, realpathSync, type Stats, statSync} from 'node:fs';
import path from 'node:path';

const MOST_LINKS = 40;

/** What is at a path, through any links, or nothing if it cannot be seen. `-` is stdin. */
export function statOf(file: string): Stats | undefined {
	try {
		return file === '-' ? fstatSync(0) : statSync(file);
	} catch {
		return undefined;
	}
}

export function isFolder(file: string): boolean {
	return statOf(file)?.isDirectory() ?? false;
}

export function isSameFile(first: string, second: string): boolean {
	const [a, b] = [statOf(first), statOf(second)];
	if (a && b) return a.isFile() && a.dev === b.dev && a.ino === b.ino;
	return first !== '-' && second !== '-' && linkTarget(first) === linkTarget(second);
}

export function isStdout(file: string): boolean {
	return ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(file);
}

/** A device, a pipe or an inherited descriptor: something to write into once, and never to replace or read back. */
export function isStream(file: string): boolean {
	const stats = statOf(file);
	const isDescriptor = /^\/(dev\/(stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/.test(file);
	return isStdout(file) || isDescriptor || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/** Where a chain of links ends, even if nothing is there yet. */
export function linkTarget(file: string): string {
	let target = path.resolve(file);
	try {
		for (let hops = 0; hops < MOST_LINKS; hops++) {
			const folder = realpathSync(path.dirname(target));
			target = path.join(folder, path.basename(target));
			target = path.resolve(folder, readlinkSync(target));
		}
	} catch {
		// It is not a link, so the chain ends here.
	}

	return target;
}

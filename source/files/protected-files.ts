import {identityOf, isSameFile} from './paths.js';
import {splitZipPath} from './storage.js';

/** The files that a command reads and so must never overwrite. Each is recognized under any path that leads to it. */
export class ProtectedFiles {
	readonly #byIdentity = new Map<string, string>();

	constructor(files: string[] = []) {
		for (const file of files) this.add(file);
	}

	add(file: string): void {
		const place = splitZipPath(file)?.zip ?? file;
		this.#byIdentity.set(identityOf(place), place);
	}

	has(file: string): boolean {
		// A match is checked again below, since a new file may reuse the inode of an input that has been replaced.
		const input = this.#byIdentity.get(identityOf(file));
		return input !== undefined && isSameFile(input, file);
	}
}

import {identityOf, isSameFile} from './paths.js';
import {splitZipPath} from './storage.js';

/** The files that a command reads, and so must never overwrite, by any path. */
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
		// If another program has replaced an input, the disk may reuse its inode for any new file.
		const input = this.#byIdentity.get(identityOf(file));
		return input !== undefined && isSameFile(input, file);
	}
}

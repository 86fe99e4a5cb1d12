import {identityOf, isSameFile} from './paths.js';
import {placeInArchive} from './storage.js';

/** The files that a command reads, and so must never write over, by whatever path. */
export class ProtectedFiles {
	readonly #byIdentity = new Map<string, string>();

	constructor(files: string[] = []) {
		for (const file of files) this.add(file);
	}

	add(file: string): void {
		const place = placeInArchive(file)?.zip ?? file;
		this.#byIdentity.set(identityOf(place), place);
	}

	has(file: string): boolean {
		// Once an input has been replaced from outside, the disk may give its identity to any new file.
		const input = this.#byIdentity.get(identityOf(file));
		return input !== undefined && isSameFile(input, file);
	}
}

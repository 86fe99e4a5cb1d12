import {identityOf} from './paths.js';
import {placeInArchive} from './storage.js';

/** The files that a command reads, and so must never write over, by whatever path. */
export class ProtectedFiles {
	readonly #identities = new Set<string>();

	constructor(files: string[] = []) {
		for (const file of files) this.add(file);
	}

	add(file: string): void {
		this.#identities.add(identityOf(placeInArchive(file)?.zip ?? file));
	}

	has(file: string): boolean {
		return this.#identities.has(identityOf(file));
	}
}

import {mkdtempSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {writeWhole} from '../../files/write.js';
import {system} from '../../system/system.js';

/** Writes mazes to temporary files, so that a printed command can name them. */
export class TemporaryMazeFiles {
	#folder?: string;
	#count = 0;

	write(maze: string | Uint8Array): string {
		this.#folder ??= mkdtempSync(path.join(tmpdir(), 'nowruz-'));
		const file = path.join(this.#folder, `${++this.#count}.out`);
		writeWhole(file, maze);
		return file;
	}
}

export function commandLineOf(words: string[]): string {
	return `nowruz-tui ${words.map(system.shellWord).join(' ')}`;
}

/** Returns a path in a form that cannot be mistaken for a flag on a command line. */
export function argumentFor(file: string): string {
	return /^-./.test(file) ? `./${file}` : file;
}

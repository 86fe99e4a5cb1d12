import {isSameFile} from '../../files/paths.js';
import {PolledFile} from '../../files/polled-file.js';
import type {Garden} from '../../garden/garden.js';
import {isSameMaze} from '../../garden/parse-maze.js';
import type {Candidate} from './candidate.js';

/** A garden's maze files. Whether a maze is saved is never stored, but always derived from what these hold. */
export class MazeFiles {
	readonly output: PolledFile;
	/** The output, the mazes named on the command line, and the copies and drafts that we have written. */
	readonly files: PolledFile[] = [];
	readonly #garden: Garden;

	constructor(garden: Garden, output: string) {
		this.#garden = garden;
		this.output = new PolledFile(output, garden);
	}

	add(path: string): PolledFile {
		const known = [this.output, ...this.files].find(file => file.path === path || isSameFile(file.path, path));
		const file = known ?? new PolledFile(path, this.#garden);
		if (!this.files.includes(file)) this.files.push(file);
		return file;
	}

	/** The files that hold exactly this maze. A candidate that is in any file is not lost by quitting. */
	filesHolding(candidate: Candidate): PolledFile[] {
		// The leaves are compared first, since reading a running solver's maze makes a copy.
		return this.files.filter(
			({held}) =>
				held &&
				candidate.hasMaze &&
				(held.treeError ? 0 : held.maze.leaves) === candidate.leaves &&
				isSameMaze(held, candidate),
		);
	}

	/** A file that holds the maze in the judge's format, preferably the output. */
	fileOf(candidate: Candidate): PolledFile | undefined {
		const clean = this.filesHolding(candidate).filter(file => !file.held?.formatError && !file.isStream);
		return clean.includes(this.output) ? this.output : clean[0];
	}

	isInOutput(candidate: Candidate): boolean {
		return this.fileOf(candidate) === this.output;
	}

	/** A maze is "saved" once it is in the output. An edited maze may be only a draft, so it is "saved" in any file. */
	labelOf(candidate: Candidate): 'saved' | 'in a file' | 'unsaved' {
		const file = this.fileOf(candidate);
		if (!file) return 'unsaved';
		return file === this.output || candidate.kind === 'edited' ? 'saved' : 'in a file';
	}
}

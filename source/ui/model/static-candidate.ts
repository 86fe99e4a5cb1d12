import type {PolledFile} from '../../files/polled-file.js';
import type {MazeFile} from '../../files/read.js';
import type {Maze} from '../../garden/maze.js';
import type {TreeError} from '../../garden/tree.js';

/** A candidate that no solver is changing. Its maze may be invalid. */
export abstract class StaticCandidate {
	abstract readonly hasMaze: boolean;
	abstract readonly state: MazeFile;

	get maze(): Maze {
		return this.state.maze;
	}

	get treeError(): TreeError | undefined {
		return this.state.treeError;
	}

	get formatError(): string | undefined {
		return this.state.formatError;
	}

	get leaves(): number {
		return this.treeError ? 0 : this.maze.leaves;
	}
}

/** The last maze that a file has held, which is kept even if the file is deleted or half written. */
export class FileCandidate extends StaticCandidate {
	readonly kind = 'file';
	readonly hasMaze = true;
	readonly file: PolledFile;
	name: string;
	state: MazeFile;
	/** The best maze in this file that has been overwritten by a worse one. */
	overwritten?: FileCandidate;

	constructor(name: string, file: PolledFile, state: MazeFile) {
		super();
		this.name = name;
		this.file = file;
		this.state = state;
	}

	get isInFile(): boolean {
		return this.file.held === this.state;
	}
}

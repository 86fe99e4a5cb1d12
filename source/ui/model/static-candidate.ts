import type {PolledFile} from '../../files/polled-file.js';
import type {MazeFile} from '../../files/read.js';
import type {Maze} from '../../garden/maze.js';
import type {TreeError} from '../../garden/tree.js';

/** Work that is one maze at a time, valid or not, and that no solver is changing. */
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

/** The last maze that a file has held. It outlasts the file's being deleted or half written. */
export class FileCandidate extends StaticCandidate {
	readonly kind = 'file';
	readonly hasMaze = true;
	readonly file: PolledFile;
	name: string;
	state: MazeFile;
	/** The best of the mazes that the file has lost to worse ones. */
	former?: FileCandidate;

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

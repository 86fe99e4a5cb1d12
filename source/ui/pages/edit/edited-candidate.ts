import {isSameMaze, type ParsedMaze} from '../../../garden/parse-maze.js';
import {StaticCandidate} from '../../model/static-candidate.js';
import {type CellPosition, Editor} from './editor.js';

/** A maze that has been edited by hand. It keeps its editor, so that the work can be taken up again. */
export class EditedCandidate extends StaticCandidate {
	readonly kind = 'edited';
	readonly name = 'by hand';
	readonly editor: Editor;
	readonly #start: ParsedMaze;

	constructor(start: ParsedMaze, cursor: CellPosition) {
		super();
		this.editor = new Editor(start, cursor);
		this.#start = this.state;
	}

	get state(): ParsedMaze {
		return this.editor.state;
	}

	/** An empty garden that is as it began is no maze. */
	get hasMaze(): boolean {
		return this.maze.size > 0 || this.hasEdits;
	}

	/** It differs from the maze that it began as. */
	get hasEdits(): boolean {
		return !isSameMaze(this.state, this.#start);
	}
}

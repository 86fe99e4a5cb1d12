import {isSameMaze, type ParsedMaze} from '../../../garden/parse-maze.js';
import {StaticCandidate} from '../../model/static-candidate.js';
import {type CellPosition, Editor} from './editor.js';

/** A maze that is edited by hand. It keeps its editor, so that editing can resume with the undo history. */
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

	/** False while the garden is empty and has not been edited. */
	get hasMaze(): boolean {
		return this.maze.size > 0 || this.hasEdits;
	}

	get hasEdits(): boolean {
		return !isSameMaze(this.state, this.#start);
	}
}

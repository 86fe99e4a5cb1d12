import {clamp} from '../../../basics/numbers.js';
import {effectOfToggling} from '../../../garden/effect.js';
import type {Area, Cell} from '../../../garden/garden.js';
import type {Maze} from '../../../garden/maze.js';
import type {ParsedMaze} from '../../../garden/parse-maze.js';
import {inspectTree} from '../../../garden/tree.js';
import {areaAround} from '../../../solver/oriented-area.js';
import {type Repair, repairParsed} from '../../../solver/repair/repair.js';

export type CellPosition = {row: number; column: number};

/** Edits a maze, with a cursor, a selection and unlimited undo. The maze may be invalid. */
export class Editor {
	/** The current maze. Each change replaces this object, so earlier states stay unchanged. */
	state: ParsedMaze;
	cursor: CellPosition;
	/** The corner of the selection opposite the cursor. */
	anchor?: CellPosition;
	readonly #maze: Maze;
	/** Each step lists the cells that it toggled, so toggling them again undoes it. */
	readonly #undoStack: Cell[][] = [];
	#redoStack: Cell[][] = [];
	/** The undo step that a drag is extending, and whether the drag opens or closes cells. */
	#stroke?: {cells: Cell[]; opens: boolean};
	#effect?: {state: ParsedMaze; cell: Cell; text: string};

	constructor(start: ParsedMaze, cursor: CellPosition) {
		this.#maze = start.maze.copy();
		this.state = {maze: start.maze, treeError: start.treeError};
		this.cursor = cursor;
	}

	get canUndo(): boolean {
		return this.#undoStack.length > 0;
	}

	get canRedo(): boolean {
		return this.#redoStack.length > 0;
	}

	get selection(): Area | undefined {
		return this.anchor && areaAround(this.#maze.garden, [this.#cellAt(this.anchor), this.#cellAt(this.cursor)]);
	}

	/** What toggling the cell under the cursor would do. */
	get effect(): string {
		const {state} = this;
		const cell = this.#cellAt(this.cursor);
		if (this.#effect?.state !== state || this.#effect.cell !== cell)
			this.#effect = {state, cell, text: effectOfToggling(this.#maze, cell)};
		return this.#effect.text;
	}

	moveTo({row, column}: CellPosition): void {
		const {rows, columns} = this.#maze.garden;
		this.cursor = {row: clamp(row, 0, rows - 1), column: clamp(column, 0, columns - 1)};
	}

	/** Toggles the cell under the cursor. If a drag follows, it opens or closes further cells in the same undo step. */
	toggle(): void {
		this.#stroke = {cells: [], opens: !this.#maze.isOpen(this.#cellAt(this.cursor))};
		this.paintTo(this.cursor);
	}

	/** Moves the cursor in a drag, never diagonally, and opens or closes each cell on the way like the drag's first. */
	paintTo(position: CellPosition): void {
		let {row, column} = this.cursor;
		this.moveTo(position);
		const stroke = this.#stroke;
		if (!stroke) return;
		const before = stroke.cells.length;
		for (;;) {
			const cell = this.#cellAt({row, column});
			if (!this.#maze.garden.isRock(cell) && this.#maze.isOpen(cell) !== stroke.opens) {
				this.#maze.toggle(cell);
				stroke.cells.push(cell);
			}

			const [down, across] = [this.cursor.row - row, this.cursor.column - column];
			if (down === 0 && across === 0) break;
			if (Math.abs(down) > Math.abs(across)) row += Math.sign(down);
			else column += Math.sign(across);
		}

		if (stroke.cells.length === before) return;
		if (before === 0) this.#record(stroke.cells);
		this.#publish();
	}

	undo(): void {
		this.#replay(this.#undoStack, this.#redoStack);
	}

	redo(): void {
		this.#replay(this.#redoStack, this.#undoStack);
	}

	repair(): Repair {
		const repair = repairParsed(this.state);
		this.replaceMaze(repair.maze);
		return repair;
	}

	replaceMaze(other: Maze): void {
		const changes: Cell[] = [];
		for (let cell = 0; cell < other.cells.length; cell++)
			if (other.isOpen(cell) !== this.#maze.isOpen(cell)) changes.push(cell);
		this.#stroke = undefined;
		if (changes.length === 0 && this.state.treeError?.kind !== 'changed rock') return;
		for (const cell of changes) this.#maze.toggle(cell);
		this.#record(changes);
		this.#publish();
	}

	#cellAt({row, column}: CellPosition): Cell {
		return this.#maze.garden.cellAt(row, column);
	}

	#record(cells: Cell[]): void {
		this.#undoStack.push(cells);
		this.#redoStack = [];
	}

	#replay(from: Cell[][], to: Cell[][]): void {
		const cells = from.pop();
		this.#stroke = undefined;
		if (!cells) return;
		for (const cell of cells) this.#maze.toggle(cell);
		to.push(cells);
		this.#publish();
	}

	#publish(): void {
		this.state = {maze: this.#maze.copy(), treeError: inspectTree(this.#maze).treeError};
	}
}

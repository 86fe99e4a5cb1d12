import {ParseError} from '../basics/errors.js';
import {quoted} from '../basics/words.js';
import type {Cell, Garden} from './garden.js';
import {Maze} from './maze.js';
import {
	checkCharacters,
	checkShape,
	errorAtCell,
	GridReader,
	type GridRow,
	looksLikeRow,
	MAX_TITLE_LINES,
	unreadableError,
} from './rows.js';
import {inspectTree, placeOf, type TreeError} from './tree.js';

/** A parsed maze, which may be invalid. */
export type ParsedMaze = {maze: Maze; treeError?: TreeError};

/** Also compares the kinds of tree error, since a file that adds or removes a rock can parse to the same cells. */
export function isSameMaze(first: ParsedMaze, second: ParsedMaze): boolean {
	return first.treeError?.kind === second.treeError?.kind && Buffer.compare(first.maze.cells, second.maze.cells) === 0;
}

/** Reads a maze leniently. Accepts `x` for `X`, and skips a garden's header, a number or a title before the rows. */
export class MazeReader extends GridReader<ParsedMaze> {
	/** The number of the first line after the maze, if any text there has been dropped. */
	droppedFrom?: number;
	readonly #garden: Garden;
	readonly #dropsTrailingText: boolean;
	readonly #titles: GridRow[] = [];
	readonly #rows: GridRow[] = [];

	/** With `dropsTrailingText`, text after the last row is ignored, unless its first line looks like one more row. */
	constructor(garden: Garden, {dropsTrailingText = false} = {}) {
		super();
		this.#dropsTrailingText = dropsTrailingText;
		this.#garden = garden;
	}

	protected take(line: GridRow): void {
		const {rows, columns} = this.#garden;
		const mayDrop = this.#dropsTrailingText && this.#rows.length === rows;
		if (mayDrop && !(looksLikeRow(line) && line.cells.length === columns)) this.droppedFrom ??= line.number;
		if (this.droppedFrom !== undefined) return;
		const row = this.#rows.length === 0 ? withoutCount(line, columns) : line;
		const isMostlyCells = 2 * row.cells.replaceAll(/[^.#Xx]/g, '').length > row.cells.length;
		if (this.#rows.length === 0 && !looksLikeRow(row) && !(isMostlyCells && row.cells.length === columns)) {
			if (this.#titles.push(row) > MAX_TITLE_LINES) throw this.#noRowsError();
			return;
		}

		checkCells(row);
		if (this.#rows.push(row) > rows || row.cells.length !== columns) checkShape(this.#rows, this.#garden, 0);
	}

	protected finish(): ParsedMaze {
		if (this.#rows.length < this.#garden.rows) this.#checkTitleAsRow();
		if (this.#rows.length === 0) throw this.#noRowsError();
		checkShape(this.#rows, this.#garden, 0);
		const rows = this.#rows.map(row => row.cells);
		return mazeFromRows(this.#garden, rows);
	}

	/** Called if a row is missing. If the last title line is really a row with stray characters, throws about those. */
	#checkTitleAsRow(): void {
		const row = this.#titles.at(-1);
		if (!row || row.cells.replaceAll(/[^.#Xx]/g, '').length < this.#garden.columns) return;
		checkCells(row);
	}

	#noRowsError(): ParseError {
		const expected = 'the rows of a maze';
		const [first] = this.#titles;
		return (
			unreadableError(this.#titles, expected) ??
			new ParseError(`found ${quoted(first.text.trim())}; expected ${expected}`, first.number)
		);
	}
}

/** The error message for a row that starts with a number, as when a program prints its leaf count with no newline. */
export function gluedNumber(row: string): string | undefined {
	const number = /^\d+(?=[\s\d]*[.#Xx]+$)/.exec(row)?.[0];
	return number && `starts with a number, ${quoted(number)}; a maze has the rows alone, so delete it`;
}

/** Removes a number from the start of the first row, if the rest has the right length. */
function withoutCount(row: GridRow, columns: number): GridRow {
	const cells = row.cells.replace(/^\d+(?=[.#Xx]+$)/, '');
	return cells.length === columns && cells !== row.cells ? {...row, cells, text: row.text.replaceAll(/\d/g, ' ')} : row;
}

function checkCells(row: GridRow): void {
	const problem = gluedNumber(row.text.trim());
	if (problem) throw errorAtCell(row, 0, `line ${row.number} ${problem}`);
	checkCharacters(row, /[^.#Xx]/u, '".", "#" or "X"');
}

/** Builds and checks a maze. `rows` must have the garden's shape. */
export function mazeFromRows(garden: Garden, rows: string[]): ParsedMaze {
	const maze = new Maze(garden);
	const changed: Cell[] = [];
	for (const [row, text] of rows.entries()) {
		for (let column = 0; column < text.length; column++) {
			const cell = garden.cellAt(row, column);
			if (garden.isRock(cell) !== (text[column] === '#')) changed.push(cell);
			else if (text[column] === '.') maze.open(cell);
		}
	}

	if (changed.length === 0) return {maze, treeError: inspectTree(maze).treeError};
	const [first] = changed;
	const advice = garden.isRock(first)
		? 'is a rock in the garden; write "#"'
		: 'is free in the garden; write "." or "X"';
	const reason = `changed rock: ${placeOf(garden, first)} ${advice}`;
	return {maze, treeError: {kind: 'changed rock', reason, cells: changed}};
}

export function readIfPossible(garden: Garden, input: string | Uint8Array): ParsedMaze | undefined {
	try {
		return new MazeReader(garden).push(input).end();
	} catch (error) {
		if (error instanceof ParseError) return undefined;
		throw error;
	}
}

/** Reads a maze leniently. Throws a `ParseError` if it cannot be read or is invalid. */
export function parseMaze(garden: Garden, input: string | Uint8Array): Maze {
	const {maze, treeError} = new MazeReader(garden).push(input).end();
	if (!treeError) return maze;
	const [cell] = treeError.cells;
	throw new ParseError(treeError.reason, garden.rowOf(cell) + 1, garden.columnOf(cell) + 1);
}

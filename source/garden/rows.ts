import {ParseError} from '../basics/errors.js';
import {counted, named} from '../basics/words.js';
import {LineSplitter, type TextLine} from './line-splitter.js';

/** White space, zero-width characters and the end-of-file mark of DOS. None of them is a cell. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl+Z is meant.
const FILLER = /[\s\u200b\u2060\x1a]/g;
const FENCE = /^\s*(```|~~~)/;

/** How many lines of title may stand above the header or the first row. */
export const MAX_TITLE_LINES = 20;

/** A line that is not blank. `cells` is its text without spaces or invisible characters, with "…" as three dots. */
export type GridRow = TextLine & {cells: string};

/** Reads a grid leniently, one chunk at a time, so that bad input is rejected before its end arrives. */
export abstract class GridReader<Result> {
	readonly #splitter = new LineSplitter();

	push(chunk: Uint8Array | string): this {
		for (const line of this.#splitter.push(chunk)) this.#clean(line);
		return this;
	}

	end(): Result {
		for (const line of this.#splitter.end()) this.#clean(line);
		return this.finish();
	}

	protected abstract take(row: GridRow): void;
	protected abstract finish(): Result;

	#clean(line: TextLine): void {
		const cells = cellsOf(line.text);
		if (cells !== '' && !FENCE.test(line.text)) this.take({...line, cells});
	}
}

function cellsOf(text: string): string {
	return text.replaceAll(FILLER, '').replaceAll('…', '...');
}

export function looksLikeRow({cells}: GridRow): boolean {
	return /^[.#Xx]+$/.test(cells);
}

/** An error at cell `index` of a row, with that cell's column in the original line. */
export function errorAtCell(row: GridRow, index: number, problem: string): ParseError {
	let column = 0;
	let seen = 0;
	for (const character of row.text.trimEnd()) {
		seen += cellsOf(character).length;
		if (seen > index) break;
		column++;
	}

	return new ParseError(problem, row.number, column + 1);
}

export function checkCharacters(row: GridRow, unknown: RegExp, expected: string): void {
	const match = unknown.exec(row.cells);
	if (match) throw errorAtCell(row, match.index, `unknown character ${named(match[0])}; expected ${expected}`);
}

/** Throws unless `found` is `rows` rows of `columns` cells. `lineBefore` is the number of the line above the rows. */
export function checkShape(
	found: GridRow[],
	{rows, columns}: {rows: number; columns: number},
	lineBefore: number,
): void {
	for (const [index, row] of found.entries()) {
		if (index === rows) throw errorAtCell(row, 0, `extra row; expected only ${counted(rows, 'row')}`);
		const {length} = row.cells;
		if (length === columns) continue;
		const problem = `row ${index + 1} has ${counted(length, 'cell')}; expected ${columns}`;
		throw errorAtCell(row, Math.min(length, columns), problem);
	}

	if (found.length < rows) {
		const problem = `the file ends after ${counted(found.length, 'row')}; expected ${rows}`;
		throw new ParseError(problem, (found.at(-1)?.number ?? lineBefore) + 1);
	}
}

/** The error for a file with no grid, if the cause is that the file is empty or binary. */
export function unreadableError(lines: GridRow[], expected: string): ParseError | undefined {
	if (lines.length === 0) return new ParseError(`the file is empty; expected ${expected}`, 1);
	const binary = lines.find(({text}) => text.includes('\0'));
	return binary && new ParseError(`this is a binary file; expected ${expected}`, binary.number);
}

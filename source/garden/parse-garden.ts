import {ParseError} from '../basics/errors.js';
import {counted, quoted} from '../basics/words.js';
import {EACH_BYTE, wordsOf} from './bytes.js';
import {CONTEST_SIDE, Garden, MAX_SIDE, ROCK} from './garden.js';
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

const HEADER = 'the header "m n k" (rows, columns, leaves for full marks)';
const MAZE_GIVEN = 'this is a maze, not a garden (the garden comes first; are the arguments swapped?)';

type Header = {rows: number; columns: number; k: number; line: number};

/** Reads a garden from text or from a file's bytes. Throws a `ParseError` that gives the line and the column. */
export function parseGarden(input: string | Uint8Array): Garden {
	return new GardenReader().push(input).end();
}

export class GardenReader extends GridReader<Garden> {
	readonly #titles: GridRow[] = [];
	readonly #rows: GridRow[] = [];
	#header?: Header;

	protected take(row: GridRow): void {
		if (!this.#header) {
			this.#header = readHeader(row);
			if (!this.#header && this.#titles.push(row) > MAX_TITLE_LINES) throw missingHeaderError(this.#titles);
			return;
		}

		const {rows, columns, line} = this.#header;
		if (this.#rows.length >= rows && !looksLikeRow(row)) {
			throw errorAtCell(row, 0, `text after the last row, ${quoted(row.text.trim())}; expected the end of the file`);
		}

		if (!/^[.#]+$/.test(row.cells)) rejectCharacters(row);
		this.#rows.push(row);
		// The header may have its rows and columns swapped. Only the file's end can confirm that, so both shapes pass here.
		const count = this.#rows.length;
		const fits = row.cells.length === columns && count <= rows;
		const fitsSwapped = row.cells.length === rows && count <= columns;
		if (!fits && !fitsSwapped) checkShape(this.#rows, this.#header, line);
	}

	protected finish(): Garden {
		if (!this.#header) throw missingHeaderError(this.#titles);
		const {rows, columns, k, line} = this.#header;
		const found = this.#rows;
		if (rows !== columns && found.length === columns && found.every(row => row.cells.length === rows)) {
			const shape = `${counted(columns, 'row')} of ${counted(rows, 'cell')}`;
			throw new ParseError(`m and n look swapped: the garden has ${shape}; expected "${columns} ${rows} ${k}"`, line);
		}

		checkShape(found, this.#header, line);
		const border = '#'.repeat(columns);
		const text = `#${[border, ...found.map(row => row.cells), border].join('##')}#`;
		const cells = new TextEncoder().encode(text);
		// "#" has an odd character code and "." an even one, so the lowest bit marks a rock.
		const words = wordsOf(cells);
		for (let index = 0; index < words.length; index++) words[index] = (words[index] & EACH_BYTE) * ROCK;
		return Garden.from({rows, columns, k, cells: cells.fill(ROCK, 4 * words.length)});
	}
}

/** A note for a garden that we can solve but the contest would not have set. */
export function sizeNote({rows, columns}: Garden): string | undefined {
	if (Math.max(rows, columns) <= CONTEST_SIDE) return undefined;
	return `${rows}x${columns} is beyond the contest's limit of ${CONTEST_SIDE}x${CONTEST_SIDE}`;
}

function rejectCharacters(row: GridRow): void {
	const bush = looksLikeRow(row) ? row.cells.indexOf('X') : -1;
	if (bush >= 0) throw errorAtCell(row, bush, `found the bush "X"; expected "." or "#": ${MAZE_GIVEN}`);
	checkCharacters(row, /[^.#]/u, '"." or "#"');
}

function fieldsOf({text}: GridRow): Array<{text: string; column: number}> {
	return [...text.matchAll(/[^\s\u200b\u2060]+/g)].map(match => ({text: match[0], column: match.index + 1}));
}

function readHeader(row: GridRow): Header | undefined {
	const fields = fieldsOf(row);
	if (fields.length !== 3 || !fields.every(field => /^\d+$/.test(field.text))) return undefined;
	const limits = [
		{name: 'm', least: 1, most: MAX_SIDE},
		{name: 'n', least: 1, most: MAX_SIDE},
		{name: 'k', least: 0, most: Number.MAX_SAFE_INTEGER},
	];
	const [rows, columns, k] = limits.map(({name, least, most}, index) => {
		const {text, column} = fields[index];
		const value = Number(text);
		if (value >= least && value <= most) return value;
		throw new ParseError(`${name} is ${quoted(text)}; expected ${least} to ${most}`, row.number, column);
	});
	return {rows, columns, k, line: row.number};
}

function missingHeaderError(lines: GridRow[]): ParseError {
	const unreadable = unreadableError(lines, HEADER);
	if (unreadable) return unreadable;
	const firstRow = lines.findIndex(looksLikeRow);
	const suspect = lines[Math.max(firstRow - 1, 0)];
	const fields = fieldsOf(suspect);
	if (!/^-?\d/.test(fields[0].text)) {
		const isMaze = lines.some(row => looksLikeRow(row) && /x/i.test(row.cells));
		const problem = isMaze ? MAZE_GIVEN : `found ${quoted(suspect.text.trim())}`;
		return new ParseError(`${problem}; expected ${HEADER}`, suspect.number, fields[0].column);
	}

	const wrong = fields.find((field, index) => index > 2 || !/^\d+$/.test(field.text));
	if (wrong) {
		const problem = `found ${quoted(wrong.text)}; expected ${HEADER} as three whole numbers with spaces between`;
		return new ParseError(problem, suspect.number, wrong.column);
	}

	const missing = fields.length === 2 ? 'no k' : 'no n and no k';
	return new ParseError(`found ${missing}; expected ${HEADER}`, suspect.number, suspect.text.trimEnd().length + 1);
}

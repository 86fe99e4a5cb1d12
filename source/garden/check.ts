import {counted, named, quoted} from '../basics/words.js';
import type {Garden} from './garden.js';
import {utf16EncodingOf} from './line-splitter.js';
import type {Maze} from './maze.js';
import {gluedNumber, mazeFromRows} from './parse-maze.js';
import {score} from './score.js';

/** What the contest's judge would say. `reason` gives the cause and the place, and is `null` for a valid maze. */
export type Verdict = {valid: boolean; leaves: number; k: number; score: number; reason: string | null};

/** Judges the text, or the bytes, of a maze file as strictly as the contest does. */
export function check(garden: Garden, maze: string | Uint8Array): Verdict {
	const {maze: built, reason} = judgeText(garden, maze);
	if (!built || reason !== undefined) return invalidVerdict(garden, reason as string);
	return {valid: true, leaves: built.leaves, k: garden.k, score: score(built.leaves, garden.k), reason: null};
}

/** `maze` is set if the text has no format error, and `reason` if the judge would reject the text. */
export function judgeText(garden: Garden, text: string | Uint8Array): {maze?: Maze; reason?: string} {
	const rows = strictRows(garden, text);
	if (typeof rows === 'string') return {reason: rows};
	const {maze, treeError} = mazeFromRows(garden, rows);
	return {maze, reason: treeError?.reason};
}

export function invalidVerdict({k}: Garden, reason: string): Verdict {
	return {valid: false, leaves: 0, k, score: 0, reason};
}

/** Why the judge would reject the format of a maze file. Tree errors are not checked. */
export function formatErrorIn(garden: Garden, maze: Uint8Array): string | undefined {
	const rows = strictRows(garden, maze);
	return typeof rows === 'string' ? rows : undefined;
}

/** Returns the rows of a maze file if its format is right, and otherwise the message of its format error. */
function strictRows(garden: Garden, maze: string | Uint8Array): string[] | string {
	if (typeof maze !== 'string' && utf16EncodingOf(maze)) return 'the file is UTF-16; save it as ASCII';
	const text = typeof maze === 'string' ? maze : new TextDecoder('utf-8', {ignoreBOM: true}).decode(maze);
	if (text.startsWith('\ufeff')) return 'line 1 starts with a byte-order mark; save the file as ASCII';
	if (text.trim() === '') return `the file is empty; expected ${counted(garden.rows, 'row')}`;
	const lines = text.split(/\r?\n/);
	if (/^\s*\d+(\s+\d+)*\s*$/.test(lines[0])) {
		return `line 1 is a header, ${quoted(lines[0])}; a maze has the rows alone, so delete that line`;
	}

	const count = lines.findLastIndex(line => line.trim() !== '') + 1;
	const rows = lines.slice(0, Math.min(count, garden.rows));
	for (const [index, row] of rows.entries()) {
		const problem = rowProblem(row, garden.columns);
		if (problem) return `line ${index + 1}${problem}`;
	}

	if (count < garden.rows) return `too few rows: the file ends after line ${count}; expected ${garden.rows} rows`;
	const extra = lines.findIndex((line, index) => index >= garden.rows && line.trim() !== '');
	return extra < 0 ? rows : `line ${extra + 1}: text after the last row; delete it`;
}

function rowProblem(row: string, columns: number): string | undefined {
	if (row.trim() === '') return ' is blank; delete it';
	const stray = /[^.#X]/u.exec(row);
	const glued = stray && gluedNumber(row);
	if (glued) return ` ${glued}`;
	if (stray) return `, column ${stray.index + 1}: ${strayAdvice(stray[0])}`;
	return row.length === columns ? undefined : ` has ${counted(row.length, 'cell')}; expected ${columns}`;
}

function strayAdvice(character: string): string {
	if (character === 'x') return 'lower-case "x"; write bushes as "X"';
	if (character === '\r') return 'the line ends in CR alone; end lines with LF or CRLF';
	if (character === '…') return 'an ellipsis; write three full stops';
	if (/\s/.test(character)) return 'white space; delete it';
	return `unknown character ${named(character)}; expected ".", "#" or "X"`;
}

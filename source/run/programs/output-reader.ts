import {counted, quoted} from '../../basics/words.js';
import {largestMazeFile} from '../../files/read.js';
import type {Cell, Garden} from '../../garden/garden.js';
import {gluedNumber} from '../../garden/parse-maze.js';

const NEWLINE = 10;
const CHANGE = /^([+-]) *(\d+) +(\d+) *$/;
/** A line is truncated to a row's length plus this many characters. */
const SPARE_CHARACTERS = 80;

/** A whole maze, whose rows may be wrong, or one cell opened or closed. */
export type PrintedStep = {rows: string[]} | {cell: Cell; isOpen: boolean};

/** Splits a program's stdout into whole mazes and changes of one cell, in bounded memory. */
export class OutputReader {
	/** The first line that was neither a maze's row nor a change, and the number of such lines. */
	skipped?: {line: string; count: number};
	readonly #garden: Garden;
	#chunk: Buffer = Buffer.alloc(0);
	#at = 0;
	#line = '';
	#lineNumber = 0;
	#rows: string[] = [];
	#offset = 0;
	/** The byte offset at which the latest maze or change ended. */
	#usedOffset = 0;
	#mazes = 0;
	/** All output so far. It is dropped once the output cannot be a single maze. */
	#bytes?: Buffer[] = [];

	constructor(garden: Garden) {
		this.#garden = garden;
	}

	/** Whether the output since the last maze or change is longer than any maze. */
	get isFlooded(): boolean {
		return this.#offset - this.#usedOffset > largestMazeFile(this.#garden);
	}

	/** Whether the output so far ends in the middle of a maze or a change. */
	get isMidway(): boolean {
		return this.#rows.length > 0 || /^[.#X+-]/.test(this.#line);
	}

	/**
	 * The output to judge as a single maze, or undefined if it had changes or several mazes. If the program was cut off,
	 * an incomplete second maze is left out.
	 */
	loneOutput(isCutOff: boolean): Buffer | undefined {
		const bytes = this.#bytes && Buffer.concat(this.#bytes);
		return isCutOff && this.#mazes === 1 && !this.skipped ? bytes?.subarray(0, this.#usedOffset) : bytes;
	}

	/** Adds a chunk of stdout. Call this only after `next` has returned undefined, since it replaces the last chunk. */
	push(chunk: Buffer): void {
		this.#chunk = chunk;
		this.#at = 0;
		if (this.isFlooded) this.#bytes = undefined;
		this.#bytes?.push(chunk);
	}

	next(): PrintedStep | undefined {
		const chunk = this.#chunk;
		while (this.#at < chunk.length) {
			const newline = chunk.indexOf(NEWLINE, this.#at);
			const end = newline < 0 ? chunk.length : newline;
			const room = this.#garden.columns + SPARE_CHARACTERS - this.#line.length;
			this.#line += chunk.toString('latin1', this.#at, Math.min(end, this.#at + room));
			this.#offset += Math.min(end + 1, chunk.length) - this.#at;
			this.#at = end + 1;
			const printed = newline < 0 ? undefined : this.#takeLine();
			if (printed) return printed;
		}

		return undefined;
	}

	/** Parses a final line that has no newline, unless it was cut short. */
	end(isCutOff: boolean): PrintedStep | undefined {
		return this.#line.length < (isCutOff ? this.#garden.columns : 1) ? undefined : this.#takeLine();
	}

	#takeLine(): PrintedStep | undefined {
		const line = this.#line.endsWith('\r') ? this.#line.slice(0, -1) : this.#line;
		this.#line = '';
		this.#lineNumber++;
		const isRow = /^[.#Xx]+\s*$/.test(line) || (line.length > this.#garden.columns && gluedNumber(line));
		const printed = isRow ? this.#takeRow(line) : this.#takeOther(line);
		if (!printed) return undefined;
		this.#usedOffset = this.#offset;
		if ('cell' in printed || ++this.#mazes > 1) this.#bytes = undefined;
		return printed;
	}

	#takeRow(row: string): PrintedStep | undefined {
		return this.#rows.push(row) < this.#garden.rows ? undefined : {rows: this.#rows.splice(0)};
	}

	#takeOther(line: string): PrintedStep | undefined {
		const garden = this.#garden;
		if (line.trim() === '') {
			const {length} = this.#rows.splice(0);
			return length === 0 ? undefined : this.#skip(`ends a maze of only ${counted(length, 'row')}`);
		}

		const [, sign, row, column] = CHANGE.exec(line) ?? [];
		if (sign === undefined) return this.#skip(`is ${quoted(line)}`);
		const cell = garden.cellAt(Number(row), Number(column));
		if (Number(row) < garden.rows && Number(column) < garden.columns && !garden.isRock(cell)) {
			return {cell, isOpen: sign === '+'};
		}

		return this.#skip(`changes a cell that is rock or outside the garden, ${quoted(line)}`);
	}

	#skip(problem: string): undefined {
		this.skipped ??= {line: `line ${this.#lineNumber} ${problem}`, count: 0};
		this.skipped.count++;
		return undefined;
	}
}

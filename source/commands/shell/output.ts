import {InputError, InvalidMazeError, messageOf} from '../../basics/errors.js';
import {printable} from '../../basics/words.js';
import {writeStderr, writeStdout} from '../../files/stdout.js';

export const Exit = {done: 0, invalid: 1, usage: 2} as const;

const CLEAR_LINE = '\r\u001b[K';

/** Returns false if stdout has no reader any more. */
export function print(line: string): boolean {
	return writeStdout(`${line}\n`);
}

export function printToStderr(line: string): void {
	writeStderr(`${line}\n`);
}

/** JSON.stringify leaves DEL and the C1 controls unescaped, and a terminal might interpret them. */
export function jsonLine(value: object): string {
	return JSON.stringify(value).replaceAll(/[\x7f-\x9f]/g, character => `\\u00${character.charCodeAt(0).toString(16)}`);
}

export function printJson(value: object): void {
	print(jsonLine(value));
}

function canRewriteLine(): boolean {
	return process.stderr.isTTY && process.env.TERM !== 'dumb';
}

/** Prints a line on stderr, replacing any progress line. */
export function warn(message: string): void {
	writeStderr(`${canRewriteLine() ? CLEAR_LINE : ''}nowruz-tui: ${printable(message)}\n`);
}

export function printNotes(notes: string[]): void {
	for (const note of notes) warn(`note: ${note}`);
}

export function showProgress(text: string): void {
	// Updates are dropped while the terminal is stalled, so that they do not pile up.
	if (!canRewriteLine() || (text !== '' && process.stderr.writableLength > 0)) return;
	writeStderr(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
}

/** Prints an error and returns its exit code. */
export function reportError(error: unknown): number {
	warn(messageOf(error));
	return error instanceof InputError && !(error instanceof InvalidMazeError) ? Exit.usage : Exit.invalid;
}

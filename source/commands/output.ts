import {codeOf, fileError} from '../files/file-error.js';
import {InputError, InvalidMazeError, messageOf} from '../garden/errors.js';
import {printable} from '../garden/words.js';

export const Exit = {done: 0, invalid: 1, usage: 2} as const;

let stdoutError: unknown;

/** A reader that has seen enough, as `| head` does, is no error. Any other failure of stdout is told on the way out. */
export function tolerateClosedOutput(): void {
	process.stdout.on('error', error => {
		if (codeOf(error) !== 'EPIPE') stdoutError ??= error;
	});
	process.stderr.on('error', () => undefined);
}

export function print(line: string): void {
	process.stdout.write(`${line}\n`);
}

/** JSON leaves some control characters as they are, and a terminal might obey them. */
export function printJson(value: object): void {
	print(JSON.stringify(value).replaceAll(/[\x7f-\x9f]/g, character => `\\u00${character.charCodeAt(0).toString(16)}`));
}

const CLEAR_LINE = '\r\u001b[K';

/** One line on stderr, in place of any progress. */
export function warn(message: string): void {
	process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}nowruz-tui: ${printable(message)}\n`);
}

/** Rewrites the line of progress, if stderr is a terminal. */
export function showProgress(text: string): void {
	if (!process.stderr.isTTY) return;
	process.stderr.write(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
}

/** Tells of an error and returns its exit code. */
export function reportError(error: unknown): number {
	warn(messageOf(error));
	return error instanceof InputError && !(error instanceof InvalidMazeError) ? Exit.usage : Exit.invalid;
}

/** Ends the process once its output is written, without waiting for threads or an unread stdin. */
export async function exit(code: number): Promise<never> {
	const flush = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise(resolve => stream.write('', resolve));
	await flush(process.stdout);
	await new Promise(setImmediate);
	const final = stdoutError && code === Exit.done ? reportError(fileError('stdout', 'write', stdoutError)) : code;
	await flush(process.stderr);
	process.exit(final);
}

import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {messageOf} from '../basics/errors.js';

/** The root of our own code. This module is one folder below it, bundled or not. */
const OURS = new URL('..', import.meta.url).href;
const FRAME = /^\s+at (?:.*?\()?(?:async )?(file:\/\/.*|\/.*|\w:\\.*):(\d+):\d+\)?$/;
/** Matches a "file:line" heading. A syntax error has no stack frame for its file, but its stack may start with this. */
const HEADING = /^(file:\/\/.*|\/.*|\w:\\.*):(\d+)$/;

export function locationIn(stack: string): string | undefined {
	for (const line of stack.split('\n')) {
		const [, file, number] = FRAME.exec(line) ?? HEADING.exec(line) ?? [];
		if (file === undefined || file.startsWith(OURS)) continue;
		const absolute = file.startsWith('file:') ? fileURLToPath(file) : file;
		const relative = path.relative('.', absolute);
		return `${relative.startsWith('..') ? absolute : relative}:${number}`;
	}

	return undefined;
}

/** An error's message, with the innermost file and line that are not ours. */
export function describeError(error: unknown): string {
	const place = error instanceof Error && locationIn(error.stack ?? '');
	return `${messageOf(error)}${place ? ` (${place})` : ''}`;
}

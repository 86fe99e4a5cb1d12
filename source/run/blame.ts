// Finds the place in a plug-in that an error came from.
import {spawnSync} from 'node:child_process';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {messageOf} from '../basics/errors.js';

/** This file lies one folder below our own, bundled or not. */
const OURS = new URL('..', import.meta.url).href;
const FRAME = /^\s+at (?:.*?\()?(?:async )?(file:\/\/.*|\/.*|\w:\\.*):(\d+):\d+\)?$/;
/** A syntax error has no frame, and may begin with its place instead. */
const HEADING = /^(file:\/\/.*|\/.*|\w:\\.*):(\d+)$/;

function placeIn(stack: string): string | undefined {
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
export function blame(error: unknown): string {
	const place = error instanceof Error && placeIn(error.stack ?? '');
	return `${messageOf(error)}${place ? ` (${place})` : ''}`;
}

/** The same for a plug-in that cannot be imported, with advice if that is because it is TypeScript. */
export function blameImport(error: unknown, file: string): string {
	const {name, code, stack = ''} = (error ?? {}) as NodeJS.ErrnoException;
	if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts$/.test(file)) {
		return `Node.js ${process.versions.node} cannot load TypeScript; use 22.6 or later, or compile it to JavaScript first`;
	}

	// Node.js tells where a module's syntax is wrong only when it is asked to check the file.
	const isUnplaced = name === 'SyntaxError' && placeIn(stack) === undefined;
	const place = isUnplaced && placeIn(spawnSync(process.execPath, ['--check', file], {encoding: 'utf8'}).stderr ?? '');
	return place ? `${messageOf(error)} (${place})` : blame(error);
}

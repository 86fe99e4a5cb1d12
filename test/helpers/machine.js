// What this machine has, for the tests that cannot run everywhere.
import {existsSync} from 'node:fs';
import path from 'node:path';
import {TestRunner} from 'vitest';

/** The path of a program, if it is on the PATH. */
export function findTool(name) {
	const places = (process.env.PATH ?? '').split(path.delimiter).map(folder => path.join(folder, name));
	return places.find(place => existsSync(place));
}

/** Skips the running test, with that as the reason, unless this machine has `what`. */
export function skipUnless(isThere, what) {
	TestRunner.getCurrentTest().context.skip(!isThere, `it needs ${what}`);
}

/** Skips the running test unless this machine has each of these programs and absolute paths. */
export function needs(...names) {
	for (const name of names) skipUnless(path.isAbsolute(name) ? existsSync(name) : findTool(name), name);
}

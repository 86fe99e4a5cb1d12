import {once} from 'node:events';
import {isatty} from 'node:tty';
import {isStdout, statOf} from '../files/paths.js';
import {BUNDLED_GARDEN} from '../files/read.js';
import type {Flags} from './shell/flags.js';
import {hasTerminal} from './shell/has-terminal.js';
import {warn} from './shell/output.js';
import {run as solve} from './solve/solve.js';

const STDIN_NOTE_DELAY_MS = 3000;

/** Opens the app. Runs `solve` instead if there is no terminal, or with --json, --zip, stdin or `-o` to stdout. */
export async function run(paths: string[], flags: Flags): Promise<number> {
	const isHeadless = flags.json || flags.zip !== undefined || paths.includes('-') || isStdout(flags.output ?? '');
	if (hasTerminal() && !isHeadless) return (await import('./setup/app.js')).runApp(paths, flags);
	if (paths.length > 0) return solve(paths, flags);
	if (await hasGardenOnStdin()) return solve(['-'], flags);
	warn('note: no garden was named or piped in, so this is the bundled one');
	return solve([BUNDLED_GARDEN], flags);
}

/**
 * A parent process may pass a socket as stdin even with nothing to send, and on Windows Node.js cannot distinguish that
 * from a shell's pipe. In those cases only the arrival of bytes shows that there is a garden.
 */
async function hasGardenOnStdin(): Promise<boolean> {
	const stdin = statOf('-');
	if (!stdin || stdin.isCharacterDevice() || stdin.isDirectory() || isatty(0)) return false;
	if (stdin.isFile() || stdin.isFIFO()) return true;
	const timer = setTimeout(warn, STDIN_NOTE_DELAY_MS, 'note: waiting for a garden on stdin; name one, or close stdin');
	await once(process.stdin, 'readable');
	clearTimeout(timer);
	return process.stdin.readableLength > 0;
}

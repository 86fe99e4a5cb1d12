import {fstatSync, writeSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {isatty} from 'node:tty';
import {system} from '../system/system.js';
import {codeOf, fileError} from './file-error.js';

const RETRY_MS = 2;

/** What a slow reader has not taken yet. */
const backlog: Uint8Array[] = [];
let isReaderGone = false;
/** It settles when the backlog has been written. */
let draining: Promise<void> | undefined;

/** Call this before listening for signals, since no listener runs while a write blocks. */
export function stopBlockingOnOutput(): void {
	// Node.js makes a pipe non-blocking when its stream is first asked for, and has no public way to do so for a terminal.
	for (const stream of system.hasJobControl ? [process.stdout, process.stderr] : []) {
		if (stream.isTTY) (stream as {_handle?: {setBlocking?(isBlocking: boolean): void}})._handle?.setBlocking?.(false);
	}
}

/** If stdout and stderr are one terminal, all goes through one stream, so that it arrives in order. */
function terminalStream(): NodeJS.WriteStream {
	return process.stderr.isTTY && fstatSync(1).rdev === fstatSync(2).rdev ? process.stderr : process.stdout;
}

/** Writes as much of the backlog as stdout takes at once. */
function writeBacklog(): void {
	try {
		while (backlog.length > 0) {
			backlog[0] = backlog[0].subarray(writeSync(1, backlog[0]));
			if (backlog[0].length === 0) backlog.shift();
		}
	} catch (error) {
		if (codeOf(error) === 'EAGAIN') return;
		dropBacklog();
		// Windows says EOF.
		isReaderGone = codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF';
		if (!isReaderGone) throw fileError('stdout', 'write', error);
	}
}

/**
 * Writes to stdout, or throws. `process.stdout` would take a short write to a file, as on a full disk, for a whole one.
 * What a slow reader does not take at once is written later. A reader that has seen enough, as `| head` does, is no error,
 * and only makes this return false.
 */
export function writeStdout(contents: string | Uint8Array): boolean {
	if (isatty(1)) {
		terminalStream().write(contents);
		return true;
	}

	backlog.push(typeof contents === 'string' ? Buffer.from(contents) : contents);
	writeBacklog();
	if (backlog.length > 0) draining ??= drainBacklog();
	// A failure is told by `flushStdout`.
	draining?.catch(() => undefined);
	return !isReaderGone;
}

async function drainBacklog(): Promise<void> {
	while (backlog.length > 0) {
		await sleep(RETRY_MS);
		writeBacklog();
	}

	draining = undefined;
}

/** Waits until stdout has taken all that was written. Returns false if its reader has gone. */
export async function flushStdout(): Promise<boolean> {
	if (isatty(1)) await new Promise(resolve => terminalStream().write('', resolve));
	await draining;
	return !isReaderGone;
}

export function dropBacklog(): void {
	backlog.length = 0;
}

import {fstatSync, writeSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {isatty} from 'node:tty';
import {system} from '../system/system.js';
import {codeOf, fileError} from './file-error.js';

const RETRY_MS = 2;

/** Output that a slow reader has not accepted yet. */
const backlog: Uint8Array[] = [];
let isReaderGone = false;
let mustNotBlock = false;
/** Settles when all the output that waits in `backlog` has been written. */
let draining: Promise<void> | undefined;

type WithHandle = {fd: number; _handle?: {fd: number; setBlocking?(isBlocking: boolean): void}};

/**
 * Makes a stream non-blocking, since signal listeners cannot run while a write blocks. Node.js has no public way to do
 * so for a terminal. It makes a pipe non-blocking just once, and a process that shares the pipe undoes that on exit.
 */
function stopBlocking(stream: NodeJS.WriteStream & WithHandle): void {
	if (!mustNotBlock || !system.hasJobControl) return;
	// If Node.js could not reopen the terminal, as after `su`, non-blocking mode would affect the shell's programs too.
	const isSharedTerminal = stream.isTTY && stream._handle?.fd === stream.fd;
	if (!isSharedTerminal) stream._handle?.setBlocking?.(false);
}

/** Makes stdout and stderr non-blocking. Call this before listening for signals, which a blocked write would delay. */
export function stopBlockingOnOutput(): void {
	mustNotBlock = true;
	stopBlocking(process.stdout);
	stopBlocking(process.stderr);
}

export function writeStderr(text: string): void {
	stopBlocking(process.stderr);
	process.stderr.write(text);
}

/** If stdout and stderr are the same terminal, all output goes through one stream, so that it arrives in order. */
function terminalStream(): NodeJS.WriteStream {
	return process.stderr.isTTY && fstatSync(1).rdev === fstatSync(2).rdev ? process.stderr : process.stdout;
}

/** Writes as much of the backlog as stdout accepts without blocking. */
function writeBacklog(): void {
	stopBlocking(process.stdout);
	try {
		while (backlog.length > 0) {
			backlog[0] = backlog[0].subarray(writeSync(1, backlog[0]));
			if (backlog[0].length === 0) backlog.shift();
		}
	} catch (error) {
		if (codeOf(error) === 'EAGAIN') return;
		dropBacklog();
		// Windows reports a closed pipe as EOF.
		isReaderGone = codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF';
		if (!isReaderGone) throw fileError('stdout', 'write', error);
	}
}

/**
 * Writes to stdout, or throws. `process.stdout` would not report a short write to a file, as on a full disk. Output
 * that a slow reader does not accept at once is written later. Returns false, without an error, if the reader has
 * closed the pipe, as `| head` does.
 */
export function writeStdout(contents: string | Uint8Array): boolean {
	if (isatty(1)) {
		terminalStream().write(contents);
		return true;
	}

	backlog.push(typeof contents === 'string' ? Buffer.from(contents) : contents);
	writeBacklog();
	if (backlog.length > 0) draining ??= drainBacklog();
	// The rejection is ignored here, since `flushStdout` awaits the same promise and throws it.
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

/** Waits until all output is written. Returns false if the reader has closed the pipe. */
export async function flushStdout(): Promise<boolean> {
	if (isatty(1)) await new Promise(resolve => terminalStream().write('', resolve));
	await draining;
	return !isReaderGone;
}

export function dropBacklog(): void {
	backlog.length = 0;
}

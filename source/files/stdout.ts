import {fstatSync, writeSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {isatty} from 'node:tty';
import {system} from '../system/system.js';
import {codeOf, fileError} from './file-error.js';

const RETRY_MS = 2;

/** What a slow reader has not taken yet. */
const backlog: Uint8Array[] = [];
let isReaderGone = false;
let mustNotBlock = false;
/** It settles when the backlog has been written. */
let draining: Promise<void> | undefined;

type WithHandle = {fd: number; _handle?: {fd: number; setBlocking?(isBlocking: boolean): void}};

/**
 * No listener for signals runs while a write blocks. Node.js has no public way to prevent that on a terminal, and it
 * makes a pipe non-blocking only once, which another process that shares the pipe undoes when it ends.
 */
function stopBlocking(stream: NodeJS.WriteStream & WithHandle): void {
	if (!mustNotBlock || !system.hasJobControl) return;
	// Node.js opens a terminal anew if it may. If it may not, as after su, a change would reach the shell's other programs.
	const isSharedTerminal = stream.isTTY && stream._handle?.fd === stream.fd;
	if (!isSharedTerminal) stream._handle?.setBlocking?.(false);
}

/** Call this before listening for signals. */
export function stopBlockingOnOutput(): void {
	mustNotBlock = true;
	stopBlocking(process.stdout);
	stopBlocking(process.stderr);
}

export function writeStderr(text: string): void {
	stopBlocking(process.stderr);
	process.stderr.write(text);
}

/** If stdout and stderr are one terminal, all goes through one stream, so that it arrives in order. */
function terminalStream(): NodeJS.WriteStream {
	return process.stderr.isTTY && fstatSync(1).rdev === fstatSync(2).rdev ? process.stderr : process.stdout;
}

/** Writes as much of the backlog as stdout takes at once. */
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

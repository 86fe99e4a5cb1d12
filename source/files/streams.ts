// Writes to stdout, pipes and devices. Their readers may stall for ever, so no call here blocks.
import {closeSync, constants, openSync, writeSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {InputError} from '../basics/errors.js';
import {finishesInTime, stopSignalCode} from '../system/stop-signal.js';
import {codeOf, fileError} from './file-error.js';
import {isStdout, pathToOpen, statOf} from './paths.js';
import {dropBacklog, flushStdout, writeStdout} from './stdout.js';

const RETRY_MS = {open: 20, write: 2};
const APPENDING = constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | (constants.O_NONBLOCK ?? 0);

/** Throws if the write fails, or if a stop signal arrives and the reader does not accept everything soon after. */
export async function writeStream(stream: string, contents: string | Uint8Array): Promise<void> {
	const name = isStdout(stream) ? 'stdout' : stream;
	const controller = new AbortController();
	const writing = isStdout(stream)
		? writeAllToStdout(contents)
		: append(stream, Buffer.from(contents), controller.signal);
	try {
		if (await finishesInTime(writing)) return;
	} catch (error) {
		throw fileError(name, 'write', error);
	}

	controller.abort();
	if (isStdout(stream)) dropBacklog();
	throw new InputError(`${name}: cannot write: a signal came while we were waiting for its reader`);
}

async function writeAllToStdout(contents: string | Uint8Array): Promise<void> {
	writeStdout(contents);
	// Ctrl+C also ends the pipe's reader, so a pipe that closes after a stop signal is an error, unlike `| head`.
	if (!(await flushStdout()) && stopSignalCode() !== undefined) throw new Error('its reader has gone');
}

async function append(stream: string, bytes: Uint8Array, signal: AbortSignal): Promise<void> {
	const descriptor = await openWhenRead(stream, signal);
	try {
		for (let written = 0; written < bytes.length; ) {
			try {
				written += writeSync(descriptor, bytes, written);
			} catch (error) {
				if (codeOf(error) !== 'EAGAIN') throw error;
				await sleep(RETRY_MS.write, undefined, {signal});
			}
		}
	} finally {
		closeSync(descriptor);
	}
}

/** A named pipe cannot be opened for writing until it has a reader. */
async function openWhenRead(stream: string, signal: AbortSignal): Promise<number> {
	while (true) {
		try {
			return openSync(pathToOpen(stream), APPENDING);
		} catch (error) {
			if (codeOf(error) !== 'ENXIO' || !statOf(stream)?.isFIFO()) throw error;
			await sleep(RETRY_MS.open, undefined, {signal});
		}
	}
}

import {closeSync, fstatSync, openSync} from 'node:fs';
import {isatty} from 'node:tty';
import {flushStdout} from '../../files/stdout.js';
import {SIGINT_CODE} from '../../run/interrupt-handler.js';
import {endUserCode} from '../../run/workers/spawn.js';
import {finishesInTime, stopSignalCode} from '../../system/stop-signal.js';
import {system} from '../../system/system.js';
import {printNotes, reportError, warn} from './output.js';

const STANDARD_STREAMS = [0, 1, 2];

/** Ends the process once its output is written, without waiting for threads or an unread stdin. */
export async function exit(commandCode: number): Promise<never> {
	const {areThreadsEnded, notes} = await endUserCode();
	printNotes(notes);
	if (!areThreadsEnded)
		warn('a plug-in is stuck in a call that cannot be broken off, so this process ends by a signal');
	const flushing = flushOutput();
	const flushCode = (await finishesInTime(flushing)) ? await flushing : undefined;
	const code = stopSignalCode() ?? flushCode ?? commandCode;
	// A shell breaks out of a loop after Ctrl+C only if its child dies of SIGINT, so we send ourselves that signal.
	if (code === SIGINT_CODE && isRunByShell()) dieOf('SIGINT');
	if (!areThreadsEnded) dieOf('SIGTERM');
	process.exit(code);
}

/** Returns an exit code if stdout has failed. */
async function flushOutput(): Promise<number | undefined> {
	const code = await flushStdout().then(() => undefined, reportError);
	for (const stream of isatty(1) ? [process.stdout, process.stderr] : [process.stderr])
		await new Promise(resolve => stream.write('', resolve));
	return code;
}

function dieOf(signal: NodeJS.Signals): void {
	process.removeAllListeners(signal);
	process.kill(process.pid, signal);
}

/** Guesses whether a user's shell started us, rather than a program that wants our output and a plain exit code. */
function isRunByShell(): boolean {
	if (!system.hasJobControl) return false;
	if (STANDARD_STREAMS.some(isatty)) return true;
	try {
		closeSync(openSync(system.keyboard, 'r'));
		return !STANDARD_STREAMS.some(descriptor => fstatSync(descriptor).isSocket());
	} catch {
		return false;
	}
}

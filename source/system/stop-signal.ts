// Records whether a stop signal has arrived. Any write that waits for a reader must give up soon after one.
import {setTimeout as sleep} from 'node:timers/promises';

/** How long the program that reads our output still has to accept it after a stop signal, such as Ctrl+C. */
const GRACE_MS = 1500;

let code: number | undefined;
let resolveSignalled = (): void => undefined;
const signalled = new Promise<void>(resolve => {
	resolveSignalled = resolve;
});

export function noteStopSignal(exitCode: number): void {
	code ??= exitCode;
	resolveSignalled();
}

/** The exit code for the first stop signal, if one has arrived. */
export function stopSignalCode(): number | undefined {
	return code;
}

/** Waits for `work`, but only briefly once a stop signal has arrived. Returns whether `work` finished. */
export function finishesInTime(work: Promise<unknown>): Promise<boolean> {
	return Promise.race([work.then(() => true), signalled.then(() => sleep(GRACE_MS, false))]);
}

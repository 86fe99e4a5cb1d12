// Whether a signal has asked this process to stop. Whatever waits for a reader has to give up soon after that.
import {setTimeout as sleep} from 'node:timers/promises';

/** After a signal, a reader still gets this long to take what we write. */
const GRACE_MS = 1500;

let code: number | undefined;
let announce = (): void => undefined;
const signalled = new Promise<void>(resolve => {
	announce = resolve;
});

export function noteStopSignal(exitCode: number): void {
	code ??= exitCode;
	announce();
}

/** The exit code that goes with the first stop signal, if one has come. */
export function stopSignalCode(): number | undefined {
	return code;
}

/** Waits for some work, but only briefly once a stop signal has come. Returns whether the work was finished. */
export function finishesInTime(work: Promise<unknown>): Promise<boolean> {
	return Promise.race([work.then(() => true), signalled.then(() => sleep(GRACE_MS, false))]);
}

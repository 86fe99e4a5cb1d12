// Handles Ctrl+Z. A program has its own session, which the terminal's signal does not reach, so we pause it.
import {setTimeout as sleep} from 'node:timers/promises';
import {system} from '../system/system.js';
import type {Runner} from './run.js';

/** How long to wait for the runs to pause. A run that is stuck in a step never does. */
const PAUSE_TIMEOUT_MS = 500;
/** How long we wait for our own SIGTSTP to stop us. If no shell has job control, it is ignored and the runs resume. */
const STOPPING_MS = 100;

/** `isClockRunning` turns false as soon as a pause is sent, before `status.isPaused` confirms it. */
type Pausable = Runner & {readonly isClockRunning: boolean};

const runs = new Set<Pausable>();
let isSuspending = false;

/** Pauses a run whenever this process is suspended, until the returned function is called. */
export function pauseOnSuspend(run: Pausable, isProgram: boolean): () => void {
	runs.add(run);
	// The app has its own listener, since it must restore the terminal first.
	const needsListener = system.hasJobControl && !isSuspending && process.listenerCount('SIGTSTP') === 0;
	if (isProgram && needsListener) process.on('SIGTSTP', () => void suspend(process.pid));
	return () => runs.delete(run);
}

/** Pauses the runs and their clocks, and stops process `pid` as Ctrl+Z would. A `pid` of 0 is our whole group. */
export async function suspend(pid: number): Promise<void> {
	if (isSuspending) return;
	isSuspending = true;
	const paused = new Set<Pausable>();
	const deadline = performance.now() + PAUSE_TIMEOUT_MS;
	do {
		for (const run of runs) if (run.isClockRunning) paused.add(run);
		for (const run of paused) if (run.isClockRunning) run.send({type: 'pause'});
		await sleep(2);
	} while (performance.now() < deadline && [...runs].some(run => !run.status.isPaused));

	const listeners = process.listeners('SIGTSTP');
	process.removeAllListeners('SIGTSTP');
	process.kill(pid, 'SIGTSTP');
	await sleep(STOPPING_MS);
	for (const listener of listeners) process.on('SIGTSTP', listener);
	for (const run of paused) run.send({type: 'resume'});
	isSuspending = false;
}

// Ctrl+Z. A program is in a session of its own, which the terminal's signal does not reach, so we pause it ourselves.
import {setTimeout as sleep} from 'node:timers/promises';
import {system} from '../system/system.js';
import type {Runner} from './run.js';

/** How long the runs have to pause. One that is stuck in a step never does. */
const PATIENCE_MS = 500;
/** Without a shell to return to, the signal is ignored, and we go on after this. */
const STOPPING_MS = 100;

/** `isGoing` is false once it has been told to pause. */
type Pausable = Runner & {readonly isGoing: boolean};

const runs = new Set<Pausable>();
let isSuspending = false;

/** Has a run paused whenever we are suspended, until the function that is returned is called. */
export function followSuspension(run: Pausable, isProgram: boolean): () => void {
	runs.add(run);
	// The app listens by itself, since it has a terminal to give back first.
	const isUnheard = system.hasJobControl && !isSuspending && process.listenerCount('SIGTSTP') === 0;
	if (isProgram && isUnheard) process.on('SIGTSTP', () => void suspend(process.pid));
	return () => runs.delete(run);
}

/** Pauses the runs with their clocks, and stops a process as Ctrl+Z would, or for 0 our whole group. */
export async function suspend(pid: number): Promise<void> {
	if (isSuspending) return;
	isSuspending = true;
	const paused = new Set<Pausable>();
	const deadline = performance.now() + PATIENCE_MS;
	do {
		for (const run of runs) if (run.isGoing) paused.add(run);
		for (const run of paused) if (run.isGoing) run.send({type: 'pause'});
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

import {stopBlockingOnOutput} from '../files/stdout.js';
import {noteStopSignal} from '../system/stop-signal.js';
import {system} from '../system/system.js';

export const SIGINT_CODE = 130;

/** Turns Ctrl+C, SIGTERM and SIGHUP into a request to stop, so that the results so far can be written first. */
export class InterruptHandler {
	/** The exit code that a shell expects after the signal. It is unset until a signal comes. */
	exitCode?: number;
	readonly #stops = new Set<() => void>();
	#isListening = false;

	/**
	 * Calls `stop` if a signal comes, or has come, before `work` settles. Until the first call, signals end the process
	 * as usual, so that Ctrl+C still interrupts a wait for input.
	 */
	async guard<Result>(work: Promise<Result>, stop: () => void): Promise<Result> {
		this.listen();
		if (this.exitCode !== undefined) stop();
		this.#stops.add(stop);
		try {
			return await work;
		} finally {
			this.#stops.delete(stop);
		}
	}

	/** Stops the work as a signal would. */
	interrupt(exitCode: number): void {
		this.exitCode ??= exitCode;
		for (const stop of this.#stops) stop();
	}

	/** After this call, a signal no longer ends the process by itself. */
	listen(): void {
		if (this.#isListening) return;
		this.#isListening = true;
		stopBlockingOnOutput();
		for (const [name, code] of Object.entries(system.stopSignals)) {
			process.on(name, () => {
				noteStopSignal(code);
				this.interrupt(code);
			});
		}
	}
}

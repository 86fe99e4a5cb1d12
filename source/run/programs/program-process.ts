import {messageOf} from '../../basics/errors.js';
import type {JobOptions, ShellJob} from '../../system/contract.js';
import {system} from '../../system/system.js';
import {assignmentOf, type CleanupHandles, endMarkedProcesses, signalOutsideGroup} from '../processes.js';

/** Reading stdout pauses once this much output is queued. The limit is larger than the pipes' capacity. */
const MOST_WAITING_BYTES = 1 << 20;
/** The time from asking a program to end until it is killed. Its pipes are closed `LAST_WAIT_MS` after that. */
const GRACE_MS = 400;
const LAST_WAIT_MS = 200;

export type ProcessOptions = Pick<JobOptions, 'command' | 'stdin' | 'cwd' | 'stackKb'> & {
	resources: CleanupHandles;
	variables?: NodeJS.ProcessEnv;
};
/** `onChange` is called when there is output to take, and when the program has ended. */
type Listener = {onStderr(chunk: Buffer): void; onChange(): void};

/** A program and all its children. Its stdout is a queue that applies backpressure when full. */
export class ProgramProcess {
	/** The command's exit code as a shell reports it, or a message that says why it has none. Unset while it runs. */
	outcome?: number | string;
	touchedKb = 0;
	/** True once the program has ended and no more output will come. */
	isOver = false;
	/** Notes for the user on pauses or kills that the system could not carry out. */
	readonly notes = new Set<string | undefined>();
	readonly #resources: CleanupHandles;
	readonly #listener: Listener;
	readonly #chunks: Buffer[] = [];
	#job?: ShellJob;
	/** Counts down the three events that end a program: stdout closing, stderr closing, and the exit code. */
	#pendingEndEvents = 3;
	#waitingBytes = 0;
	#isHeld = false;
	#timer?: NodeJS.Timeout;

	constructor({resources, variables, ...options}: ProcessOptions, listener: Listener) {
		this.#resources = resources;
		this.#listener = listener;
		try {
			const env = {...process.env, ...variables};
			const [mark, scratch] = [assignmentOf(resources.mark), options.cwd && resources.scratch];
			this.#attach(
				system.startJob({...options, env, mark, scratch, pipes: resources.pipes, onExit: this.#exit.bind(this)}),
			);
		} catch (error) {
			this.outcome = `it could not start: ${messageOf(error)}`;
			this.isOver = true;
		}
	}

	/** How the program ended, in words, or undefined for exit code 0. */
	get failure(): string | undefined {
		const {outcome = 'it was killed'} = this;
		if (outcome === 0) return undefined;
		return typeof outcome === 'string' ? outcome : system.describeExit(outcome);
	}

	take(): Buffer | undefined {
		const chunk = this.#chunks.shift();
		this.#waitingBytes -= chunk?.length ?? 0;
		this.#applyBackpressure();
		return chunk;
	}

	hold(isHeld: boolean): void {
		if (this.isOver || isHeld === this.#isHeld || (isHeld && this.#timer)) return;
		this.#isHeld = isHeld;
		this.notes.add(this.#job?.hold(isHeld));
		signalOutsideGroup(this.#resources, isHeld ? 'SIGSTOP' : 'SIGCONT');
	}

	/** Asks the program to end, and kills it after a grace period. What it prints until then is still read and judged. */
	end(): void {
		if (this.#timer || this.isOver) return;
		// Processes outside the group are signalled first, since some cannot be found once their parents have gone.
		if (this.outcome === undefined) signalOutsideGroup(this.#resources, 'SIGTERM');
		this.#job?.askToEnd();
		this.hold(false);
		this.#timer = setTimeout(() => {
			// Killing only the program lets its shell exit normally and leave no zombie.
			if (endMarkedProcesses(this.#resources.mark) === 0) this.#kill();
			this.#timer = setTimeout(() => this.close(), LAST_WAIT_MS);
		}, GRACE_MS);
		this.#applyBackpressure();
	}

	/** Kills the program and closes its pipes, with no grace period. */
	close(): void {
		if (this.isOver) return;
		this.#kill();
		this.isOver = true;
		clearTimeout(this.#timer);
		const job = this.#job;
		for (const stream of job ? [job.stdout, job.stderr, ...job.child.stdio] : []) stream?.destroy();
		this.#listener.onChange();
	}

	#attach(job: ShellJob): void {
		const {child, stdout, stderr} = job;
		const {shellPid, drained} = this.#resources;
		this.#job = job;
		Atomics.store(shellPid, 0, child.pid ?? 0);
		child.on('exit', () => Atomics.store(shellPid, 0, 0));
		child.on('error', error => this.#exit(`it could not start: ${error.message}`));
		stdout?.on('data', (chunk: Buffer) => {
			this.#chunks.push(chunk);
			this.#waitingBytes += chunk.length;
			this.#applyBackpressure();
			this.#listener.onChange();
		});
		stderr?.on('data', this.#listener.onStderr);
		for (const stream of [stdout, stderr]) {
			stream?.on('end', () => Atomics.add(drained, 0, 1));
			stream?.on('close', () => this.#countEndEvent()).on('error', () => undefined);
		}
	}

	#exit(outcome: number | string, touchedKb = 0): void {
		if (this.outcome !== undefined) return;
		this.outcome = outcome;
		this.touchedKb = touchedKb;
		this.end();
		this.#countEndEvent();
	}

	#countEndEvent(): void {
		if (--this.#pendingEndEvents === 0) this.close();
	}

	/** Pauses reading stdout while too much is queued. The limit doubles as the program ends, to empty its pipes. */
	#applyBackpressure(): void {
		const stdout = this.#job?.stdout;
		if (this.#waitingBytes > (this.#timer ? 2 : 1) * MOST_WAITING_BYTES) stdout?.pause();
		else stdout?.resume();
	}

	#kill(): void {
		this.notes.add(this.#job?.kill());
		endMarkedProcesses(this.#resources.mark, this.#job?.child.pid);
	}
}

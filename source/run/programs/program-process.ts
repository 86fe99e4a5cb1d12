import {messageOf} from '../../basics/errors.js';
import type {JobOptions, ShellJob} from '../../system/contract.js';
import {system} from '../../system/system.js';
import {assignmentOf, endMarkedProcesses, type ProcessResources, signalStrays} from '../processes.js';

/** The program is held up once so much of its output waits to be read. It is more than its pipes hold. */
const MOST_WAITING_BYTES = 1 << 20;
/** How long the program has between being asked to end and being killed, and its pipes after that. */
const GRACE_MS = 400;
const LAST_WAIT_MS = 200;

export type ProcessOptions = Pick<JobOptions, 'command' | 'stdin' | 'cwd' | 'stackKb'> & {
	resources: ProcessResources;
	variables?: NodeJS.ProcessEnv;
};
type Listener = {onStderr(chunk: Buffer): void /** There is output to take, or it has ended. */; onChange(): void};

/** A program and all its children, with its stdout as a queue that holds it up when it is full. */
export class ProgramProcess {
	/** The command's exit code as a shell gives it, or why it has none. */
	outcome?: number | string;
	touchedKb = 0;
	/** It has ended, and no more output will come. */
	isOver = false;
	/** What the system could not do as it was asked, for the user to be told. */
	readonly notes = new Set<string | undefined>();
	readonly #resources: ProcessResources;
	readonly #listener: Listener;
	readonly #chunks: Buffer[] = [];
	#job?: ShellJob;
	/** The program is over when its stdout and stderr have closed and its exit code has come. */
	#awaited = 3;
	#waitingBytes = 0;
	#isHeld = false;
	#timer?: NodeJS.Timeout;

	constructor({resources, variables, ...launch}: ProcessOptions, listener: Listener) {
		this.#resources = resources;
		this.#listener = listener;
		try {
			const env = {...process.env, ...variables};
			const [mark, scratch] = [assignmentOf(resources.mark), launch.cwd && resources.scratch];
			this.#watch(
				system.startJob({...launch, env, mark, scratch, pipes: resources.pipes, onExit: this.#exit.bind(this)}),
			);
		} catch (error) {
			this.outcome = `it could not start: ${messageOf(error)}`;
			this.isOver = true;
		}
	}

	/** How it has ended, in words, unless that was with exit code 0. */
	get failure(): string | undefined {
		const {outcome = 'it was killed'} = this;
		if (outcome === 0) return undefined;
		return typeof outcome === 'string' ? outcome : system.describeExit(outcome);
	}

	take(): Buffer | undefined {
		const chunk = this.#chunks.shift();
		this.#waitingBytes -= chunk?.length ?? 0;
		this.#regulate();
		return chunk;
	}

	/** Stops the program where it is, or lets it go on. */
	hold(isHeld: boolean): void {
		if (this.isOver || isHeld === this.#isHeld || (isHeld && this.#timer)) return;
		this.#isHeld = isHeld;
		this.notes.add(this.#job?.hold(isHeld));
		signalStrays(this.#resources, isHeld ? 'SIGSTOP' : 'SIGCONT');
	}

	/** Asks the program to end, and a moment later makes it. What it prints meanwhile still counts. */
	end(): void {
		if (this.#timer || this.isOver) return;
		// Once their parents have gone, some could no longer be found.
		if (this.outcome === undefined) signalStrays(this.#resources, 'SIGTERM');
		this.#job?.askToEnd();
		this.hold(false);
		this.#timer = setTimeout(() => {
			// If only the program is killed, its shell ends in good order and leaves no zombie.
			if (endMarkedProcesses(this.#resources.mark) === 0) this.#kill();
			this.#timer = setTimeout(() => this.close(), LAST_WAIT_MS);
		}, GRACE_MS);
		this.#regulate();
	}

	/** Ends everything at once. */
	close(): void {
		if (this.isOver) return;
		this.#kill();
		this.isOver = true;
		clearTimeout(this.#timer);
		const job = this.#job;
		for (const stream of job ? [job.stdout, job.stderr, ...job.child.stdio] : []) stream?.destroy();
		this.#listener.onChange();
	}

	#watch(job: ShellJob): void {
		const {child, stdout, stderr} = job;
		const {shellPid, drained} = this.#resources;
		this.#job = job;
		Atomics.store(shellPid, 0, child.pid ?? 0);
		child.on('exit', () => Atomics.store(shellPid, 0, 0));
		child.on('error', error => this.#exit(`it could not start: ${error.message}`));
		stdout?.on('data', (chunk: Buffer) => {
			this.#chunks.push(chunk);
			this.#waitingBytes += chunk.length;
			this.#regulate();
			this.#listener.onChange();
		});
		stderr?.on('data', this.#listener.onStderr);
		for (const stream of [stdout, stderr]) {
			stream?.on('end', () => Atomics.add(drained, 0, 1));
			stream?.on('close', () => this.#settle()).on('error', () => undefined);
		}
	}

	#exit(outcome: number | string, touchedKb = 0): void {
		if (this.outcome !== undefined) return;
		this.outcome = outcome;
		this.touchedKb = touchedKb;
		this.end();
		this.#settle();
	}

	#settle(): void {
		if (--this.#awaited === 0) this.close();
	}

	/** Once the program is ending, there is room for all that is still in its pipes. */
	#regulate(): void {
		const stdout = this.#job?.stdout;
		if (this.#waitingBytes > (this.#timer ? 2 : 1) * MOST_WAITING_BYTES) stdout?.pause();
		else stdout?.resume();
	}

	#kill(): void {
		this.notes.add(this.#job?.kill());
		endMarkedProcesses(this.#resources.mark, this.#job?.child.pid);
	}
}

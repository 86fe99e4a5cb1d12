import {type ChildProcess, type SpawnOptions, spawn} from 'node:child_process';
import {closeSync, openSync, rmSync, writeSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import type {Readable} from 'node:stream';
import {messageOf} from '../../garden/errors.js';
import {endMarkedProcesses, markedEnvironment, signal} from '../processes.js';

const IS_WINDOWS = process.platform === 'win32';

/**
 * Runs the command, which is $1, in a process group that cannot outlive us: a guard kills the group when descriptor 3
 * closes, as it does however we end. The guard's id and the command's exit code come back on that descriptor. The
 * cats give the command real pipes, since it could not open /dev/stdout or /dev/stderr on the sockets that Node.js has.
 */
const WRAPPER = `trap '' TERM
( (read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & echo "guard $!" >&3 )
{ { (trap - TERM; exec /bin/sh -c "$1" 3<&- 4>&-); echo "exit $?" >&3; } 2>&1 >&4 | cat >&2; } 4>&1 | cat`;

/** The program is held up once so much of its output waits to be read. It is more than its pipes hold. */
const MOST_WAITING_BYTES = 1 << 20;
/** How long the group has between SIGTERM and SIGKILL, and the pipes after that. */
const GRACE_MS = 400;
const LAST_WAIT_MS = 200;

export type Launch = {command: string; input: string; mark: string; variables: NodeJS.ProcessEnv};
type Listener = {onStderr(chunk: Buffer): void /** There is output to take, or it has ended. */; onChange(): void};

/** A program and all its children, with its stdout as a queue that holds it up when it is full. */
export class ProgramProcess {
	/** The command's exit code as a shell gives it, or why it has none. */
	outcome?: number | string;
	/** It has ended, and no more output will come. */
	isOver = false;
	readonly #mark: string;
	readonly #listener: Listener;
	readonly #chunks: Buffer[] = [];
	#child?: ChildProcess;
	#guard?: number;
	#waitingBytes = 0;
	#isHeld = false;
	#timer?: NodeJS.Timeout;

	constructor(launch: Launch, listener: Listener) {
		this.#mark = launch.mark;
		this.#listener = listener;
		try {
			this.#watch(start(launch));
		} catch (error) {
			this.outcome = `it could not start: ${messageOf(error)}`;
			this.isOver = true;
		}
	}

	take(): Buffer | undefined {
		const chunk = this.#chunks.shift();
		this.#waitingBytes -= chunk?.length ?? 0;
		this.#regulate();
		return chunk;
	}

	/** Stops the whole group where it is, or lets it go on. */
	hold(isHeld: boolean): void {
		if (IS_WINDOWS || isHeld === this.#isHeld || (isHeld && this.#timer)) return;
		this.#isHeld = isHeld;
		this.#signal(isHeld ? 'SIGSTOP' : 'SIGCONT');
		if (isHeld && this.#guard) signal(this.#guard, 'SIGCONT');
	}

	/** Asks the group to end, and a moment later makes it. What it prints meanwhile still counts. */
	end(): void {
		if (this.#timer || this.isOver) return;
		this.#signal('SIGTERM');
		this.hold(false);
		this.#timer = setTimeout(() => {
			this.#kill();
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
		for (const stream of this.#child?.stdio ?? []) stream?.destroy();
		this.#listener.onChange();
	}

	#watch(child: ChildProcess): void {
		this.#child = child;
		const [, stdout, stderr, control] = child.stdio as Array<Readable | undefined>;
		// Both streams must end, and the exit code come.
		let awaited = 3;
		const settle = (): void => {
			if (--awaited === 0) this.close();
		};

		const exit = (outcome: number | string): void => {
			if (this.outcome !== undefined) return;
			this.outcome = outcome;
			this.end();
			settle();
		};

		stdout?.on('close', settle).on('data', (chunk: Buffer) => {
			this.#chunks.push(chunk);
			this.#waitingBytes += chunk.length;
			this.#regulate();
			this.#listener.onChange();
		});
		stderr?.on('close', settle).on('data', this.#listener.onStderr);
		control
			?.on('close', () => exit('it was killed'))
			.on('data', (chunk: Buffer) => {
				for (const [, word, number] of String(chunk).matchAll(/(guard|exit) (\d+)/g)) {
					if (word === 'guard') this.#guard = Number(number);
					else exit(Number(number));
				}
			});
		for (const stream of [stdout, stderr, control]) stream?.on('error', () => undefined);
		child.on('error', error => exit(`it could not start: ${error.message}`));
		if (IS_WINDOWS) child.on('exit', code => exit(code ?? 'it was killed'));
	}

	/** Once the program is ending, there is room for all that is still in its pipes. */
	#regulate(): void {
		if (this.#waitingBytes > (this.#timer ? 2 : 1) * MOST_WAITING_BYTES) this.#child?.stdout?.pause();
		else this.#child?.stdout?.resume();
	}

	#signal(name: NodeJS.Signals): void {
		const pid = this.#child?.pid;
		if (pid === undefined || this.isOver) return;
		if (!IS_WINDOWS) signal(-pid, name);
		else if (this.outcome === undefined)
			spawn('taskkill', ['/pid', String(pid), '/t', '/f']).on('error', () => undefined);
	}

	#kill(): void {
		this.#signal('SIGKILL');
		endMarkedProcesses(this.#mark, this.#child?.pid);
	}
}

/** Stdin is a file with no name, so that a program may seek in it, map it or ignore it, as at a contest. */
function start({command, input, mark, variables}: Launch): ChildProcess {
	const file = path.join(tmpdir(), `nowruz-${mark}${Math.random().toString(36).slice(2)}`);
	const stdin = openSync(file, 'wx+', 0o600);
	try {
		rmSync(file);
		const bytes = Buffer.from(input);
		for (let at = 0; at < bytes.length; ) at += writeSync(stdin, bytes, at, bytes.length - at, at);
		const env = {...markedEnvironment(mark), ...variables};
		const options: SpawnOptions = {env, stdio: [stdin, 'pipe', 'pipe', IS_WINDOWS ? 'ignore' : 'pipe']};
		if (IS_WINDOWS) return spawn(command, {...options, shell: true, windowsHide: true});
		return spawn('/bin/sh', ['-c', WRAPPER, 'sh', command], {...options, detached: true});
	} finally {
		closeSync(stdin);
	}
}

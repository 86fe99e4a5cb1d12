// Real pipes for a program's stdout and stderr. Node.js gives a child sockets, and on Linux alone a program then cannot
// open /dev/stdout or /dev/stderr. Node.js has no call that creates a pipe. So we create named pipes, keep them open,
// delete their names, and reopen them through /proc for each run.
import {spawnSync} from 'node:child_process';
import {closeSync, constants, existsSync, mkdtempSync, openSync, rmSync} from 'node:fs';
import {Socket} from 'node:net';
import {tmpdir} from 'node:os';
import path from 'node:path';

const FOR_READING = constants.O_RDONLY | constants.O_NONBLOCK;

/** The descriptors that keep a pair of pipes open. They are valid on any thread. */
export type Pipes = number[];

const idle: Pipes[] = [];
let isPossible = true;

/** Returns undefined where pipes are not needed, or cannot be created. */
export function borrowPipes(): Pipes | undefined {
	const pipes = idle.pop() ?? (isPossible && existsSync('/proc/self/fd') ? makePipes() : undefined);
	isPossible = pipes !== undefined;
	return pipes;
}

/** Pipes are reused only if they were read to their end, since then no process is left that could write to them. */
export function returnPipes(pipes: Pipes, areDrained: boolean): void {
	if (areDrained) idle.push(pipes);
	else for (const descriptor of pipes) closeSync(descriptor);
}

function makePipes(): Pipes | undefined {
	let folder: string | undefined;
	try {
		folder = mkdtempSync(path.resolve(tmpdir(), 'nowruz-'));
		const files = ['out', 'err'].map(name => path.join(folder as string, name));
		spawnSync('mkfifo', files, {stdio: 'ignore'});
		return files.map(file => openSync(file, FOR_READING));
	} catch {
		return undefined;
	} finally {
		if (folder) rmSync(folder, {recursive: true, force: true});
	}
}

/** Opens both ends of a pipe. Close `writer` once the child process has inherited it. */
export function openEnds(pipe: number): {reader: Socket; writer: number} {
	const file = `/proc/self/fd/${pipe}`;
	const reader = new Socket({fd: openSync(file, FOR_READING), readable: true, writable: false});
	return {reader, writer: openSync(file, constants.O_WRONLY)};
}

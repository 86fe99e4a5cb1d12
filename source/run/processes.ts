// Finds, signals and ends the processes that a run has started. They inherit a mark, an environment variable that
// identifies them even after they leave their parent and process group. Finding it needs Linux's /proc.
import {readdirSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {ifPossible} from '../basics/errors.js';
import {borrowPipes, type Pipes, returnPipes} from '../system/pipes.js';
import {signal} from '../system/signal.js';
import {system} from '../system/system.js';

const VARIABLE = 'NOWRUZ_RUN';
/** The most times that we search for processes and signal them. A process may fork just after a search. */
const MOST_ROUNDS = 10;

/** The prefix of every mark from this process. The pid alone may not be unique, as across containers. */
const OWN_MARKS = `${process.pid}-${Math.random().toString(36).slice(2)}.`;

let count = 0;
/** Child processes that we did not start, and must not end. With `nowruz > >(gzip)`, the shell makes gzip our child. */
let inherited: number[] | undefined;

export function newMark(): string {
	inherited ??= liveProcessesFrom(1).flatMap(({pid, parent}) => (parent === process.pid ? pid : []));
	return `${OWN_MARKS}${++count}.`;
}

export function markedEnvironment(mark: string): NodeJS.ProcessEnv {
	return {...process.env, [VARIABLE]: mark};
}

export function assignmentOf(mark: string): string {
	return `${VARIABLE}=${mark}`;
}

/**
 * What any thread needs to clean up after a program. `shellPid` is shared memory, and is 0 unless the program's shell
 * is running. `scratch` is the path for its folder, if it gets one. `drained` counts the pipes read to their end.
 */
export type CleanupHandles = {
	mark: string;
	shellPid: Int32Array;
	scratch: string;
	pipes?: Pipes;
	drained: Int32Array;
};

const liveResources = new Set<CleanupHandles>();

export function allocateResources(): CleanupHandles {
	const mark = newMark();
	const scratch = path.resolve(tmpdir(), `nowruz-${mark}run`);
	const [shellPid, drained] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
	const resources = {mark, shellPid, scratch, pipes: system.hasJobControl ? borrowPipes() : undefined, drained};
	liveResources.add(resources);
	return resources;
}

/** Call this once the program has ended, so that its pipes can be reused. */
export function releaseResources(resources: CleanupHandles): void {
	const {pipes, drained} = resources;
	if (liveResources.delete(resources) && pipes) returnPipes(pipes, Atomics.load(drained, 0) === pipes.length);
}

/** Ends a program when its own thread cannot. Returns a note for the user if the cleanup was incomplete. */
export function killAndCleanUp(resources: CleanupHandles): string | undefined {
	const note = killJobOf(resources);
	endMarkedProcesses(resources.mark);
	return removeScratch(resources) ?? note;
}

/** Returns a note for the user if the folder could not be removed. Links in it are not followed. */
export function removeScratch({scratch}: CleanupHandles): string | undefined {
	try {
		rmSync(scratch, {recursive: true, force: true, maxRetries: 4, retryDelay: 20});
		return undefined;
	} catch {
		return `its folder ${scratch} could not be removed`;
	}
}

function killJobOf({shellPid}: CleanupHandles): string | undefined {
	const pid = Atomics.exchange(shellPid, 0, 0);
	return pid === 0 ? undefined : system.killJob(pid);
}

function listProc(): string[] {
	return ifPossible(() => readdirSync('/proc')) ?? [];
}

function readProc(pid: string, file: string): string {
	return ifPossible(() => readFileSync(`/proc/${pid}/${file}`, 'latin1')) ?? '';
}

type LiveProcess = {pid: number; parent: number; group: number};

function liveProcessesFrom(firstPid: number): LiveProcess[] {
	return listProc().flatMap(pid => {
		if (!(Number(pid) >= firstPid)) return [];
		const [, state = 'Z', parent, group] = /^.*\) (\S) (\d+) (\d+)/s.exec(readProc(pid, 'stat')) ?? [];
		return state === 'Z' ? [] : {pid: Number(pid), parent: Number(parent), group: Number(group)};
	});
}

/** The live processes that have the mark or satisfy `isRoot`, and all their descendants. */
function processTreeOf(mark: string, firstPid: number, isRoot: (each: LiveProcess) => boolean): LiveProcess[] {
	const all = liveProcessesFrom(firstPid);
	const hasMark = ({pid}: LiveProcess): boolean =>
		`\0${readProc(String(pid), 'environ')}`.includes(`\0${assignmentOf(mark)}`);
	const found = new Set(all.filter(each => isRoot(each) || hasMark(each)));
	for (const {pid} of found) for (const child of all.filter(({parent}) => parent === pid)) found.add(child);
	return [...found];
}

/** Signals each process from `find` once, and repeats until no new one appears. Returns how many were signalled. */
function signalAll(find: () => LiveProcess[], name: NodeJS.Signals, rounds = MOST_ROUNDS): number {
	const signalled = new Set<number>();
	for (let round = 0; round < rounds; round++) {
		const fresh = find().filter(({pid}) => !signalled.has(pid));
		if (fresh.length === 0) break;
		for (const {pid} of fresh) signal(pid, name);
		for (const {pid} of fresh) signalled.add(pid);
	}

	return signalled.size;
}

/** Ends every process that plug-ins and programs have started. Returns notes for the user. */
export function endOwnProcesses(): string[] {
	const notes = [...liveResources].map(killJobOf);
	const isOwnChild = ({pid, parent}: LiveProcess): boolean => parent === process.pid && !inherited?.includes(pid);
	if (count > 0) signalAll(() => processTreeOf(OWN_MARKS, 1, isOwnChild), 'SIGKILL');
	return [...new Set([...notes, ...[...liveResources].map(removeScratch)])].filter(note => note !== undefined);
}

/**
 * Returns how many processes were killed. `firstPid` skips older processes; any that are missed because pids have
 * wrapped round are caught later by `endOwnProcesses`.
 */
export function endMarkedProcesses(mark: string, firstPid = 1): number {
	return signalAll(() => processTreeOf(mark, firstPid, () => false), 'SIGKILL');
}

/** Signals those of a program's processes that have left its shell's group, as `timeout` and `setsid` do. */
export function signalOutsideGroup({mark, shellPid}: CleanupHandles, name: NodeJS.Signals): void {
	const shell = Atomics.load(shellPid, 0);
	const find = (): LiveProcess[] =>
		processTreeOf(mark, 1, ({pid}) => pid === shell).filter(({group}) => group !== shell);
	// SIGTERM is sent in one round, since a process started in response to it may be writing the final output.
	signalAll(find, name, name === 'SIGTERM' ? 1 : MOST_ROUNDS);
}

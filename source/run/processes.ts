// Finds, signals and ends the processes that a run has started. They inherit a mark in their environment, which still
// shows when they have left their parent and its process group. We can look for it only where there is Linux's /proc.
import {readdirSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {borrowPipes, type Pipes, returnPipes} from '../system/pipes.js';
import {signal} from '../system/signal.js';
import {system} from '../system/system.js';

const VARIABLE = 'NOWRUZ_RUN';
/** A process may start another between our looking and its end, so we look again, up to so many times. */
const MOST_ROUNDS = 10;

/** The start of every mark that this process gives out. Its id alone may be another's too, as in a container. */
const OWN_MARKS = `${process.pid}-${Math.random().toString(36).slice(2)}.`;

let count = 0;
/** The children that we had before we started any. A shell leaves us one for `> >(gzip)`, and it is not ours to end. */
let inherited: number[] | undefined;

export function newMark(): string {
	inherited ??= livingProcesses(1).flatMap(({pid, parent}) => (parent === process.pid ? pid : []));
	return `${OWN_MARKS}${++count}.`;
}

export function markedEnvironment(mark: string): NodeJS.ProcessEnv {
	return {...process.env, [VARIABLE]: mark};
}

export function assignmentOf(mark: string): string {
	return `${VARIABLE}=${mark}`;
}

/**
 * What finds all that a program leaves, from any thread. `shellPid` is shared memory, and holds 0 unless its shell
 * runs. `scratch` is the path for its own folder, if it gets one. `drained` counts the pipes that are read to their end.
 */
export type ProcessResources = {
	mark: string;
	shellPid: Int32Array;
	scratch: string;
	pipes?: Pipes;
	drained: Int32Array;
};

/** The programs of this thread's runs that have not ended. */
const liveResources = new Set<ProcessResources>();

export function allocateResources(): ProcessResources {
	const mark = newMark();
	const scratch = path.resolve(tmpdir(), `nowruz-${mark}run`);
	const [shellPid, drained] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
	const resources = {mark, shellPid, scratch, pipes: system.hasJobControl ? borrowPipes() : undefined, drained};
	liveResources.add(resources);
	return resources;
}

/** For a program that its own thread has ended. */
export function releaseResources(resources: ProcessResources): void {
	const {pipes, drained} = resources;
	if (liveResources.delete(resources) && pipes) returnPipes(pipes, Atomics.load(drained, 0) === pipes.length);
}

/** Ends a program when its own thread cannot. Returns a note for the user if that did not go as it should. */
export function killAndCleanUp(resources: ProcessResources): string | undefined {
	const note = killJobOf(resources);
	endMarkedProcesses(resources.mark);
	return removeScratch(resources) ?? note;
}

/** Returns a note for the user if it could not be removed. Links in it are not followed. */
export function removeScratch({scratch}: ProcessResources): string | undefined {
	try {
		rmSync(scratch, {recursive: true, force: true, maxRetries: 4, retryDelay: 20});
		return undefined;
	} catch {
		return `its folder ${scratch} could not be removed`;
	}
}

function killJobOf({shellPid}: ProcessResources): string | undefined {
	const pid = Atomics.exchange(shellPid, 0, 0);
	return pid === 0 ? undefined : system.killJob(pid);
}

function listProc(): string[] {
	try {
		return readdirSync('/proc');
	} catch {
		return [];
	}
}

function readProc(pid: string, file: string): string {
	try {
		return readFileSync(`/proc/${pid}/${file}`, 'latin1');
	} catch {
		return '';
	}
}

type Living = {pid: number; parent: number; group: number};

/** The living processes from `firstPid` on. */
function livingProcesses(firstPid: number): Living[] {
	return listProc().flatMap(pid => {
		if (!(Number(pid) >= firstPid)) return [];
		const [, state = 'Z', parent, group] = /^.*\) (\S) (\d+) (\d+)/s.exec(readProc(pid, 'stat')) ?? [];
		return state === 'Z' ? [] : {pid: Number(pid), parent: Number(parent), group: Number(group)};
	});
}

/** The living processes that have a mark or are `isRoot`, and all below them. */
function familyOf(mark: string, firstPid: number, isRoot: (living: Living) => boolean): Living[] {
	const all = livingProcesses(firstPid);
	const hasMark = ({pid}: Living): boolean =>
		`\0${readProc(String(pid), 'environ')}`.includes(`\0${assignmentOf(mark)}`);
	const found = new Set(all.filter(living => isRoot(living) || hasMark(living)));
	for (const {pid} of found) for (const child of all.filter(({parent}) => parent === pid)) found.add(child);
	return [...found];
}

/** Signals each process that `find` gives once, and looks again until it gives no new one. Returns how many it found. */
function signalAll(find: () => Living[], name: NodeJS.Signals, rounds = MOST_ROUNDS): number {
	const told = new Set<number>();
	for (let round = 0; round < rounds; round++) {
		const fresh = find().filter(({pid}) => !told.has(pid));
		if (fresh.length === 0) break;
		for (const {pid} of fresh) signal(pid, name);
		for (const {pid} of fresh) told.add(pid);
	}

	return told.size;
}

/** Ends all that this process has started, if it has started any foreign code. Returns notes for the user. */
export function endOwnProcesses(): string[] {
	const notes = [...liveResources].map(killJobOf);
	const isOwnChild = ({pid, parent}: Living): boolean => parent === process.pid && !inherited?.includes(pid);
	if (count > 0) signalAll(() => familyOf(OWN_MARKS, 1, isOwnChild), 'SIGKILL');
	return [...new Set([...notes, ...[...liveResources].map(removeScratch)])].filter(note => note !== undefined);
}

/**
 * Returns how many it has found. `firstPid` spares looking at older processes. Ids wrap round now and then, which
 * `endOwnProcesses` makes up for.
 */
export function endMarkedProcesses(mark: string, firstPid = 1): number {
	return signalAll(() => familyOf(mark, firstPid, () => false), 'SIGKILL');
}

/** Signals those of a program's processes that have left its shell's group, as `timeout` and `setsid` do. */
export function signalStrays({mark, shellPid}: ProcessResources, name: NodeJS.Signals): void {
	const shell = Atomics.load(shellPid, 0);
	const strays = (): Living[] => familyOf(mark, 1, ({pid}) => pid === shell).filter(({group}) => group !== shell);
	// What a process starts in answer to SIGTERM is its last words.
	signalAll(strays, name, name === 'SIGTERM' ? 1 : MOST_ROUNDS);
}

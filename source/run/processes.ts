// Finds and ends the processes that a run has started. They inherit a mark in their environment, which still shows
// when they have left their parent and its process group. We can look for it only where there is Linux's /proc.
import {readdirSync, readFileSync} from 'node:fs';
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
	inherited ??= childrenByParent(1).get(process.pid) ?? [];
	return `${OWN_MARKS}${++count}.`;
}

export function markedEnvironment(mark: string): NodeJS.ProcessEnv {
	return {...process.env, [VARIABLE]: mark};
}

/** What finds a program's processes from any thread. `shellPid` is shared memory, and holds 0 unless its shell runs. */
export type Trace = {mark: string; shellPid: Int32Array};

/** The programs of this thread's runs that have not ended. */
const traces = new Set<Trace>();

export function newTrace(): Trace {
	const trace = {mark: newMark(), shellPid: new Int32Array(new SharedArrayBuffer(4))};
	traces.add(trace);
	return trace;
}

/** For a program that its own thread has ended. */
export function dropTrace(trace: Trace): void {
	traces.delete(trace);
}

/** Ends a program when its own thread cannot. Returns a note for the user if that did not go as it should. */
export function endTraced(trace: Trace): string | undefined {
	const note = killJobOf(trace);
	endMarkedProcesses(trace.mark);
	return note;
}

function killJobOf({shellPid}: Trace): string | undefined {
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

/** The living processes from `firstPid` on, by their parents. */
function childrenByParent(firstPid: number): Map<number, number[]> {
	const children = new Map<number, number[]>();
	for (const pid of listProc().filter(name => Number(name) >= firstPid)) {
		const [, state = 'Z', parent] = /^.*\) (\S) (\d+)/s.exec(readProc(pid, 'stat')) ?? [];
		if (state !== 'Z') children.set(Number(parent), [...(children.get(Number(parent)) ?? []), Number(pid)]);
	}

	return children;
}

/** The living processes that have a mark, and all below them. For `OWN_MARKS`, the children that we started too. */
function markedProcesses(mark: string, firstPid: number): Set<number> {
	const children = childrenByParent(firstPid);
	const hasMark = (pid: number): boolean => `\0${readProc(String(pid), 'environ')}`.includes(`\0${VARIABLE}=${mark}`);
	const own = mark === OWN_MARKS ? children.get(process.pid)?.filter(pid => !inherited?.includes(pid)) : [];
	const found = new Set([...(own ?? []), ...[...children.values()].flat().filter(hasMark)]);
	for (const pid of found) for (const child of children.get(pid) ?? []) found.add(child);
	return found;
}

/** Ends all that this process has started, if it has started any foreign code. Returns notes for the user. */
export function endOwnProcesses(): string[] {
	const notes = [...traces].flatMap(trace => killJobOf(trace) ?? []);
	if (count > 0) endMarkedProcesses(OWN_MARKS);
	return [...new Set(notes)];
}

/** `firstPid` spares looking at older processes. Ids wrap round now and then, which `endOwnProcesses` makes up for. */
export function endMarkedProcesses(mark: string, firstPid = 1): void {
	const ended = new Set<number>();
	for (let round = 0; round < MOST_ROUNDS; round++) {
		const fresh = [...markedProcesses(mark, firstPid)].filter(pid => !ended.has(pid));
		if (fresh.length === 0) return;
		for (const pid of fresh) signal(pid, 'SIGKILL');
		for (const pid of fresh) ended.add(pid);
	}
}

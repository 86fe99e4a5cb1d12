// Finds and ends the processes that a run has started. They inherit a mark in their environment, which still shows
// when they have left their parent and its process group. Only Linux lets us look for it.
import {readdirSync, readFileSync} from 'node:fs';

const VARIABLE = 'NOWRUZ_RUN';
/** A process may start another between our looking and its end, so we look again, up to so many times. */
const MOST_ROUNDS = 10;

/** The start of every mark that this process gives out. */
const OWN_MARKS = `${process.pid}.`;

let count = 0;

export function newMark(): string {
	return `${OWN_MARKS}${++count}.`;
}

export function markedEnvironment(mark: string): NodeJS.ProcessEnv {
	return {...process.env, [VARIABLE]: mark};
}

export function signal(pid: number, name: NodeJS.Signals): void {
	try {
		process.kill(pid, name);
	} catch {
		// It has ended already.
	}
}

function readProc(pid: string, file: string): string {
	try {
		return readFileSync(`/proc/${pid}/${file}`, 'latin1');
	} catch {
		return '';
	}
}

/** The living processes that have a mark, and all below them. For `OWN_MARKS`, all below this process too. */
function markedProcesses(mark: string, firstPid: number): Set<number> {
	const found = new Set(mark === OWN_MARKS ? [process.pid] : []);
	const children = new Map<number, number[]>();
	for (const pid of readdirSync('/proc').filter(name => Number(name) >= firstPid)) {
		const [, state, parent] = /^.*\) (\S) (\d+)/s.exec(readProc(pid, 'stat')) ?? [];
		if (state === undefined || state === 'Z') continue;
		children.set(Number(parent), [...(children.get(Number(parent)) ?? []), Number(pid)]);
		if (`\0${readProc(pid, 'environ')}`.includes(`\0${VARIABLE}=${mark}`)) found.add(Number(pid));
	}

	for (const pid of found) for (const child of children.get(pid) ?? []) found.add(child);
	found.delete(process.pid);
	return found;
}

/** Ends all that this process has started, if it has started any foreign code. */
export function endOwnProcesses(): void {
	if (count > 0) endMarkedProcesses(OWN_MARKS);
}

/** `firstPid` spares looking at older processes. Ids wrap round now and then, which `endOwnProcesses` makes up for. */
export function endMarkedProcesses(mark: string, firstPid = 1): void {
	if (process.platform !== 'linux') return;
	const ended = new Set<number>();
	for (let round = 0; round < MOST_ROUNDS; round++) {
		const fresh = [...markedProcesses(mark, firstPid)].filter(pid => !ended.has(pid));
		if (fresh.length === 0) return;
		for (const pid of fresh) signal(pid, 'SIGKILL');
		for (const pid of fresh) ended.add(pid);
	}
}

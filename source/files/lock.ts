// A lock on one file, across processes. It is a hidden folder beside the file. A process holds it while the folder's
// only token, an empty file named after a process, is its own. The holder's temporary file lies there too, so once
// another process has broken the lock by emptying the folder, the former holder can no longer replace the file.
//
// The package proper-lockfile is not used: two processes that find the same stale lock can both take it, and a holder
// learns of a lost lock only at its next refresh, so it may write first. The system's own locks need a native add-on,
// and installing this program must not download one.
import {
	closeSync,
	existsSync,
	mkdirSync,
	openSync,
	readdirSync,
	rmdirSync,
	rmSync,
	unlinkSync,
	utimesSync,
} from 'node:fs';
import {hostname} from 'node:os';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {ifPossible} from '../basics/errors.js';
import {codeOf} from './file-error.js';
import {inFolder, linkTarget, statOf} from './paths.js';
import {blockFor, retryIfInUse} from './waiting.js';

/** A lock is stale if its holder's process has ended, or if no file in the lock's folder has changed for this long. */
const STALE_MS = 4000;
const REFRESH_MS = 1000;
const PERSISTENT_ERROR_MS = 1000;
const LONGEST_RETRY_MS = 20;
/** The most characters of the file's name that go into the lock's name, which must not exceed the disk's limit. */
const MAX_NAME_LENGTH = 50;
const HOST = encodeURIComponent(hostname()).slice(0, 64);

/** Whether a file in the lock's folder is named after a process on this machine that has ended. */
function isFromDeadProcess(name: string): boolean {
	const [pid, host] = name.split('+');
	if (host !== HOST) return false;
	try {
		return !process.kill(Number(pid), 0);
	} catch (error) {
		return codeOf(error) === 'ESRCH';
	}
}

export class Lock {
	readonly #folder: string;
	readonly #staleMs: number;
	/** The path of the file that shows that we hold the lock. Undefined if we do not, as when no lock can be created. */
	#token?: string;
	/** The names and times of the lock folder's files when we last tried to take it, and when we first saw them so. */
	#seen = {contents: '', since: 0};
	/** When the current streak of errors in `tryToTake` began. */
	#failingSince?: number;

	constructor(file: string, staleMs: number) {
		const target = linkTarget(file);
		const name = [...path.basename(target)].slice(0, MAX_NAME_LENGTH).join('');
		this.#folder = inFolder(path.dirname(target), `.nowruz-${name}.lock`);
		this.#staleMs = staleMs;
	}

	/** The temporary file to which the holder writes the new contents. */
	get temp(): string | undefined {
		return this.#token && `${this.#token}.tmp`;
	}

	/** Whether another process has removed this lock as stale, which happens if this process is suspended for long. */
	get isBroken(): boolean {
		return this.#token !== undefined && !existsSync(this.#token);
	}

	/** Returns false if another process has the lock. If no lock can be created, returns true and holds nothing. */
	tryToTake(): boolean {
		let isOurFolder = true;
		try {
			retryIfInUse(() => mkdirSync(this.#folder));
		} catch (error) {
			if (codeOf(error) !== 'EEXIST') return true;
			isOurFolder = false;
		}

		try {
			const isTaken = (isOurFolder || this.#clearIfStale()) && this.#addToken();
			this.#failingSince = undefined;
			return isTaken;
		} catch (error) {
			this.release();
			if (codeOf(error) === 'ENOTDIR') return true;
			// Errors are normal while the lock changes owner: the folder is gone, belongs to another user, or is still being
			// deleted by Windows. Only a persistent error means that no lock can be created.
			this.#failingSince ??= performance.now();
			return performance.now() - this.#failingSince > PERSISTENT_ERROR_MS;
		}
	}

	/** Updates our token file's time, so that the lock stays fresh. Errors are ignored: at worst the lock goes stale. */
	refresh(): void {
		const [token, now] = [this.#token, new Date()];
		if (token) ifPossible(() => utimesSync(token, now, now));
	}

	/** Errors are ignored, since other processes remove an abandoned lock once it is stale. */
	release(): void {
		const token = this.#token;
		this.#token = undefined;
		if (token) ifPossible(() => unlinkSync(token));
		// Removing the folder fails, as it should, if another process has already put its token there.
		ifPossible(() => rmdirSync(this.#folder));
	}

	/** Returns whether ours is the only token file. If two processes add theirs at once, both remove them and retry. */
	#addToken(): boolean {
		this.#token = inFolder(this.#folder, `${process.pid}+${HOST}+${Math.random().toString(36).slice(2)}`);
		closeSync(openSync(this.#token, 'wx'));
		const isAlone = this.#names().length === 1;
		if (!isAlone) this.release();
		return isAlone;
	}

	/** Lists the lock folder's token files and temporary files, but not files that a file manager has put there. */
	#names(): string[] {
		return readdirSync(this.#folder).filter(name => /^\d+\+/.test(name));
	}

	/** Returns whether the lock is free. Staleness is timed by the local clock, since a network disk's may be wrong. */
	#clearIfStale(): boolean {
		const names = this.#names();
		const files = names.map(name => inFolder(this.#folder, name));
		const contents = files.map(file => `${file} ${statOf(file)?.mtimeMs}`).join();
		if (contents !== this.#seen.contents) this.#seen = {contents, since: performance.now()};
		// Containers may share a hostname but not pids, so once our own lock has been broken we stop judging by pids.
		const isAbandoned = this.#staleMs === STALE_MS ? names.every(isFromDeadProcess) : names.length === 0;
		const isStale = isAbandoned || performance.now() - this.#seen.since > this.#staleMs;
		if (isStale) for (const file of files) rmSync(file, {force: true});
		return isStale;
	}
}

const retryMs = (): number => 1 + Math.random() * LONGEST_RETRY_MS;

/**
 * Runs `work` under the file's lock. If another process removes the lock as stale, `work` fails at its write and is run
 * again. Each retry doubles the stale timeout, so two slow processes cannot remove each other's locks for ever.
 */
export function withLockSync<Result>(file: string, work: (lock: Lock) => Result): Result {
	for (let staleMs = STALE_MS; ; staleMs *= 2) {
		const lock = new Lock(file, staleMs);
		while (!lock.tryToTake()) blockFor(retryMs());
		try {
			return work(lock);
		} catch (error) {
			if (!lock.isBroken) throw error;
		} finally {
			lock.release();
		}
	}
}

export async function withLock<Result>(file: string, work: (lock: Lock) => Promise<Result>): Promise<Result> {
	for (let staleMs = STALE_MS; ; staleMs *= 2) {
		const lock = new Lock(file, staleMs);
		while (!lock.tryToTake()) await sleep(retryMs());
		const refreshTimer = setInterval(() => lock.refresh(), REFRESH_MS);
		try {
			return await work(lock);
		} catch (error) {
			if (!lock.isBroken) throw error;
		} finally {
			clearInterval(refreshTimer);
			lock.release();
		}
	}
}

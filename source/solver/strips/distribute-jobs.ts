import type {WindowRefill} from './band.js';
import type {HelperJob, HelperPool} from './helpers.js';

type JobState = {job: HelperJob; windows: WindowRefill[]; isDone: boolean; helper?: number};

/** A refilled window. Up to `threads` jobs are read in turn, and `slot` is this window's job's place among them. */
export type RefillWithJobIndex = {refill: WindowRefill; slot: number};

/**
 * Runs each job on whichever thread is free first, this one included. Windows are yielded in an order that does not
 * depend on timing: `threads` jobs at a time, one window from each in turn. Yields `undefined` while waiting or working
 * ahead, so that the run can be stopped. No further job starts once `isLate` returns true.
 */
export function* distributeJobs<Job extends HelperJob>(
	helpers: HelperPool,
	jobs: Job[],
	threads: number,
	runLocally: (job: Job) => Iterator<WindowRefill | undefined>,
	isLate = (): boolean => false,
): Generator<RefillWithJobIndex | undefined> {
	const unread: JobState[] = jobs.map(job => ({job, windows: [], isDone: false}));
	const unclaimed = [...unread];
	const assigned = new Array<JobState | undefined>(Math.min(helpers.count, threads - 1)).fill(undefined);
	let own: JobState | undefined = unclaimed.shift();
	let ownWindows: Iterator<WindowRefill | undefined> | undefined;

	const pollHelper = (helper: number): void => {
		for (let state = assigned[helper]; ; state = assigned[helper]) {
			if (!state) {
				const next = helper < helpers.count ? unclaimed.shift() : undefined;
				if (!next) return;
				next.helper = helper;
				assigned[helper] = next;
				helpers.send(helper, next.job);
				return;
			}

			const reply = helpers.take(helper);
			if (reply === 'late') return;
			state.isDone = reply === 'done';
			if (reply === 'done') assigned[helper] = undefined;
			else state.windows.push(reply);
		}
	};

	/** Advances this thread's own job by one yield. Returns false if no job is left for it. */
	const stepLocally = (): boolean => {
		own ??= unclaimed.shift();
		if (!own) return false;
		ownWindows ??= runLocally(own.job as Job);
		const {done, value} = ownWindows.next();
		own.isDone = Boolean(done);
		if (done) [own, ownWindows] = [undefined, undefined];
		else if (value) own.windows.push(value);
		return true;
	};

	const isAwaited = (state: JobState): boolean => !state.isDone && state.windows.length === 0;
	const slots: Array<JobState | undefined> = unread.splice(0, threads);
	while (slots.some(Boolean)) {
		for (const [slot, state] of slots.entries()) {
			if (!state) continue;
			while (isAwaited(state)) {
				if (isLate()) for (const skipped of unclaimed.splice(0)) skipped.isDone = true;
				for (const helper of assigned.keys()) pollHelper(helper);
				if (isAwaited(state) && !stepLocally()) helpers.awaitReply(state.helper as number);
				if (isAwaited(state)) yield;
			}

			const refill = state.windows.shift();
			if (refill) yield {refill, slot};
			else slots[slot] = unread.shift();
		}
	}
}

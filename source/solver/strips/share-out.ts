import type {Refill} from './band.js';
import type {HelperJob, Helpers} from './helpers.js';

type Piece = {job: HelperJob; windows: Refill[]; isDone: boolean; helper?: number};

/** A window, and which of the pieces that are being read side by side it is from. */
export type SlotRefill = {refill: Refill; slot: number};

/**
 * Has some jobs done, each by whichever thread is free first, this one included. Their windows come back in an order
 * that does not depend on that: `threads` jobs side by side, one window from each in turn. While it waits, or works
 * ahead, it yields `undefined`, so that the run can be stopped. Once it `isLate`, no more jobs are begun.
 */
export function* shareOut<Job extends HelperJob>(
	helpers: Helpers,
	jobs: Job[],
	threads: number,
	doHere: (job: Job) => Iterator<Refill | undefined>,
	isLate = (): boolean => false,
): Generator<SlotRefill | undefined> {
	const unread: Piece[] = jobs.map(job => ({job, windows: [], isDone: false}));
	const unclaimed = [...unread];
	const given = new Array<Piece | undefined>(Math.min(helpers.count, threads - 1)).fill(undefined);
	let own: Piece | undefined = unclaimed.shift();
	let ownWindows: Iterator<Refill | undefined> | undefined;

	const hear = (helper: number): void => {
		for (let piece = given[helper]; ; piece = given[helper]) {
			if (!piece) {
				const next = helper < helpers.count ? unclaimed.shift() : undefined;
				if (!next) return;
				next.helper = helper;
				given[helper] = next;
				helpers.send(helper, next.job);
				return;
			}

			const answer = helpers.take(helper);
			if (answer === 'late') return;
			piece.isDone = answer === 'done';
			if (answer === 'done') given[helper] = undefined;
			else piece.windows.push(answer);
		}
	};

	/** Returns false if there is no work left for this thread. */
	const work = (): boolean => {
		own ??= unclaimed.shift();
		if (!own) return false;
		ownWindows ??= doHere(own.job as Job);
		const {done, value} = ownWindows.next();
		own.isDone = Boolean(done);
		if (done) [own, ownWindows] = [undefined, undefined];
		else if (value) own.windows.push(value);
		return true;
	};

	const isAwaited = (piece: Piece): boolean => !piece.isDone && piece.windows.length === 0;
	const slots: Array<Piece | undefined> = unread.splice(0, threads);
	while (slots.some(Boolean)) {
		for (const [slot, piece] of slots.entries()) {
			if (!piece) continue;
			while (isAwaited(piece)) {
				if (isLate()) for (const skipped of unclaimed.splice(0)) skipped.isDone = true;
				for (const helper of given.keys()) hear(helper);
				if (isAwaited(piece) && !work()) helpers.awaitAnswer(piece.helper as number);
				if (isAwaited(piece)) yield;
			}

			const refill = piece.windows.shift();
			if (refill) yield {refill, slot};
			else slots[slot] = unread.shift();
		}
	}
}

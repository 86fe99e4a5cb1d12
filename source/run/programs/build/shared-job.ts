import {once} from 'node:events';

type Round<Result> = {result: Promise<Result>; control: AbortController; isSettled: boolean};

/** Work that many runs wait for. It is done once, on the first `get`, and again after `expire`. */
export class SharedJob<Result> {
	readonly #work: (signal: AbortSignal) => Promise<Result>;
	#round?: Round<Result>;
	#waiting = 0;
	/** The next execution starts only after this promise settles. */
	#turn: Promise<unknown> = Promise.resolve();

	constructor(work: (signal: AbortSignal) => Promise<Result>) {
		this.#work = work;
	}

	/** Forgets the result, and aborts the work if it is under way. The work does not restart before `after` settles. */
	expire(after?: Promise<unknown>): void {
		this.#turn = Promise.allSettled([this.#turn, this.#round?.result, after]).then(() => undefined);
		this.#round?.control.abort();
		this.#round = undefined;
	}

	/** `signal` aborts this caller's wait, and also the work if no other caller is waiting. */
	async get(signal: AbortSignal): Promise<Result> {
		signal.throwIfAborted();
		this.#waiting++;
		const left = once(signal, 'abort');
		try {
			while (true) {
				this.#round ??= this.#begin();
				const round = this.#round;
				await Promise.race([round.result.catch(() => undefined), left]);
				signal.throwIfAborted();
				if (round === this.#round) return await round.result;
			}
		} finally {
			if (--this.#waiting === 0 && this.#round?.isSettled === false) this.expire();
		}
	}

	#begin(): Round<Result> {
		const control = new AbortController();
		const result = this.#turn
			.then(() => this.#work(control.signal))
			.finally(() => {
				round.isSettled = true;
			});
		const round = {result, control, isSettled: false};
		return round;
	}
}

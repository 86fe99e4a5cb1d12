import {once} from 'node:events';

type Round<Result> = {result: Promise<Result>; control: AbortController; isSettled: boolean};

/** Work that many runs wait for. It is done once, when the first of them asks, and again after `expire`. */
export class SharedJob<Result> {
	readonly #work: (signal: AbortSignal) => Promise<Result>;
	#round?: Round<Result>;
	#waiting = 0;
	/** The next round begins after this. */
	#turn: Promise<unknown> = Promise.resolve();

	constructor(work: (signal: AbortSignal) => Promise<Result>) {
		this.#work = work;
	}

	/** Forgets the result, and breaks off the work if it is under way. It is not done again before `after`. */
	expire(after?: Promise<unknown>): void {
		this.#turn = Promise.allSettled([this.#turn, this.#round?.result, after]).then(() => undefined);
		this.#round?.control.abort();
		this.#round = undefined;
	}

	/** The work is broken off when `signal` ends the last wait for it. */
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

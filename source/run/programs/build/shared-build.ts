import {once} from 'node:events';

type Execution<Result> = {result: Promise<Result>; control: AbortController; isSettled: boolean};

/** Work that many runs wait for. It is done once, on the first `get`, and again after `expire`. */
export class SharedBuild<Result> {
	readonly #work: (signal: AbortSignal) => Promise<Result>;
	#execution?: Execution<Result>;
	#waiting = 0;
	/** The work is not started again until this promise settles. */
	#mayStart: Promise<unknown> = Promise.resolve();

	constructor(work: (signal: AbortSignal) => Promise<Result>) {
		this.#work = work;
	}

	/** Forgets the result, and aborts the work if it is under way. The work does not restart before `after` settles. */
	expire(after?: Promise<unknown>): void {
		this.#mayStart = Promise.allSettled([this.#mayStart, this.#execution?.result, after]).then(() => undefined);
		this.#execution?.control.abort();
		this.#execution = undefined;
	}

	/** `signal` aborts this caller's wait, and also the work if no other caller is waiting. */
	async get(signal: AbortSignal): Promise<Result> {
		signal.throwIfAborted();
		this.#waiting++;
		const aborted = once(signal, 'abort');
		try {
			while (true) {
				this.#execution ??= this.#begin();
				const execution = this.#execution;
				await Promise.race([execution.result.catch(() => undefined), aborted]);
				signal.throwIfAborted();
				if (execution === this.#execution) return await execution.result;
			}
		} finally {
			if (--this.#waiting === 0 && this.#execution?.isSettled === false) this.expire();
		}
	}

	#begin(): Execution<Result> {
		const control = new AbortController();
		const result = this.#mayStart
			.then(() => this.#work(control.signal))
			.finally(() => {
				execution.isSettled = true;
			});
		const execution = {result, control, isSettled: false};
		return execution;
	}
}

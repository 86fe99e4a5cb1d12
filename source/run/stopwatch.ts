/** Counts seconds from its creation, except while it is stopped. */
export class Stopwatch {
	#accumulatedMs = 0;
	#since: number | undefined = performance.now();

	get seconds(): number {
		return (this.#accumulatedMs + (this.#since === undefined ? 0 : performance.now() - this.#since)) / 1000;
	}

	get isRunning(): boolean {
		return this.#since !== undefined;
	}

	/** Resets the count to zero without starting or stopping the stopwatch. */
	reset(): void {
		this.#accumulatedMs = 0;
		if (this.isRunning) this.#since = performance.now();
	}

	stop(): void {
		this.#accumulatedMs = this.seconds * 1000;
		this.#since = undefined;
	}

	start(): void {
		this.#since ??= performance.now();
	}
}

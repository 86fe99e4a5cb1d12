/** A link that needs longer than this for a whole picture is too slow for pictures. */
const SLOWEST_PICTURE_MS = 500;
/** A frame that arrives sooner than this never lowers the estimated speed, as the delay may be only CPU load. */
const SIGNIFICANT_MS = 120;
/**
 * One late frame may be chance. The connection is too slow after `frames` late frames in a row, whose transit times add
 * up to `ms`. A gap of more than `longestBreakMs` between two of them restarts the count.
 */
const TOO_SLOW = {frames: 2, ms: 1500, longestBreakMs: 5000};
const INITIAL_BUDGET_BYTES = 16_000;
const NONE_LATE = {frames: 0, ms: 0, at: 0};

/** Estimates how fast pictures reach the terminal, so that a slow link is not sent more than it can soon carry. */
export class BandwidthEstimator {
	#bytesPerMs = INITIAL_BUDGET_BYTES / SLOWEST_PICTURE_MS;
	#bytesInFlight = 0;
	#late = NONE_LATE;

	/** How many more bytes of pictures may be sent now. */
	get budget(): number {
		return this.#bytesPerMs * SLOWEST_PICTURE_MS - this.#bytesInFlight;
	}

	get isTooSlow(): boolean {
		return this.#late.frames >= TOO_SLOW.frames && this.#late.ms >= TOO_SLOW.ms;
	}

	/**
	 * Records a frame that carries `bytes` of the `wholeBytes` in all pictures. Call the returned function with the
	 * frame's transit time, or with nothing if that will never be known.
	 */
	send(bytes: number, wholeBytes: number): (ms?: number) => void {
		const sentAt = performance.now();
		this.#bytesInFlight += bytes;
		return ms => {
			this.#bytesInFlight -= bytes;
			if (ms === undefined) {
				this.#bytesPerMs = INITIAL_BUDGET_BYTES / SLOWEST_PICTURE_MS;
				return;
			}

			const bytesPerMs = bytes / Math.max(1, ms);
			const isSignificant = ms >= SIGNIFICANT_MS;
			const isLate = wholeBytes / bytesPerMs > SLOWEST_PICTURE_MS;
			this.#bytesPerMs = isSignificant ? bytesPerMs : Math.max(this.#bytesPerMs, bytesPerMs);
			if (!isLate || sentAt - this.#late.at > TOO_SLOW.longestBreakMs) this.#late = NONE_LATE;
			if (isLate && isSignificant)
				this.#late = {frames: this.#late.frames + 1, ms: this.#late.ms + ms, at: performance.now()};
		};
	}
}

/** A link that needs longer than this for a whole picture is too slow for pictures. */
const SLOWEST_PICTURE_MS = 500;
/** The time of a frame that comes through sooner than this says more about the machine's load than about the link. */
const SIGNIFICANT_MS = 120;
/** One late frame may be a hiccup, so it takes this many, and this long in all, with no long break between them. */
const TOO_SLOW = {frames: 2, ms: 1500, longestBreakMs: 5000};
/** So much is sent before anything is known. */
const INITIAL_BUDGET_BYTES = 16_000;
const NONE_LATE = {frames: 0, ms: 0, at: 0};

/** How fast pictures reach the terminal. It keeps a slow link from being filled with more than it can soon carry. */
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
	 * Notes a frame with some of the `wholeBytes` that all the pictures have. The result is to be told how long it took, or
	 * nothing if that will never be known.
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

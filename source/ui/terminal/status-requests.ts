import {setTimeout as sleep} from 'node:timers/promises';

const MOST_UNANSWERED = 2;
/** After this long without a status reply, the pending requests are treated as lost. */
const TIMEOUT_MS = 5000;
/**
 * A timeout is extended by the time that the unacknowledged pictures would take at `bytesPerMs`, a very slow
 * connection. The extension is at most `longestMs`, or `longestOnExitMs` while the app exits.
 */
const PICTURES = {bytesPerMs: 2, longestMs: 15_000, longestOnExitMs: 4000};
/** At exit, a reply is awaited for a round trip plus `graceMs`, or for `longestTripMs` if none has ever come. */
const ON_EXIT = {graceMs: 1000, longestTripMs: 2000};

/**
 * The result of a status request. `replies` has the terminal's other replies that came before the status reply, and is
 * undefined if that was lost. `ms` is how much longer the request took than the fastest round trip so far.
 */
export type StatusReply = {replies?: string[]; ms: number};

type Request = {sentAt: number; pictureBytes: number; onStatusReply?(statusReply: StatusReply): void};

/**
 * Tracks status requests (DSR). A status reply proves that all earlier output has been drawn or answered. Buffers on a
 * slow link can hold seconds of frames without blocking a write, so these replies are the only measure of its speed.
 */
export class StatusRequests {
	/** Whether the terminal has ever sent a status reply. Frames are not held back for a terminal that never does. */
	hasReplied = false;
	readonly #onReady: () => void;
	#requests: Request[] = [];
	#replies: string[] = [];
	#repliedAt = 0;
	#quickestMs = Number.POSITIVE_INFINITY;
	#timer?: NodeJS.Timeout;

	constructor(onReady: () => void) {
		this.#onReady = onReady;
	}

	get isFull(): boolean {
		return this.hasReplied && this.#requests.length >= MOST_UNANSWERED;
	}

	get isWorthAsking(): boolean {
		return this.hasReplied || this.#requests.length === 0;
	}

	/** The replies to other queries that have come since the last status reply. */
	get replies(): string[] {
		return this.#replies;
	}

	/** Call this just before the request is written, since writing may block. */
	expect(onStatusReply?: Request['onStatusReply'], pictureBytes = 0): void {
		this.#requests.push({sentAt: performance.now(), pictureBytes, onStatusReply});
		this.#restartTimeout();
	}

	addReply(text: string): void {
		if (this.#requests.length > 0) this.#replies.push(text);
	}

	takeStatusReply(): void {
		const request = this.#requests.shift();
		const replies = this.#replies.splice(0);
		this.hasReplied = true;
		if (request) this.#quickestMs = Math.min(this.#quickestMs, performance.now() - request.sentAt);
		if (request) this.#complete(request, replies);
		this.#restartTimeout();
		this.#onReady();
	}

	abandonAll(): void {
		for (const request of this.#requests.splice(0)) this.#complete(request);
		this.#replies = [];
		this.#restartTimeout();
		this.#onReady();
	}

	/** Waits for the pending status replies, up to the limits in `ON_EXIT`. */
	async awaitAll(): Promise<void> {
		const start = performance.now();
		const graceMs = ON_EXIT.graceMs + Math.min(PICTURES.longestOnExitMs, this.#pictureMs);
		const deadline = (): number =>
			this.hasReplied
				? start + graceMs + Math.min(ON_EXIT.longestTripMs, this.#quickestMs)
				: this.#requests[0].sentAt + ON_EXIT.longestTripMs;
		while (this.#requests.length > 0 && performance.now() < deadline()) await sleep(2);
	}

	get #pictureMs(): number {
		const bytes = this.#requests.reduce((sum, {pictureBytes}) => sum + pictureBytes, 0);
		return Math.min(PICTURES.longestMs, bytes / PICTURES.bytesPerMs);
	}

	/** Calls a request's callback with the replies and their latency, less any wait behind the previous request. */
	#complete({sentAt, onStatusReply}: Request, replies?: string[]): void {
		const now = performance.now();
		const ms = Math.max(0, now - Math.max(sentAt + this.#quickestMs, this.#repliedAt));
		this.#repliedAt = now;
		onStatusReply?.({replies, ms});
	}

	#restartTimeout(): void {
		clearTimeout(this.#timer);
		if (this.hasReplied && this.#requests.length > 0)
			this.#timer = setTimeout(() => this.abandonAll(), TIMEOUT_MS + this.#pictureMs).unref();
	}
}

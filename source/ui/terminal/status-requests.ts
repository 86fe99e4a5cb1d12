import {setTimeout as sleep} from 'node:timers/promises';

const MOST_UNANSWERED = 2;
/** After this long without an echo, those that are still due are taken to be lost. */
const TIMEOUT_MS = 5000;
/** Each wait is longer by the time that a very slow link would need for the pictures on their way, up to a limit. */
const PICTURES = {bytesPerMs: 2, longestMs: 15_000, longestOnExitMs: 4000};
/** On the way out, an echo may be so much later than usual. A terminal that is silent for the longest trip never answers. */
const ON_EXIT = {graceMs: 1000, longestTripMs: 2000};

/** What the terminal said before an echo, unless that was lost, and how much longer it took than the quickest ever. */
export type StatusReply = {replies?: string[]; ms: number};

type Request = {sentAt: number; pictureBytes: number; onStatusReply?(statusReply: StatusReply): void};

/**
 * Keeps count of the requests for the terminal's status. Each answer, or echo, tells that all before it has been drawn or
 * answered. Buffers along a slow link can hold seconds of frames without blocking a write, so only this shows the pace.
 */
export class StatusRequests {
	/** Whether the terminal has ever sent one. No frame waits for a terminal that never does. */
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

	/** What the terminal has said since its last echo. */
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

	/** Stops waiting for those that are due. */
	abandonAll(): void {
		for (const request of this.#requests.splice(0)) this.#complete(request);
		this.#replies = [];
		this.#restartTimeout();
		this.#onReady();
	}

	/** Waits for those that are due, for as long as there is hope of them. */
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

	/** A frame that was sent behind another could not arrive before that one had. */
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

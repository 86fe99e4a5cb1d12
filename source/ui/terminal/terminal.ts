import {EventEmitter} from 'node:events';
import {openSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {isatty, ReadStream} from 'node:tty';
import {suspend} from '../../run/suspension.js';
import {system} from '../../system/system.js';
import {CSI} from './ansi.js';
import {type Input, InputDecoder} from './input.js';
import {StatusRequests} from './status-requests.js';

const sequence = (...codes: string[]): string => codes.map(code => CSI + code).join('');

/** Turns on the alternate screen and bracketed paste, and turns off the cursor and line wrapping. */
const ENTER = sequence('?1049h', '?25l', '?7l', '?2004h');
/** Turns on SGR mouse reports, including drags. */
const REPORT_MOUSE = sequence('?1002h', '?1006h');
const REPORT_FOCUS = sequence('?1004h');
/** GNU screen and the Linux console may have no alternate screen, so the screen is cleared before leaving. */
const LEAVE = sequence('?2026l', '0m', 'H', 'J', '?1006l', '?1002l', '?1004l', '?2004l', '?7h', '?25h', '?1049l');
const REQUEST_STATUS = `${CSI}5n`;
const BRIEF_TIMEOUT_MS = 400;

type Events = {resize: []; ready: []; hangup: []; focus: []};

/** The terminal's modes, input and size, and the pace at which it can take frames. */
export class Terminal extends EventEmitter<Events> {
	/** Returns the output that removes all pictures. It is written before the alternate screen is left. */
	releaseImages = (): string => '';
	#isActive = false;
	#isResizeDue = false;
	#modes: string;
	readonly #keyboard = isatty(0) ? process.stdin : new ReadStream(openSync(system.keyboard, 'r+'));
	readonly #earlyInputs: Input[] = [];
	#onInput = (input: Input): void => void this.#earlyInputs.push(input);
	readonly #decoder = new InputDecoder();
	#flushTimer?: NodeJS.Timeout;
	readonly #statusRequests = new StatusRequests(() => this.emit('ready'));

	constructor(hasMouse: boolean) {
		super();
		this.#modes = hasMouse ? ENTER + REPORT_MOUSE : ENTER;
	}

	get width(): number {
		return process.stdout.columns || 80;
	}

	get height(): number {
		return process.stdout.rows || 24;
	}

	/** Whether a frame may be sent. Each frame carries a status request, and only a few may be unanswered. */
	get isReady(): boolean {
		return this.#isActive && !this.#statusRequests.isFull;
	}

	open(): void {
		const {stdout} = process;
		this.#keyboard.setEncoding('utf8').on('data', (text: string) => this.#handleInputs(this.#decoder.push(text)));
		for (const event of ['end', 'error']) this.#keyboard.on(event, () => this.emit('hangup'));
		stdout.on('error', () => this.emit('hangup'));
		this.on('hangup', () => this.#statusRequests.abandonAll());
		stdout.on('resize', () => this.#noteResize());
		// SIGWINCH also comes when the font changes and the numbers of rows and columns stay the same.
		process.on('SIGWINCH', () => this.#noteResize());
		process.on('exit', () => this.#leave());
		if (system.hasJobControl) {
			process.on('SIGTSTP', () => void this.suspend(process.pid));
			process.on('SIGCONT', () => this.#enter());
		}

		this.#enter();
	}

	/** Sets the input handler, and first passes it the input that arrived before there was one. */
	listen(onInput: (input: Input) => void): void {
		this.#onInput = onInput;
		for (const input of this.#earlyInputs.splice(0)) onInput(input);
	}

	/** From now on, `focus` is emitted whenever the window is given the focus. */
	reportFocus(): void {
		this.#modes += REPORT_FOCUS;
		if (this.#isActive) process.stdout.write(REPORT_FOCUS);
	}

	/** Resolves with the replies to some queries, or undefined if they are lost. A silent terminal leaves it pending. */
	ask(questions: string): Promise<string[] | undefined> {
		if (!this.#isActive) return Promise.resolve(undefined);
		return new Promise(resolve => {
			this.#statusRequests.expect(({replies}) => resolve(replies));
			process.stdout.write(questions + REQUEST_STATUS);
		});
	}

	/** Like `ask`, for queries that a terminal may print as text. They are made invisible, then their line is erased. */
	askConcealed(questions: string): Promise<string[] | undefined> {
		return this.ask(`${sequence('?2026h', 'H', '8m')}${questions}${sequence('0m', 'H', 'K', '?2026l')}`);
	}

	/** Like `askConcealed`, but the returned function waits only briefly, and gives the replies that have come. */
	askBriefly(questions: string): () => Promise<string[]> {
		const replies = this.askConcealed(questions);
		return async () =>
			(await Promise.race([replies, sleep(BRIEF_TIMEOUT_MS, undefined, {ref: false})])) ?? this.#statusRequests.replies;
	}

	/** Sends a frame. `onArrival` is called with the time that it took to arrive, or with nothing if that is unknown. */
	writeFrame(output: string, onArrival?: (ms?: number) => void): void {
		const asks = this.#statusRequests.isWorthAsking;
		if (asks) this.#statusRequests.expect(({ms, replies}) => onArrival?.(replies && ms), onArrival ? output.length : 0);
		process.stdout.write(`${CSI}?2026h${output}${CSI}?2026l${asks ? REQUEST_STATUS : ''}`);
	}

	/** Restores the terminal once pending replies have come, or the shell would read them. Ctrl+C ends the wait. */
	async close(): Promise<void> {
		this.#isActive = false;
		await this.#statusRequests.awaitAll();
		this.#leave();
	}

	/** Stops a process as Ctrl+Z would outside raw mode. The default `pid`, 0, is the whole process group. */
	async suspend(pid = 0): Promise<void> {
		await this.close();
		await suspend(pid);
		// SIGCONT normally resumes the app. With no shell to return to, the process never stopped, so none has come.
		if (!this.#isActive) this.#enter();
	}

	#enter(): void {
		// A shell may have reset the mode while we were stopped, and Node.js skips setting what it believes is set.
		this.#keyboard.setRawMode(false).setRawMode(true);
		process.stdout.write(this.#modes);
		this.#isActive = true;
		this.#statusRequests.abandonAll();
		// The window may have changed size meanwhile. This signal makes Node.js measure it again.
		if (system.hasJobControl) process.kill(process.pid, 'SIGWINCH');
		this.emit('resize');
	}

	/** Merges the resize notices of one tick into a single `resize` event. */
	#noteResize(): void {
		if (this.#isResizeDue) return;
		this.#isResizeDue = true;
		queueMicrotask(() => {
			this.#isResizeDue = false;
			this.emit('resize');
		});
	}

	#leave(): void {
		if (!this.#keyboard.isRaw) return;
		process.stdout.write(this.releaseImages() + LEAVE);
		this.#keyboard.setRawMode(false);
	}

	#handleInputs(inputs: Input[]): void {
		clearTimeout(this.#flushTimer);
		this.#dispatch(inputs);
		const {timeoutMs} = this.#decoder;
		if (timeoutMs) this.#flushTimer = setTimeout(() => this.#handleInputs(this.#decoder.flush()), timeoutMs);
	}

	#dispatch(inputs: Input[]): void {
		for (const input of inputs) {
			if (input.type === 'status') this.#statusRequests.takeStatusReply();
			else if (input.type === 'reply') this.#statusRequests.addReply(input.text);
			else if (input.type === 'focus') this.emit('focus');
			else if (this.#isActive) this.#onInput(input);
			else if (input.type === 'key' && input.key === 'ctrl+c') this.#statusRequests.abandonAll();
		}
	}
}

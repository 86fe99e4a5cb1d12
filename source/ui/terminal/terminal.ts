import {EventEmitter} from 'node:events';
import {openSync} from 'node:fs';
import {isatty, ReadStream} from 'node:tty';
import {suspend} from '../../run/suspension.js';
import {system} from '../../system/system.js';
import {CSI} from './ansi.js';
import {type Input, InputDecoder} from './input.js';

const sequence = (...codes: string[]): string => codes.map(code => CSI + code).join('');

/** The alternate screen, no cursor, no wrapping, and marks round pasted text. */
const ENTER = sequence('?1049h', '?25l', '?7l', '?2004h');
/** Mouse reports, with drags. */
const TAKE_MOUSE = sequence('?1002h', '?1006h');
/** GNU screen and the Linux console may have no alternate screen, so the picture is wiped first. */
const LEAVE = sequence('?2026l', '0m', 'H', 'J', '?1006l', '?1002l', '?2004l', '?7h', '?25h', '?1049l');
/** Asks the terminal for its status. The answer tells that all before it has been drawn. */
const ASK_ECHO = `${CSI}5n`;
const MOST_UNANSWERED = 2;
const ECHO_PATIENCE_MS = 5000;
const MEASURE_PATIENCE_MS = 400;
/** How long to wait for echoes on the way out: from a terminal that has sent some, and from one that has not. */
const LEAVE_WAIT_MS = 1000;
const SILENT_LEAVE_WAIT_MS = 30;

type Events = {resize: []; ready: []; hangup: []};

/** The terminal's modes, input and size, and the pace at which it can take frames. */
export class Terminal extends EventEmitter<Events> {
	#isActive = false;
	readonly #hasMouse: boolean;
	readonly #keyboard = isatty(0) ? process.stdin : new ReadStream(openSync(system.keyboard, 'r+'));
	readonly #early: Input[] = [];
	#onInput = (input: Input): void => void this.#early.push(input);
	#cursorColumn?: number;
	readonly #decoder = new InputDecoder();
	#flushTimer?: NodeJS.Timeout;
	#echoTimer?: NodeJS.Timeout;
	#hasEchoed = false;
	#unanswered = 0;

	constructor(hasMouse: boolean) {
		super();
		this.#hasMouse = hasMouse;
	}

	get width(): number {
		return process.stdout.columns || 80;
	}

	get height(): number {
		return process.stdout.rows || 24;
	}

	/**
	 * Whether a frame may be sent. Buffers along a slow link can hold seconds of frames without blocking a write, so
	 * each frame asks for an echo, and only so many may be on their way. A terminal that never echoes is not held to it.
	 */
	get isReady(): boolean {
		return this.#isActive && !(this.#hasEchoed && this.#unanswered >= MOST_UNANSWERED);
	}

	open(): void {
		const {stdout} = process;
		this.#keyboard.setEncoding('utf8').on('data', (text: string) => this.#take(this.#decoder.push(text)));
		for (const event of ['end', 'error']) this.#keyboard.on(event, () => this.emit('hangup'));
		stdout.on('error', () => this.emit('hangup'));
		stdout.on('resize', () => this.emit('resize'));
		process.on('exit', () => this.#leave());
		if (system.hasJobControl) {
			process.on('SIGTSTP', () => void this.suspend(process.pid));
			process.on('SIGCONT', () => this.#enter());
		}

		this.#enter();
	}

	/** Hands over all input, beginning with what was typed before anyone listened. */
	listen(onInput: (input: Input) => void): void {
		this.#onInput = onInput;
		for (const input of this.#early.splice(0)) onInput(input);
	}

	/** Draws some text unseen, and asks how wide it came out. The function that is returned waits for the answer. */
	measure(text: string): () => Promise<number | undefined> {
		process.stdout.write(
			`${CSI}?2026h${sequence('H', '8m')}${text}${sequence('6n', '0m', 'H', 'K')}${CSI}?2026l${ASK_ECHO}`,
		);
		this.#unanswered++;
		return async () => {
			await this.#awaitEchoes(MEASURE_PATIENCE_MS);
			return this.#cursorColumn;
		};
	}

	writeFrame(output: string): void {
		const asks = this.#hasEchoed || this.#unanswered === 0;
		process.stdout.write(`${CSI}?2026h${output}${CSI}?2026l${asks ? ASK_ECHO : ''}`);
		this.#unanswered += Number(asks);
		clearTimeout(this.#echoTimer);
		if (!this.isReady) this.#echoTimer = setTimeout(() => this.#settle(0), ECHO_PATIENCE_MS);
	}

	/** Gives the terminal back, once its echoes are in, so that none of them is typed into the shell. */
	async close(): Promise<void> {
		this.#isActive = false;
		await this.#awaitEchoes(this.#hasEchoed ? LEAVE_WAIT_MS : SILENT_LEAVE_WAIT_MS);
		this.#leave();
	}

	/** Stops a process as Ctrl+Z would outside raw mode: the whole group, unless told which. */
	async suspend(pid = 0): Promise<void> {
		await this.close();
		await suspend(pid);
		// Without a shell to return to, no SIGCONT has come.
		if (!this.#isActive) this.#enter();
	}

	async #awaitEchoes(patienceMs: number): Promise<void> {
		const deadline = performance.now() + patienceMs;
		while (this.#unanswered > 0 && performance.now() < deadline) await new Promise(resolve => setTimeout(resolve, 2));
	}

	#enter(): void {
		// A shell may have reset the mode while we were stopped, and Node.js skips setting what it believes is set.
		this.#keyboard.setRawMode(false).setRawMode(true);
		process.stdout.write(this.#hasMouse ? ENTER + TAKE_MOUSE : ENTER);
		this.#isActive = true;
		this.#settle(0);
		// The window may have changed size meanwhile. This signal makes Node.js measure it again.
		if (system.hasJobControl) process.kill(process.pid, 'SIGWINCH');
		this.emit('resize');
	}

	#leave(): void {
		if (!this.#keyboard.isRaw) return;
		process.stdout.write(LEAVE);
		this.#keyboard.setRawMode(false);
	}

	#take(inputs: Input[]): void {
		clearTimeout(this.#flushTimer);
		this.#dispatch(inputs);
		const {patienceMs} = this.#decoder;
		if (patienceMs) this.#flushTimer = setTimeout(() => this.#take(this.#decoder.flush()), patienceMs);
	}

	#dispatch(inputs: Input[]): void {
		for (const input of inputs) {
			if (input.type === 'echo') {
				this.#hasEchoed = true;
				this.#settle(Math.max(0, this.#unanswered - 1));
			} else if (input.type === 'cursor') {
				this.#cursorColumn = input.x;
			} else if (this.#isActive) {
				this.#onInput(input);
			}
		}
	}

	#settle(unanswered: number): void {
		clearTimeout(this.#echoTimer);
		this.#unanswered = unanswered;
		this.emit('ready');
	}
}

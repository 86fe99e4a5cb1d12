import {EventEmitter} from 'node:events';
import {CSI} from './ansi.js';
import {type Input, InputDecoder} from './input.js';

/** The alternate screen, no cursor, no wrapping, and mouse reports with drags. */
const ENTER = ['?1049h', '?25l', '?7l', '?1002h', '?1006h'].map(mode => CSI + mode).join('');
const LEAVE = ['?2026l', '0m', '?1006l', '?1002l', '?7h', '?25h', '?1049l'].map(mode => CSI + mode).join('');
/** Asks the terminal for its status. The answer tells that all before it has been drawn. */
const ASK_ECHO = `${CSI}5n`;
const MOST_UNANSWERED = 2;
const ECHO_PATIENCE_MS = 5000;
const ESCAPE_WAIT_MS = 30;
const SEQUENCE_WAIT_MS = 500;
const LEAVE_WAIT_MS = 1000;

type Events = {input: [Input]; resize: []; ready: []; hangup: []};

/** The terminal's modes, input and size, and the pace at which it can take frames. */
export class Terminal extends EventEmitter<Events> {
	#isActive = false;
	readonly #decoder = new InputDecoder();
	#flushTimer?: NodeJS.Timeout;
	#echoTimer?: NodeJS.Timeout;
	#hasEchoed = false;
	#unanswered = 0;
	readonly #onStopSignal = (): void => void this.suspend(process.pid);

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
		const {stdin, stdout} = process;
		stdin.setEncoding('utf8').on('data', (text: string) => this.#read(text));
		for (const event of ['end', 'error']) stdin.on(event, () => this.emit('hangup'));
		stdout.on('error', () => this.emit('hangup'));
		stdout.on('resize', () => this.emit('resize'));
		process.on('exit', () => this.#leave());
		if (process.platform !== 'win32') {
			process.on('SIGTSTP', this.#onStopSignal);
			process.on('SIGCONT', () => this.#enter());
		}

		this.#enter();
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
		const deadline = performance.now() + (this.#hasEchoed ? LEAVE_WAIT_MS : ESCAPE_WAIT_MS);
		while (this.#unanswered > 0 && performance.now() < deadline) await new Promise(resolve => setTimeout(resolve, 5));
		this.#leave();
	}

	/** Stops a process as Ctrl+Z would outside raw mode: the whole group, unless told which. */
	async suspend(pid = 0): Promise<void> {
		if (process.platform === 'win32') return;
		await this.close();
		process.off('SIGTSTP', this.#onStopSignal);
		process.kill(pid, 'SIGTSTP');
		// Without a shell to return to, the signal is ignored and no SIGCONT follows.
		setTimeout(() => {
			process.on('SIGTSTP', this.#onStopSignal);
			if (!this.#isActive) this.#enter();
		}, 100);
	}

	#enter(): void {
		// A shell may have reset the mode while we were stopped, and Node.js skips setting what it believes is set.
		process.stdin.setRawMode(false).setRawMode(true);
		process.stdout.write(ENTER);
		this.#isActive = true;
		this.#settle(0);
		// The window may have changed size meanwhile. This signal makes Node.js measure it again.
		if (process.platform !== 'win32') process.kill(process.pid, 'SIGWINCH');
		this.emit('resize');
	}

	#leave(): void {
		if (!process.stdin.isRaw) return;
		process.stdout.write(LEAVE);
		process.stdin.setRawMode(false);
	}

	#read(text: string): void {
		clearTimeout(this.#flushTimer);
		this.#dispatch(this.#decoder.push(text));
		if (!this.#decoder.isWaiting) return;
		const wait = text.endsWith('\u001b') ? ESCAPE_WAIT_MS : SEQUENCE_WAIT_MS;
		this.#flushTimer = setTimeout(() => this.#dispatch(this.#decoder.flush()), wait);
	}

	#dispatch(inputs: Input[]): void {
		for (const input of inputs) {
			if (input.type === 'echo') {
				this.#hasEchoed = true;
				this.#settle(Math.max(0, this.#unanswered - 1));
			} else if (this.#isActive) {
				this.emit('input', input);
			}
		}
	}

	#settle(unanswered: number): void {
		clearTimeout(this.#echoTimer);
		this.#unanswered = unanswered;
		this.emit('ready');
	}
}

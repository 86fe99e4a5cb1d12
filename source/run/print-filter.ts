import {StringDecoder} from 'node:string_decoder';

const MOST_LINES = 100;
const LONGEST_LINE = 500;

/** Passes on the first lines that user code prints, each cut to a length that can be shown. */
export class PrintedLineLimiter {
	readonly #onLine: (line: string) => void;
	readonly #decoder = new StringDecoder();
	#count = 0;
	#unfinished = '';

	constructor(onLine: (line: string) => void) {
		this.#onLine = onLine;
	}

	push(chunk: string | Uint8Array): void {
		if (this.#count > MOST_LINES) return;
		const lines = (this.#unfinished + this.#decoder.write(Buffer.from(chunk))).split(/\r?\n/, MOST_LINES + 2);
		this.#unfinished = (lines.pop() ?? '').slice(0, LONGEST_LINE);
		for (const line of lines) this.#pass(line);
	}

	flush(): void {
		if (this.#unfinished !== '') this.#pass(this.#unfinished);
		this.#unfinished = '';
	}

	#pass(line: string): void {
		if (this.#count > MOST_LINES) return;
		this.#onLine(++this.#count > MOST_LINES ? '(and more, not shown)' : line.slice(0, LONGEST_LINE));
	}
}

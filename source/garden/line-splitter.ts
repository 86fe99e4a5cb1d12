import {ParseError} from '../basics/errors.js';
import {MAX_SIDE} from './garden.js';

/** The limit on a line's length. It allows the widest row with many spaces between its cells. */
const MAX_LINE_LENGTH = 16 * MAX_SIDE;
/** The limit on the number of lines. It allows the tallest garden with many blank lines between its rows. */
const MAX_LINES = 16 * MAX_SIDE;
const SNIFF_BYTES = 64;

export type TextLine = {text: string; number: number};

/**
 * Splits bytes, in chunks of any size, into lines at LF, CRLF or CR. Unless the input is UTF-16, each line is read as
 * UTF-8, and if that is invalid, as Latin-1 plus Windows' byte for "…". Size limits stop endless input.
 */
export class LineSplitter {
	#head: Uint8Array = new Uint8Array(0);
	#decode?: (bytes: Uint8Array) => string;
	#decodeLine = (text: string): string => text;
	#partialLine = '';
	#count = 0;

	*push(chunk: Uint8Array | string): Generator<TextLine> {
		if (typeof chunk === 'string') {
			yield* this.#split(chunk);
		} else if (this.#decode) {
			yield* this.#split(this.#decode(chunk));
		} else {
			this.#head = Buffer.concat([this.#head, chunk]);
			const hasLine = this.#head.length > 4 && this.#head.includes(0x0a);
			if (hasLine || this.#head.length >= SNIFF_BYTES) yield* this.#start();
		}
	}

	*end(): Generator<TextLine> {
		if (!this.#decode) yield* this.#start();
		if (this.#partialLine !== '') yield this.#line(this.#partialLine.replace(/\r$/, ''));
	}

	*#start(): Generator<TextLine> {
		const encoding = utf16EncodingOf(this.#head);
		if (encoding) {
			const decoder = new TextDecoder(encoding);
			this.#decode = bytes => decoder.decode(bytes, {stream: true});
		} else {
			this.#decode = bytes => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
			this.#decodeLine = fromLatin1;
		}

		yield* this.#split(this.#decode(this.#head));
	}

	*#split(text: string): Generator<TextLine> {
		// A CR at the very end is held back, since its LF may be in the next chunk.
		const parts = (this.#partialLine + text).split(/\r\n|\n|\r(?!$)/);
		this.#partialLine = parts.pop() ?? '';
		for (const part of parts) yield this.#line(part);
		this.#checkLength(this.#partialLine);
	}

	#line(text: string): TextLine {
		this.#checkLength(text);
		this.#count++;
		if (this.#count > MAX_LINES) {
			throw new ParseError(`too many lines; a garden has at most ${MAX_SIDE} rows`, this.#count);
		}

		return {text: this.#decodeLine(text), number: this.#count};
	}

	#checkLength(text: string): void {
		if (text.length <= MAX_LINE_LENGTH) return;
		const problem = text.includes('\0')
			? 'this is a binary file; expected text'
			: `the line is too long; a row has at most ${MAX_SIDE} cells`;
		throw new ParseError(problem, this.#count + 1);
	}
}

/** Detects UTF-16 by its byte-order mark or, without one, by the zero byte of each ASCII character. */
export function utf16EncodingOf(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
	const [first, second, third, fourth] = bytes;
	if ((first === 0xff && second === 0xfe) || (first && third && second === 0 && fourth === 0)) return 'utf-16le';
	if ((first === 0xfe && second === 0xff) || (second && fourth && first === 0 && third === 0)) return 'utf-16be';
	return undefined;
}

function fromLatin1(text: string): string {
	if (!/[\x80-\xff]/.test(text)) return text;
	const unicode = Buffer.from(text, 'latin1').toString('utf8');
	return unicode.includes('\ufffd') ? text.replaceAll('\x85', '…') : unicode;
}

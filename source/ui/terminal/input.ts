/**
 * A `key` is a name ("up", "ctrl+c", "alt+b") or the character typed. Mouse positions count from 0. `status` is the
 * terminal's status reply, `reply` is its reply to any other query, and `focus` means that its window gained focus.
 */
export type Input =
	| {type: 'key'; key: string}
	| {type: 'paste'; text: string}
	| {type: 'press' | 'drag' | 'release'; x: number; y: number}
	| {type: 'wheel'; across: number; down: number}
	| {type: 'status'}
	| {type: 'focus'}
	| {type: 'reply'; text: string};

const ESCAPE = '\u001b';
/** What may follow an Escape: a Linux console's function key, an old mouse report, a control sequence, a keypad key. */
const SEQUENCE = /^(?:\[\[.|\[M.{3}|\[(?![[M])[0-?]*[ -/]*[@-~]|O[\d;]*[@-~])/s;
/** The prefixes of string replies to our queries: kitty graphics, the terminal's name, background and cell size. */
const REPLY_STARTS = ['_G', 'P>|', ']11;', ']1337;'];
const UNFINISHED = /^(?:\[\[|\[M.{0,2}|\[[0-?]*[ -/]*|O[\d;]*)$/s;
/** A control string from the terminal, such as its reply to another program's query. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are its two endings.
const STRING = /^[\]P_].*?(?:\u0007|\u001b\\)/s;
/** Matches a reply that gives the cursor's position, a size, or the terminal's model and features. */
const REPLY = /^(?:\[\d+;\d+R|\[[\d;]+t|\[[?>][\d;]*[cS])$/;
const PASTE_START = '[200~';
const PASTE_END = `${ESCAPE}[201~`;
/** Pasted text is cut to this many characters, since no prompt needs more. */
const LONGEST_PASTE = 4096;

/** The rest of a sequence whose Escape was already emitted as a key. Typing never sends these in one chunk. */
const TAIL = /^\[(?:[<>?]|M.{3}|[\d;]*[A-DFHR~]|\d;[\d;]*t|0n)/s;

/**
 * How long to wait for more input. After an Escape there are two waits: `alt` for a key that makes it Alt, and then
 * `escape` for the rest of a sequence that a slow link has split. The others apply inside a sequence and a paste.
 */
const TIMEOUTS_MS = {alt: 30, escape: 120, sequence: 2000, paste: 5000};

const BY_LETTER: Record<string, string> = {A: 'up', B: 'down', C: 'right', D: 'left', H: 'home', F: 'end'};
const BY_NUMBER: Record<string, string> = {
	1: 'home',
	3: 'delete',
	4: 'end',
	5: 'pageup',
	6: 'pagedown',
	7: 'home',
	8: 'end',
};
const MODIFIERS: Record<string, string> = {3: 'alt+', 5: 'ctrl+'};
const CONTROLS: Record<string, string> = {
	'\r': 'enter',
	'\n': 'enter',
	'\t': 'tab',
	'\b': 'backspace',
	'\u007f': 'backspace',
	' ': 'space',
};

/**
 * Splits what a terminal sends into inputs. Ink's `useInput` is not used: it takes fast typing for one key, mouse
 * reports for text, and crashes on some function keys. Here every key counts once and unknown sequences are dropped.
 */
export class InputDecoder {
	#pending = '';
	#pasted?: string;
	/** The state of a trailing Escape: `old` is too late to mean Alt, and `given` has been emitted as the Escape key. */
	#escape?: 'old' | 'given';

	/** How long to wait for more input before calling `flush`, or undefined if nothing is unfinished. */
	get timeoutMs(): number | undefined {
		if (this.#pasted !== undefined) return TIMEOUTS_MS.paste;
		if (this.#pending === ESCAPE) return this.#escape === 'old' ? TIMEOUTS_MS.escape : TIMEOUTS_MS.alt;
		return this.#pending === '' && this.#escape === undefined ? undefined : TIMEOUTS_MS.sequence;
	}

	push(text: string): Input[] {
		const inputs: Input[] = [];
		if (this.#escape !== undefined) {
			// `P` and `]` can begin a terminal's reply, but people also press them after Escape. Alone, they are keys.
			const isString = startsReplyString(text) || (text.length > 1 && mayStartReplyString(text));
			const isTail = isString || (this.#escape === 'old' ? /^[[O]/ : TAIL).test(text);
			if (this.#escape === 'old' && !isTail) inputs.push({type: 'key', key: 'escape'});
			this.#pending = isTail ? ESCAPE : '';
			this.#escape = undefined;
		}

		this.#pending += text;
		while (this.#pending !== '' && (this.#pasted === undefined ? this.#takeKey(inputs) : this.#takePaste(inputs)));
		return inputs;
	}

	/** Call this when `timeoutMs` has passed with no input. A lone Escape becomes the Escape key on the second call. */
	flush(): Input[] {
		const isEscape = this.#pending === ESCAPE && this.#pasted === undefined;
		if (isEscape && this.#escape === undefined) {
			this.#escape = 'old';
			return [];
		}

		this.#escape = isEscape ? 'given' : undefined;
		this.#pending = '';
		this.#pasted = undefined;
		return isEscape ? [{type: 'key', key: 'escape'}] : [];
	}

	/** Decodes one key or sequence into `inputs`. Returns false if more text is needed. */
	#takeKey(inputs: Input[]): boolean {
		const [first, second] = this.#pending;
		const take = (length: number, input?: Input): true => {
			this.#pending = this.#pending.slice(length);
			if (input) inputs.push(input);
			return true;
		};

		if (first !== ESCAPE) return take(first.length, {type: 'key', key: keyOf(first)});
		const rest = this.#pending.slice(1);
		const sequence = (SEQUENCE.exec(rest) ?? STRING.exec(rest))?.[0];
		if (sequence === PASTE_START) this.#pasted = '';
		if (sequence !== undefined) return take(1 + sequence.length, inputOf(sequence));
		if (UNFINISHED.test(rest) || mayStartReplyString(rest)) return false;
		if (startsReplyString(rest) && /^[ -~]*\p{Cc}?$/u.test(rest)) return false;
		// Alt+key arrives as Escape and the key. So Escape before an arrow's sequence is Alt+arrow, and is dropped.
		if (second === ESCAPE) return take(1, /^.(\[[A-D]|O[A-D])/s.test(rest) ? undefined : {type: 'key', key: 'escape'});
		return take(1 + second.length, {type: 'key', key: `alt+${keyOf(second)}`});
	}

	#takePaste(inputs: Input[]): boolean {
		const end = this.#pending.indexOf(PASTE_END);
		// Without the sequence that ends a paste, the last few characters are held back, since they may be its start.
		const length = end < 0 ? Math.max(0, this.#pending.length - PASTE_END.length) : end;
		this.#pasted = (this.#pasted + this.#pending.slice(0, length)).slice(0, LONGEST_PASTE);
		this.#pending = this.#pending.slice(end < 0 ? length : end + PASTE_END.length);
		if (end < 0) return false;
		inputs.push({type: 'paste', text: this.#pasted});
		this.#pasted = undefined;
		return true;
	}
}

const startsReplyString = (text: string): boolean => REPLY_STARTS.some(start => text.startsWith(start));
const mayStartReplyString = (text: string): boolean => REPLY_STARTS.some(start => start.startsWith(text));

function keyOf(character: string): string {
	const code = character.charCodeAt(0);
	return CONTROLS[character] ?? (code < 32 ? `ctrl+${String.fromCharCode(code + 96)}` : character);
}

function inputOf(sequence: string): Input | undefined {
	if (sequence === '[0n') return {type: 'status'};
	if (sequence === '[I') return {type: 'focus'};
	if (REPLY.test(sequence) || startsReplyString(sequence)) return {type: 'reply', text: sequence};
	const mouse = /^\[<(\d+);(\d+);(\d+)([Mm])$/.exec(sequence);
	if (mouse) return mouseInput(Number(mouse[1]), Number(mouse[2]) - 1, Number(mouse[3]) - 1, mouse[4] === 'm');
	const [, number, modifier, final] = /^[[O](\d*)(?:;(\d+))?([A-Z~])$/.exec(sequence) ?? [];
	const key = final === '~' ? BY_NUMBER[number] : BY_LETTER[final];
	return key === undefined ? undefined : {type: 'key', key: (MODIFIERS[modifier] ?? '') + key};
}

function mouseInput(code: number, x: number, y: number, isRelease: boolean): Input | undefined {
	const [SHIFT, MOTION, WHEEL, FURTHER_BUTTON] = [4, 32, 64, 128];
	// Extra mouse buttons, such as Back and Forward, are ignored.
	if (code >= FURTHER_BUTTON) return undefined;
	if (code & WHEEL) {
		// Some terminals report a button release after each notch of the wheel.
		if (isRelease) return undefined;
		const sign = code & 1 ? 1 : -1;
		return code & (2 | SHIFT) ? {type: 'wheel', across: sign, down: 0} : {type: 'wheel', across: 0, down: sign};
	}

	if ((code & 3) !== 0) return undefined;
	return {type: isRelease ? 'release' : code & MOTION ? 'drag' : 'press', x, y};
}

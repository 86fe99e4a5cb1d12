/** A key by name ("up", "ctrl+c") or by the character that it types, or a mouse event at a place counted from 0. */
export type Input =
	| {type: 'key'; key: string}
	| {type: 'press' | 'drag' | 'release'; x: number; y: number}
	| {type: 'wheel'; across: number; down: number}
	| {type: 'echo'};

const ESCAPE = '\u001b';
/** What may follow an Escape: a Linux console's function key, an old mouse report, a control sequence, a keypad key. */
const SEQUENCE = /^(?:\[\[.|\[M.{3}|\[(?![[M])[0-?]*[ -/]*[@-~]|O[\d;]*[@-~])/s;
const UNFINISHED = /^(?:|\[\[|\[M.{0,2}|\[[0-?]*[ -/]*|O[\d;]*)$/s;
/** A string from the terminal, such as its answer to another program's query. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are its two endings.
const STRING = /^[\]P_].*?(?:\u0007|\u001b\\)/s;

const BY_LETTER: Record<string, string> = {A: 'up', B: 'down', C: 'right', D: 'left', H: 'home', F: 'end'};
const BY_NUMBER: Record<string, string> = {1: 'home', 4: 'end', 5: 'pageup', 6: 'pagedown', 7: 'home', 8: 'end'};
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

	/** Whether the text so far ends inside a sequence, or in an Escape that may begin one. */
	get isWaiting(): boolean {
		return this.#pending !== '';
	}

	push(text: string): Input[] {
		const inputs: Input[] = [];
		let rest = this.#pending + text;
		while (rest !== '') {
			const [first] = rest;
			if (first !== ESCAPE) {
				inputs.push({type: 'key', key: keyOf(first)});
				rest = rest.slice(first.length);
				continue;
			}

			const sequence = (SEQUENCE.exec(rest.slice(1)) ?? STRING.exec(rest.slice(1)))?.[0];
			if (sequence === undefined && UNFINISHED.test(rest.slice(1))) break;
			const input = sequence === undefined ? ({type: 'key', key: 'escape'} as const) : inputOf(sequence);
			if (input) inputs.push(input);
			rest = rest.slice(1 + (sequence?.length ?? 0));
		}

		this.#pending = rest;
		return inputs;
	}

	/** Gives up waiting. A lone Escape was the key. */
	flush(): Input[] {
		const wasEscape = this.#pending === ESCAPE;
		this.#pending = '';
		return wasEscape ? [{type: 'key', key: 'escape'}] : [];
	}
}

function keyOf(character: string): string {
	const code = character.charCodeAt(0);
	return CONTROLS[character] ?? (code < 32 ? `ctrl+${String.fromCharCode(code + 96)}` : character);
}

function inputOf(sequence: string): Input | undefined {
	if (sequence === '[0n') return {type: 'echo'};
	const mouse = /^\[<(\d+);(\d+);(\d+)([Mm])$/.exec(sequence);
	if (mouse) return mouseInput(Number(mouse[1]), Number(mouse[2]) - 1, Number(mouse[3]) - 1, mouse[4] === 'm');
	const [, number, final] = /^[[O](\d*)(?:;\d+)?([A-Z~])$/.exec(sequence) ?? [];
	const key = final === '~' ? BY_NUMBER[number] : BY_LETTER[final];
	return key === undefined ? undefined : {type: 'key', key};
}

function mouseInput(code: number, x: number, y: number, isRelease: boolean): Input | undefined {
	const [SHIFT, MOTION, WHEEL] = [4, 32, 64];
	if (code & WHEEL) {
		const sign = code & 1 ? 1 : -1;
		return code & (2 | SHIFT) ? {type: 'wheel', across: sign, down: 0} : {type: 'wheel', across: 0, down: sign};
	}

	if ((code & 3) !== 0) return undefined;
	return {type: isRelease ? 'release' : code & MOTION ? 'drag' : 'press', x, y};
}

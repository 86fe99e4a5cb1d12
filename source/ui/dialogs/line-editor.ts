const WORD_BEFORE = /[\p{L}\p{N}]*[^\p{L}\p{N}]*$/u;
const WORD_AFTER = /^[^\p{L}\p{N}]*[\p{L}\p{N}]*/u;
/** Ctrl+W cuts one segment of a path. */
const NAME_BEFORE = /[^/\s]*[/\s]*$/;
const CHARACTER_BEFORE = /(\P{M}\p{M}*)?$/u;
const CHARACTER_AFTER = /^(\P{M}\p{M}*)?/u;
const ALL = /.*/s;

type Edit = [action: 'move' | 'delete' | 'cut', side: 'before' | 'after', pattern: RegExp];

/** The editing keys of readline. */
const EDITS: Array<[keys: string[], ...Edit]> = [
	[['left', 'ctrl+b'], 'move', 'before', CHARACTER_BEFORE],
	[['right', 'ctrl+f'], 'move', 'after', CHARACTER_AFTER],
	[['alt+b', 'alt+left', 'ctrl+left'], 'move', 'before', WORD_BEFORE],
	[['alt+f', 'alt+right', 'ctrl+right'], 'move', 'after', WORD_AFTER],
	[['home', 'ctrl+a'], 'move', 'before', ALL],
	[['end', 'ctrl+e'], 'move', 'after', ALL],
	[['backspace'], 'delete', 'before', CHARACTER_BEFORE],
	[['delete', 'ctrl+d'], 'delete', 'after', CHARACTER_AFTER],
	[['alt+backspace'], 'cut', 'before', WORD_BEFORE],
	[['alt+d'], 'cut', 'after', WORD_AFTER],
	[['ctrl+w'], 'cut', 'before', NAME_BEFORE],
	[['ctrl+u'], 'cut', 'before', ALL],
	[['ctrl+k'], 'cut', 'after', ALL],
];

export class LineEditor {
	/** The text to the left of the cursor. */
	before: string;
	after = '';
	#lastCut = '';

	constructor(text: string) {
		this.before = text;
	}

	get text(): string {
		return this.before + this.after;
	}

	/** Inserts the first non-empty line of `text`, without control characters. */
	insert(text: string): void {
		this.before += /[^\r\n]+/.exec(text)?.[0].replaceAll(/\p{Cc}/gu, '') ?? '';
	}

	press(key: string): void {
		const edit = EDITS.find(([keys]) => keys.includes(key));
		if (edit) this.#apply(edit.slice(1) as Edit);
		else if (key === 'ctrl+y') this.insert(this.#lastCut);
		else if (key === 'space') this.insert(' ');
		else if ([...key].length === 1) this.insert(key);
	}

	#apply([action, side, pattern]: Edit): void {
		const part = pattern.exec(this[side])?.[0] ?? '';
		const moved = action === 'move' ? part : '';
		if (action === 'cut' && part !== '') this.#lastCut = part;
		if (side === 'before') {
			this.before = this.before.slice(0, this.before.length - part.length);
			this.after = moved + this.after;
		} else {
			this.before += moved;
			this.after = this.after.slice(part.length);
		}
	}
}

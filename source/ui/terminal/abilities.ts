import {WriteStream} from 'node:tty';

/** Bits for each colour: none, 16 colours, 256, or true colour. */
export type ColorDepth = 1 | 4 | 8 | 24;

/** Terminals that Node.js 20 takes for less than they are. */
const RICH_TERMINAL = /256|direct|kitty|ghostty|alacritty|foot|wezterm|^$/;
const FORCED_DEPTHS: Record<string, ColorDepth> = {false: 1, 0: 1, 1: 4, 2: 8, 3: 24};

/** `NO_COLOR` comes first, then `FORCE_COLOR` as chalk reads it, then what the terminal says of itself. */
export function colorDepthOf({
	NO_COLOR,
	FORCE_COLOR,
	COLORTERM,
	TERM = '',
	TERM_PROGRAM,
}: NodeJS.ProcessEnv): ColorDepth {
	if (NO_COLOR) return 1;
	const level = /^\d+$/.test(FORCE_COLOR ?? '') ? Math.min(Number(FORCE_COLOR), 3) : String(FORCE_COLOR);
	if (Object.hasOwn(FORCED_DEPTHS, level)) return FORCED_DEPTHS[level];
	if (/^vt\d/.test(TERM)) return level === '' || level === 'true' ? 4 : 1;
	// Node.js is shown only these, since it takes CI for a sign that there is no colour.
	const told = WriteStream.prototype.getColorDepth({COLORTERM, TERM, TERM_PROGRAM});
	return Math.max(told, COLORTERM || RICH_TERMINAL.test(TERM) ? 8 : 4) as ColorDepth;
}

/** Whether the locale is set, and to something else than UTF-8. With none set, the terminal itself is asked. */
export function isAsciiLocale({LC_ALL, LC_CTYPE, LANG}: NodeJS.ProcessEnv): boolean {
	const locale = LC_ALL || LC_CTYPE || LANG;
	return Boolean(locale) && !/utf-?8/i.test(locale as string);
}

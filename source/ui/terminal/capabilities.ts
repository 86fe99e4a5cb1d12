import {system} from '../../system/system.js';

/** Bits for each colour: none, 16 colours, 256, or true colour. */
export type ColorDepth = 1 | 4 | 8 | 24;

const FORCED_DEPTHS: Record<string, ColorDepth> = {false: 1, 0: 1, 1: 4, 2: 8, 3: 24};
/** The values of `TERM` that imply true colour. `TERM` is the only variable that ssh always passes on. */
const TRUE_COLOR_TERM = /direct|24bit|truecolor|kitty|ghostty|alacritty|foot|wezterm|mosh|terminator/;
const TRUE_COLOR_PROGRAM = /^(vscode|WezTerm|ghostty|Hyper|HyperTerm|MacTerm|mintty|WarpTerminal)$/;

/**
 * `NO_COLOR` comes first, then `FORCE_COLOR` as chalk reads it, then the terminal's own variables. Node.js's
 * `getColorDepth` is not used, because its result differs between versions.
 */
export function colorDepthOf(environment: NodeJS.ProcessEnv): ColorDepth {
	const {NO_COLOR, FORCE_COLOR, COLORTERM, TERM = '', TERM_PROGRAM} = environment;
	if (NO_COLOR) return 1;
	const level = /^\d+$/.test(FORCE_COLOR ?? '') ? Math.min(Number(FORCE_COLOR), 3) : String(FORCE_COLOR);
	if (Object.hasOwn(FORCED_DEPTHS, level)) return FORCED_DEPTHS[level];
	if (/^vt\d/.test(TERM)) return level === '' || level === 'true' ? 4 : 1;
	if (claimsTrueColor(environment) || (TERM === '' && system.hasTrueColorConsole))
		return garblesTrueColor(environment) ? 8 : 24;
	return COLORTERM || TERM_PROGRAM || /256|^$/.test(TERM) ? 8 : 4;
}

function claimsTrueColor({COLORTERM = '', TERM = '', TERM_PROGRAM = '', ...rest}: NodeJS.ProcessEnv): boolean {
	// iTerm2 has had true colour since version 3, and sets LC_TERMINAL so that it is recognized over ssh too.
	const isItermWithIt =
		rest.LC_TERMINAL === 'iTerm2' ||
		(TERM_PROGRAM === 'iTerm.app' && !/^[0-2]\./.test(rest.TERM_PROGRAM_VERSION ?? ''));
	const isWindowsTerminal = Boolean(rest.WT_SESSION);
	return (
		/^(truecolor|24bit)$/i.test(COLORTERM) ||
		TRUE_COLOR_TERM.test(TERM) ||
		TRUE_COLOR_PROGRAM.test(TERM_PROGRAM) ||
		isItermWithIt ||
		isWindowsTerminal
	);
}

/**
 * GNU screen and the Terminal of macOS show 256 colours, whatever claims they have inherited from another terminal or
 * a shell's profile. tmux may call itself "screen" too, and turns true colour into what its own terminal has.
 */
function garblesTrueColor({STY, TMUX, TERM = '', TERM_PROGRAM}: NodeJS.ProcessEnv): boolean {
	return Boolean(STY) || (TERM.startsWith('screen') && !TMUX) || TERM_PROGRAM === 'Apple_Terminal';
}

/** A multiplexer's replies about graphics cannot be trusted: tmux can claim sixel, and then draw plus signs. */
export function isMultiplexed({TMUX, STY, ZELLIJ, TERM = ''}: NodeJS.ProcessEnv): boolean {
	return Boolean(TMUX || STY || ZELLIJ) || /^(screen|tmux)/.test(TERM);
}

/** Whether a locale is set and is not UTF-8. With no locale, `askAppearance` tests the terminal instead. */
export function isAsciiLocale({LC_ALL, LC_CTYPE, LANG}: NodeJS.ProcessEnv): boolean {
	const locale = LC_ALL || LC_CTYPE || LANG;
	return Boolean(locale) && !/utf-?8/i.test(locale as string);
}

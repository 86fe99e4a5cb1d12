// What we know about each terminal's pictures, and where each fact comes from. docs/app.md has this table for users.

export type ProtocolName = 'kitty' | 'sixel';

/** Which reply gives the true size of a terminal's characters. `font-size.ts` describes each. */
export type SizeSource = 'character' | 'window' | 'sixelArea' | 'points' | 'agreement';

export type KnownTerminal = {
	name: string;
	/** Matches the name and version that the terminal reports. If it reports none, the text is like "model 1;2;3". */
	identity: RegExp;
	/** The protocols that keep the terminal's memory bounded, best first. `auto` uses no other. */
	protocols: ProtocolName[];
	/** What is known to go wrong with pictures. It ends a sentence that begins with the terminal's name. */
	problem?: string;
	size: SizeSource;
	/**
	 * The terminal lays sixels over the text, like kitty pictures, so erasing the text may leave the picture. It also
	 * pads a picture's height to a multiple of six pixels, which covers part of the line below.
	 */
	overlaysSixels?: true;
	/** The versions of the terminal in which the app has been run. */
	run?: string;
	/** The files of the terminal's own source that the facts were read in. */
	read?: string;
};

/** A terminal gets the first entry whose `identity` matches. */
export const KNOWN_TERMINALS: KnownTerminal[] = [
	{name: 'kitty', identity: /^kitty\(/, protocols: ['kitty'], size: 'character', run: '0.26'},
	{
		// Deleting a picture frees nothing, but the next picture with the same id takes its place.
		name: 'Konsole',
		identity: /^Konsole /,
		protocols: ['kitty'],
		size: 'character',
		overlaysSixels: true,
		run: '22.12, 25.04',
		read: 'src/Vt102Emulation.cpp, src/Screen.cpp',
	},
	{
		// On a high-density display, old foot divides the sizes of a character and of the window by the scale.
		name: 'foot before 1.17',
		identity: /^foot\(1\.(\d|1[0-6])\./,
		protocols: ['sixel'],
		size: 'sixelArea',
		run: '1.13',
		read: 'CHANGELOG.md, under 1.17.0',
	},
	{name: 'foot', identity: /^foot\(/, protocols: ['sixel'], size: 'character', run: '1.21'},
	{name: 'xterm', identity: /^XTerm\(/, protocols: ['sixel'], size: 'character', run: '379'},
	{name: 'mlterm', identity: /^mlterm\(|^model 24;279;/, protocols: ['sixel'], size: 'character', run: '3.9'},
	{
		// A character is not a whole number of pixels, and its reported size is rounded. Kitty pictures make Chromium's GPU
		// process grow (docs/figures.md).
		name: 'xterm.js',
		identity: /^xterm\.js\(|^model 0;276;0$/,
		protocols: ['sixel'],
		problem: 'takes much memory for kitty pictures',
		size: 'window',
		run: '6.0, 6.1 beta',
		read: 'CoreBrowserTerminal.ts, and ImageStorage.ts and ImageRenderer.ts of addon-image',
	},
	{
		// Deleting a picture frees it.
		name: 'Ghostty',
		identity: /^ghostty /,
		protocols: ['kitty'],
		size: 'character',
		read: 'src/terminal/kitty/graphics_storage.zig',
	},
	{
		// Deleting a picture frees it. WezTerm's kitty protocol can be turned off.
		name: 'WezTerm',
		identity: /^WezTerm /,
		protocols: ['kitty', 'sixel'],
		size: 'character',
		read: 'term/src/terminalstate/kitty.rs',
	},
	{
		// Windows Terminal scales sixels so that a character always counts as 10×20 pixels, and reports that size.
		name: 'Windows Terminal',
		identity: /^model 0;10;1$/,
		protocols: ['sixel'],
		size: 'character',
		read: 'src/terminal/adapter/SixelParser.cpp',
	},
	{
		// iTerm2 keeps a texture for every kitty picture, whatever its id, and every sixel until its line scrolls away. The
		// window size that it reports is that of all its panes, in points.
		name: 'iTerm2',
		identity: /^iTerm2 /,
		protocols: [],
		problem: 'keeps old pictures in memory',
		size: 'points',
		read: 'KittyImageRenderer.swift, VT100ScreenMutableState.m, VT100Terminal.m',
	},
	{
		// Deleting a picture frees nothing. Past 320 MB, Warp drops the oldest pictures, even those on screen.
		name: 'Warp',
		identity: /^Warp\(/,
		protocols: [],
		problem: 'keeps old pictures in memory',
		size: 'agreement',
		read: 'crates/warpui_core/src/assets/asset_cache.rs',
	},
	{
		// Over ssh, no environment variable reveals a multiplexer. tmux can claim sixel and then draw plus signs.
		name: 'tmux, GNU screen, Zellij',
		identity: /^tmux |^Zellij\(|^model 8[34];/,
		protocols: [],
		problem: 'is a multiplexer, which may not pass them on',
		size: 'character',
		run: 'tmux 3.3',
	},
];

/**
 * A sixel picture only fills characters, as text does. The kitty protocol has the terminal store each picture, and some
 * terminals never free that store, so it is used only where it is known to be safe.
 */
const OTHER_TERMINAL: KnownTerminal = {
	name: 'any other',
	identity: /^/,
	protocols: ['sixel'],
	size: 'agreement',
};

export function terminalKnownAs(identity: string): KnownTerminal {
	return KNOWN_TERMINALS.find(known => known.identity.test(identity)) ?? OTHER_TERMINAL;
}

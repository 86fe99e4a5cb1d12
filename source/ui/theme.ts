import {type Palette, paletteFor, type TextColors, textColorsFor} from './palette.js';
import type {ColorDepth} from './terminal/capabilities.js';
import {type Color, DEFAULT} from './terminal/colors.js';

const UNICODE = {
	isAscii: false,
	border: {topLeft: '╭', topRight: '╮', bottomLeft: '╰', bottomRight: '╯', across: '─', down: '│'},
	thumbAcross: '━',
	thumbDown: '┃',
	rule: '┄',
	bar: '■',
	track: '·',
	eighths: ' ▁▂▃▄▅▆▇█',
	shades: ' ·░▒▓█',
	rock: '▒',
	leaf: '●',
	wideLeaf: '◖◗',
	/** Indexed by a bit mask of the trunk cell's open sides: 1 up, 2 left, 4 right, 8 down. */
	trunks: '·╵╴┘╶└─┴╷│┐┤┌├┬┼',
	heavyTrunks: '·╹╸┛╺┗━┻╻┃┓┫┏┣┳╋',
	rewound: '«',
	pointer: '❯',
	best: '★',
	done: '✔',
	failed: '✖',
	paused: '‖',
	times: '×',
	dot: '·',
	ellipsis: '…',
	arrows: '←↑↓→',
	upDown: '↑↓',
	moreAbove: '↑',
	moreBelow: '↓',
	spinner: 'dots' as 'dots' | 'line',
};

const ASCII: typeof UNICODE = {
	isAscii: true,
	border: {topLeft: '+', topRight: '+', bottomLeft: '+', bottomRight: '+', across: '-', down: '|'},
	thumbAcross: '=',
	thumbDown: '#',
	rule: '-',
	bar: '#',
	track: '.',
	eighths: ' ...:::##',
	shades: ' .:+*@',
	rock: '#',
	leaf: 'o',
	wideLeaf: '()',
	trunks: '+|-+-+-+||++++++',
	heavyTrunks: '+|-+-+-+||++++++',
	rewound: '<',
	pointer: '>',
	best: '*',
	done: '+',
	failed: '!',
	paused: '=',
	times: 'x',
	dot: '-',
	ellipsis: '~',
	arrows: 'arrows',
	upDown: 'up/down',
	moreAbove: '^',
	moreBelow: 'v',
	spinner: 'line',
};

export type Theme = Palette &
	TextColors & {
		symbols: typeof UNICODE;
		/** Whether cells are drawn as blocks of colour. Without colour or block glyphs, they are line drawings. */
		hasBlocks: boolean;
		/** The palette for a picture's legend. A terminal that draws pictures has true colour, whatever it reports. */
		pixelPalette: Palette;
	};

/** A sample of each sort of glyph that we draw. A terminal that draws any wider than a letter gets ASCII. */
export const PROBE_GLYPHS = '─▀▒●◖★·×…←✔';

export function chooseTheme(depth: ColorDepth, isAscii: boolean, isOnDark = false): Theme {
	return {
		...paletteFor(depth),
		...textColorsFor(depth, isOnDark),
		symbols: isAscii ? ASCII : UNICODE,
		hasBlocks: depth > 1 && !isAscii,
		pixelPalette: paletteFor(24),
	};
}

const BASIC_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** One of the terminal's 256 colours, as Ink names it. */
export function colorName(color: Color): string | undefined {
	return color === DEFAULT ? undefined : (BASIC_NAMES[color] ?? `ansi256(${color})`);
}

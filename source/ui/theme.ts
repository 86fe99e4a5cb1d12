import type {ColorDepth} from './terminal/abilities.js';
import {type Color, DEFAULT} from './terminal/surface.js';

export const Kind = {bush: 0, rock: 1, trunk: 2, leaf: 3} as const;
/** How a cell is set apart: inside the window at work, changed a moment ago or just now, or part of a fault. */
export const Mark = {none: 0, focus: 1, warm: 2, hot: 3, fault: 4} as const;

type Palette = {
	/** By mark, then by kind. Unmarked kinds climb in lightness, so they differ without their hue. */
	cells: Color[][];
	/** The glyph on a large cell, by kind. */
	glyphs: Color[];
	/** From no leaves to the most that ground can hold. */
	density: Color[];
	/** Text on the terminal's own background, so these are mid-tones that show on light and dark. */
	text: Record<'running' | 'done' | 'accent' | 'bad' | 'frame', Color>;
};

const RICH: Palette = {
	cells: [
		[22, 236, 137, 193],
		[24, 236, 110, 195],
		[22, 236, 179, 229],
		[23, 236, 215, 231],
		[198, 198, 198, 218],
	],
	glyphs: [28, 242, 137, 107],
	density: [22, 28, 29, 65, 71, 107, 149, 150, 193, 230],
	text: {running: 172, done: 35, accent: 32, bad: 198, frame: 244},
};

const BASIC: Palette = {
	cells: [
		[0, 4, 3, 15],
		[8, 4, 6, 15],
		[0, 4, 3, 15],
		[0, 4, 14, 14],
		[13, 13, 13, 13],
	],
	glyphs: [8, 7, 3, 0],
	density: [0, 8, 2, 10, 11, 15],
	text: {running: 3, done: 2, accent: 6, bad: 5, frame: DEFAULT},
};

const NONE: Palette = {
	cells: Array.from({length: 5}, () => new Array<Color>(4).fill(DEFAULT)),
	glyphs: new Array<Color>(4).fill(DEFAULT),
	density: [DEFAULT],
	text: {running: DEFAULT, done: DEFAULT, accent: DEFAULT, bad: DEFAULT, frame: DEFAULT},
};

const UNICODE = {
	isAscii: false,
	border: {
		topLeft: '╭',
		top: '─',
		topRight: '╮',
		right: '│',
		bottomRight: '╯',
		bottom: '─',
		bottomLeft: '╰',
		left: '│',
	},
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
	/** A trunk by its open sides: 1 up, 2 left, 4 right, 8 down. */
	trunks: '·╵╴┘╶└─┴╷│┐┤┌├┬┼',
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
	spinner: 'dots' as 'dots' | 'line',
};

const ASCII: typeof UNICODE = {
	isAscii: true,
	border: {
		topLeft: '+',
		top: '-',
		topRight: '+',
		right: '|',
		bottomRight: '+',
		bottom: '-',
		bottomLeft: '+',
		left: '|',
	},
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
	spinner: 'line',
};

export type Theme = Palette & {
	symbols: typeof UNICODE;
	/** Cells are blocks of colour. Without colour or block glyphs, they are line drawings. */
	hasBlocks: boolean;
};

export type Tone = keyof Palette['text'];

/** One of each sort of glyph that we draw. A terminal that makes any of them wider than a letter gets ASCII. */
export const TRIAL_GLYPHS = '─▀▒●◖★·×…←✔';

export function chooseTheme(depth: ColorDepth, isAscii: boolean): Theme {
	const palette = depth === 1 ? NONE : depth === 4 ? BASIC : RICH;
	return {...palette, symbols: isAscii ? ASCII : UNICODE, hasBlocks: palette !== NONE && !isAscii};
}

const BASIC_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** A tone as Ink names it. */
export function inkColor(theme: Theme, tone: Tone | undefined): string | undefined {
	const color = tone === undefined ? DEFAULT : theme.text[tone];
	return color === DEFAULT ? undefined : (BASIC_NAMES[color] ?? `ansi256(${color})`);
}

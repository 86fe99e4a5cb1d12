import {FOCUS_SHARE, mix, type Rgb, SWATCHES, TINTS, TREE_ERROR} from '../lenses/swatches.js';
import type {ColorDepth} from './terminal/capabilities.js';
import {type Color, DEFAULT, nearestColor, trueColor} from './terminal/colors.js';

/** A cell's highlight: in a solver's current window, just toggled, part of a tree error, or under the cursor. */
export const Marker = {none: 0, focus: 1, changed: 2, treeError: 3, cursor: 4} as const;

export type TextColorRole = 'running' | 'done' | 'accent' | 'bad' | 'frame';

export type Palette = {
	/** The terminal colour of a cell, indexed first by its `Marker` and then by its swatch. */
	swatches: Color[][];
	/** The colour of a glyph that is drawn on each swatch. */
	glyphs: Color[];
};

/**
 * The colours of text on the terminal's own background. `series` has one for each line in a race's chart. `faint`
 * replaces the terminal's own dimming, which can be too pale on white.
 */
export type TextColors = {text: Record<TextColorRole, Color>; series: Color[]; faint?: Color};

/** `onAny` is legible on both black and white, and is used unless the terminal has reported a dark background. */
const TEXT_COLORS: Record<'many' | 'sixteen', {onDark: TextColors; onAny: TextColors}> = {
	many: {
		onDark: {text: {running: 172, done: 35, accent: 32, bad: 198, frame: 244}, series: [172, 32, 35, 170]},
		onAny: {text: {running: 130, done: 28, accent: 27, bad: 162, frame: 243}, series: [130, 27, 28, 129], faint: 243},
	},
	sixteen: {
		onDark: {text: {running: 3, done: 2, accent: 6, bad: 5, frame: DEFAULT}, series: [3, 6, 2, 5]},
		onAny: {
			text: {running: 5, done: DEFAULT, accent: 12, bad: 1, frame: DEFAULT},
			series: [5, 12, 1, DEFAULT],
			faint: DEFAULT,
		},
	},
};

export function textColorsFor(depth: ColorDepth, isOnDark: boolean): TextColors {
	if (depth > 1) return TEXT_COLORS[depth === 4 ? 'sixteen' : 'many'][isOnDark ? 'onDark' : 'onAny'];
	return {text: {running: DEFAULT, done: DEFAULT, accent: DEFAULT, bad: DEFAULT, frame: DEFAULT}, series: [DEFAULT]};
}

const isDark = ([red, green, blue]: Rgb): boolean => 3 * red + 6 * green + blue < 1200;

/** A marker only tints a cell, so that the tree still shows through it. */
function tinted(plainOf: (swatch: (typeof SWATCHES)[number]) => Color, colorOf: (rgb: Rgb) => Color): Palette {
	const plain = SWATCHES.map(plainOf);
	const tint = (color: Rgb, share: number): Color[] => SWATCHES.map(({rgb}) => colorOf(mix(rgb, color, share)));
	const treeError = plain.map(() => plain[TREE_ERROR]);
	return {
		swatches: [plain, tint(TINTS.focus, FOCUS_SHARE), tint(TINTS.changed, 0.3), treeError, tint(TINTS.cursor, 0.7)],
		glyphs: SWATCHES.map(({rgb}) => colorOf(isDark(rgb) ? mix(rgb, [225, 255, 215], 0.3) : mix(rgb, [0, 0, 0], 0.7))),
	};
}

export function paletteFor(depth: ColorDepth): Palette {
	if (depth === 24) return tinted(({rgb}) => trueColor(rgb), trueColor);
	if (depth === 8) return tinted(({xterm}) => xterm, nearestColor);
	if (depth === 4) {
		const plain = SWATCHES.map(({basic}) => basic);
		const focus = plain.map(color => (color === 0 ? 4 : color === 2 ? 6 : color));
		return {
			swatches: [plain, focus, plain, plain.map(() => plain[TREE_ERROR]), plain.map(() => 14)],
			glyphs: plain.map(color => ([0, 4, 8].includes(color) ? 7 : 0)),
		};
	}

	const none = SWATCHES.map(() => DEFAULT);
	return {swatches: Object.values(Marker).map(() => none), glyphs: none};
}

import {FAULT, INKS, mix, type Rgb, TINTS} from '../lenses/inks.js';
import type {ColorDepth} from './terminal/abilities.js';
import {type Color, DEFAULT, nearestColor, trueColor} from './terminal/colors.js';

/** How a cell is set apart: inside the window at work, just opened or closed, part of a fault, or under the cursor. */
export const Mark = {none: 0, focus: 1, changed: 2, fault: 3, cursor: 4} as const;

export type Tone = 'running' | 'done' | 'accent' | 'bad' | 'frame';

export type Palette = {
	/** By mark, then by ink. */
	inks: Color[][];
	/** By ink, for a glyph that is drawn on it. */
	glyphs: Color[];
	/** Text on the terminal's own background, so these are mid-tones that show on light and dark. */
	text: Record<Tone, Color>;
	/** The lines of a race. */
	series: Color[];
};

const isDark = ([red, green, blue]: Rgb): boolean => 3 * red + 6 * green + blue < 1200;
const RICH_TEXT = {text: {running: 172, done: 35, accent: 32, bad: 198, frame: 244}, series: [172, 32, 35, 170]};

/** A mark tints a cell and no more, so that the tree still shows through it. */
function tinted(plainOf: (ink: (typeof INKS)[number]) => Color, colorOf: (rgb: Rgb) => Color): Palette {
	const plain = INKS.map(plainOf);
	const tint = (color: Rgb, share: number): Color[] => INKS.map(({rgb}) => colorOf(mix(rgb, color, share)));
	const fault = plain.map(() => plain[FAULT]);
	return {
		...RICH_TEXT,
		inks: [plain, tint(TINTS.focus, 0.36), tint(TINTS.changed, 0.3), fault, tint(TINTS.cursor, 0.7)],
		glyphs: INKS.map(({rgb}) => colorOf(isDark(rgb) ? mix(rgb, [225, 255, 215], 0.3) : mix(rgb, [0, 0, 0], 0.7))),
	};
}

export function paletteFor(depth: ColorDepth): Palette {
	if (depth === 24) return tinted(({rgb}) => trueColor(rgb), trueColor);
	if (depth === 8) return tinted(({xterm}) => xterm, nearestColor);
	if (depth === 4) {
		const plain = INKS.map(({basic}) => basic);
		const focus = plain.map(color => (color === 0 ? 4 : color === 2 ? 6 : color));
		return {
			inks: [plain, focus, plain, plain.map(() => plain[FAULT]), plain.map(() => 14)],
			glyphs: plain.map(color => ([0, 4, 8].includes(color) ? 7 : 0)),
			text: {running: 3, done: 2, accent: 6, bad: 5, frame: DEFAULT},
			series: [3, 6, 2, 5],
		};
	}

	const none = INKS.map(() => DEFAULT);
	return {
		inks: Object.values(Mark).map(() => none),
		glyphs: none,
		text: {running: DEFAULT, done: DEFAULT, accent: DEFAULT, bad: DEFAULT, frame: DEFAULT},
		series: [DEFAULT],
	};
}

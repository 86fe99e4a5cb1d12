import stringWidth from 'string-width';
import type {Rectangle} from '../../basics/geometry.js';
import {type Color, colorCode, DEFAULT} from './colors.js';
import {isNarrow} from './narrow.js';
import {
	ATTRIBUTES,
	BOLD,
	backgroundOf,
	DIM,
	foregroundOf,
	INVERSE,
	PLAIN,
	type ScreenBuffer,
	type Style,
	style,
} from './surface.js';

export const CSI = '\u001b[';
export const OSC = '\u001b]';
export const STRING_END = '\u001b\\';

/** Returns the sequence that moves the cursor. `x` and `y` count from 0. */
export function moveTo(x: number, y: number): string {
	return `${CSI}${y + 1};${x + 1}H`;
}

/** Blanks some characters, and with them any sixels that lie there. */
export function erase({x, y, width, height}: Rectangle): string {
	return Array.from({length: height}, (_, line) => `${moveTo(x, y + line)}${CSI}${width}X`).join('');
}

const ATTRIBUTE_CODES: Record<number, number> = {1: BOLD, 2: DIM, 7: INVERSE};
const ATTRIBUTE_ENDINGS: Record<number, number> = {22: BOLD | DIM, 27: INVERSE};
let segmenter: Intl.Segmenter | undefined;

/** Reads one line of Ink's output into a row of the grid. */
export function readLine(line: string, grid: ScreenBuffer, y: number): void {
	const end = (y + 1) * grid.width;
	let at = y * grid.width;
	let current = PLAIN;
	grid.glyphs.fill(' ', at, end);
	grid.styles.fill(PLAIN, at, end);
	for (const [index, part] of line.split(CSI).entries()) {
		const textStart = index === 0 ? 0 : part.indexOf('m') + 1;
		if (index > 0) current = applyCodes(current, part.slice(0, textStart - 1));
		for (const glyph of glyphsOf(part.slice(textStart))) {
			if (at === end) return;
			grid.glyphs[at] = glyph;
			grid.styles[at++] = current;
		}
	}
}

/** Splits text into one string per column. A wide glyph is followed by an empty string. */
export function glyphsOf(text: string): Iterable<string> {
	if (isNarrow(text)) return text;
	segmenter ??= new Intl.Segmenter();
	return [...segmenter.segment(text)].flatMap(({segment}) => {
		const width = stringWidth(segment);
		return width === 0 ? [' '] : width === 1 ? [segment] : [segment, ''];
	});
}

function applyCodes(before: Style, codes: string): Style {
	const [code, , index] = codes.split(';').map(Number);
	const attributes = ((before & ATTRIBUTES) | (ATTRIBUTE_CODES[code] ?? 0)) & ~(ATTRIBUTE_ENDINGS[code] ?? 0);
	const colorFrom = (base: number, old: Color): Color => {
		if (code >= base && code < base + 8) return code - base;
		if (code >= base + 60 && code < base + 68) return code - base - 52;
		return code === base + 8 ? index : code === base + 9 ? DEFAULT : old;
	};

	return code === 0
		? PLAIN
		: style(colorFrom(30, foregroundOf(before)), colorFrom(40, backgroundOf(before)), attributes);
}

const transitions = new Map<number, string>();

/** The shortest sequence that turns one style into another. */
function transition(from: Style, to: Style): string {
	const isReset = ((from ^ to) & ATTRIBUTES) !== 0;
	const before = isReset ? PLAIN : from;
	const hasForeground = foregroundOf(before) !== foregroundOf(to);
	const hasBackground = backgroundOf(before) !== backgroundOf(to);
	const key = (to << 3) | (Number(isReset) << 2) | (Number(hasForeground) << 1) | Number(hasBackground);
	let sequence = transitions.get(key);
	if (sequence === undefined) {
		const attributes = Object.keys(ATTRIBUTE_CODES).filter(code => to & ATTRIBUTE_CODES[Number(code)]);
		const codes = isReset ? ['0', ...attributes] : [];
		if (hasForeground) codes.push(colorCode(foregroundOf(to), 30));
		if (hasBackground) codes.push(colorCode(backgroundOf(to), 40));
		sequence = `${CSI}${codes.join(';')}m`;
		transitions.set(key, sequence);
	}

	return sequence;
}

/** The shortest gap of unchanged cells that is cheaper to skip with a cursor move than to write again. */
const SHORTEST_JUMP = 3;

/** The output that turns `shown` into `wanted`. The last cell is never written, since some consoles would scroll. */
export function difference(shown: ScreenBuffer, wanted: ScreenBuffer): string {
	const {width, glyphs, styles} = wanted;
	let output = '';
	let current = PLAIN;
	let cursor = -width;
	for (let changed = 0; changed < glyphs.length - 1; changed++) {
		if (glyphs[changed] === shown.glyphs[changed] && styles[changed] === shown.styles[changed]) continue;
		const x = changed % width;
		if (changed - cursor >= SHORTEST_JUMP || changed - cursor >= x || glyphs[cursor - 1] === '') {
			output += moveTo(x, (changed - x) / width);
			cursor = changed;
		}

		for (; cursor <= changed; cursor++) {
			let glyph = glyphs[cursor];
			let next = styles[cursor];
			const [foreground, background] = [foregroundOf(next), backgroundOf(next)];
			if (glyph === ' ' && (next & INVERSE) === 0) {
				next += foregroundOf(current) - foreground;
			} else if (
				glyph === '▀' &&
				background !== DEFAULT &&
				(foregroundOf(current) === background || backgroundOf(current) === foreground)
			) {
				// The opposite half block shows the same two pixels, with one colour fewer to change.
				glyph = '▄';
				next = style(background, foreground);
			}

			if (next !== current) output += transition(current, next);
			output += glyph;
			current = next;
		}
	}

	return current === PLAIN ? output : `${output}${CSI}0m`;
}

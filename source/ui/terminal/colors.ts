import type {Rgb} from '../../lenses/swatches.js';

/** 0 to 255 are the terminal's indexed colours, 256 is `DEFAULT`, and higher numbers come from `trueColor`. */
export type Color = number;
export const DEFAULT: Color = 256;
export const COLOR_BITS = 10;

const trueColors: string[] = [];

export function trueColor(rgb: Rgb): Color {
	const code = rgb.join(';');
	if (!trueColors.includes(code)) trueColors.push(code);
	return DEFAULT + 1 + trueColors.indexOf(code);
}

/** The nearest of the 216 colours of the terminal's cube. */
export function nearestColor(rgb: Rgb): Color {
	const [red, green, blue] = rgb.map(value => (value < 48 ? 0 : value < 115 ? 1 : Math.floor((value - 35) / 40)));
	return 16 + 36 * red + 6 * green + blue;
}

/** The SGR parameters that select a colour. `base` is 30 for the foreground and 40 for the background. */
export function colorCode(color: Color, base: number): string {
	if (color < 16) return String(color < 8 ? base + color : base + 52 + color);
	if (color === DEFAULT) return String(base + 9);
	return color < DEFAULT ? `${base + 8};5;${color}` : `${base + 8};2;${trueColors[color - DEFAULT - 1]}`;
}

// Every colour that a lens can use. The terminal, PNGs and GIFs all take their colours from here.

export type Rgb = [red: number, green: number, blue: number];

/** An index into `SWATCHES`. */
export type Swatch = number;

/** A colour: `xterm` is for 256-colour terminals, `basic` for 16, and `shade` (0 to 5) for those without colour. */
type SwatchColors = {rgb: Rgb; xterm: number; basic: number; shade: number};

export const SWATCHES: SwatchColors[] = [];

function swatch(rgb: Rgb, xterm: number, basic: number, shade: number): Swatch {
	return SWATCHES.push({rgb, xterm, basic, shade}) - 1;
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
	return from.map((value, channel) => Math.round(value + share * (to[channel] - value))) as Rgb;
}

/** Adds a swatch per `xterm` colour, fading through `stops`. The shorter lists `basic` and `shades` repeat to fit. */
function ramp(stops: Rgb[], xterm: number[], basic: number[], shades: number[]): Swatch[] {
	return xterm.map((color, index) => {
		const place = (index / (xterm.length - 1)) * (stops.length - 1);
		const stop = Math.min(Math.floor(place), stops.length - 2);
		const among = (values: number[]): number => values[Math.floor((index * values.length) / xterm.length)];
		return swatch(mix(stops[stop], stops[stop + 1], place - stop), color, among(basic), among(shades));
	});
}

// In every palette, lightness rises from bush to rock to leaf to trunk, so they can be told apart without hue.
export const BUSH = swatch([12, 28, 18], 233, 0, 0);
export const ROCK = swatch([86, 88, 98], 239, 8, 0);
export const LEAF = swatch([52, 132, 58], 28, 2, 1);
export const TRUNK = ramp(
	[
		[176, 128, 74],
		[214, 172, 104],
		[255, 244, 206],
	],
	[137, 137, 137, 179, 179, 179, 222, 222, 229, 230],
	[3, 3, 11, 15],
	[3, 3, 4, 5],
);
export const FOLIAGE = swatch([24, 70, 34], 22, 2, 1);
export const LIMB = ramp(
	[
		[74, 104, 50],
		[176, 150, 88],
		[255, 244, 206],
	],
	[64, 64, 100, 100, 142, 179, 179, 222, 229, 230],
	[3, 11, 15],
	[3, 4, 5],
);
export const DENSITY = ramp(
	[
		[12, 40, 20],
		[60, 150, 80],
		[170, 215, 100],
		[255, 255, 215],
	],
	[22, 28, 29, 65, 71, 107, 149, 150, 193, 230],
	[0, 8, 2, 10, 11, 15],
	[0, 1, 2, 3, 4, 5],
);
/** The loss lens's dark colours, for cells with no loss. */
export const QUIET = {
	bush: swatch([14, 15, 22], 232, 0, 0),
	rock: swatch([28, 30, 38], 233, 0, 0),
	leaf: swatch([32, 50, 48], 235, 4, 0),
	trunk: swatch([54, 60, 76], 237, 4, 0),
};
export const LOSS = ramp(
	[
		[110, 36, 44],
		[214, 84, 30],
		[255, 176, 32],
		[255, 244, 170],
	],
	[88, 124, 130, 166, 202, 208, 220, 229],
	[1, 9, 11, 15],
	[2, 3, 4, 5],
);
export const TREE_ERROR = swatch([255, 64, 160], 198, 13, 5);
/** The frame round each colour in the legend of a picture file. */
export const SWATCH_FRAME = swatch([50, 60, 58], 236, 8, 0);
export const LETTER = swatch([222, 226, 216], 253, 7, 5);

/** The highlight colours for the solver's current window, a cell that has just opened, and the editor's cursor. */
export const TINTS = {focus: [70, 140, 255], changed: [255, 240, 120], cursor: [0, 230, 255]} satisfies Record<
	string,
	Rgb
>;
export const FOCUS_SHARE = 0.3;

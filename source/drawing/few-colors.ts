import {BUSH, DENSITY, FOLIAGE, LEAF, LIMB, LOSS, QUIET, ROCK, TREE_ERROR, TRUNK} from '../lenses/swatches.js';
import {COLORS, CURSOR, OUTSIDE, type PixelColor, RECOLORINGS} from './colors.js';

const palette: PixelColor[] = [
	...[BUSH, ROCK, LEAF, FOLIAGE, TRUNK[0], TRUNK[5], TRUNK[9], LIMB[1], DENSITY[6], QUIET.trunk, LOSS[0], LOSS[4]],
	...[TREE_ERROR, CURSOR, RECOLORINGS.focus[BUSH], OUTSIDE],
];

let nearest: Uint8Array | undefined;

function nearestTo(pixel: PixelColor): number {
	const distances = palette.map(other => Math.hypot(...COLORS[other].map((value, at) => value - COLORS[pixel][at])));
	return distances.indexOf(Math.min(...distances));
}

/** A palette for terminals with 16 sixel colours, and each full-palette colour's nearest index in it. */
export function sixteenColors(): {palette: PixelColor[]; nearest: Uint8Array} {
	nearest ??= Uint8Array.from(COLORS.keys(), nearestTo);
	return {palette, nearest};
}

// The palette of pictures. A pixel is an index into `COLORS`, which begins with the lenses' swatches.

import {Kind} from '../lenses/lens.js';
import {lenses} from '../lenses/lenses.js';
import {
	BUSH,
	FOCUS_SHARE,
	FOLIAGE,
	LEAF,
	LOSS,
	mix,
	type Rgb,
	SWATCHES,
	type Swatch,
	TINTS,
	TREE_ERROR,
} from '../lenses/swatches.js';

export type PixelColor = number;

/** The palette must stay under 256 colours, so that a GIF has an index to spare for "unchanged". */
export const COLORS: Rgb[] = SWATCHES.map(({rgb}) => rgb);

const color = (rgb: Rgb): PixelColor => COLORS.push(rgb) - 1;
const between = (from: PixelColor, to: PixelColor, share: number): PixelColor =>
	color(mix(COLORS[from], COLORS[to], share));

export const OUTSIDE = color([6, 9, 8]);
export const CURSOR = color(TINTS.cursor);
export const OUTLINE = color(mix(TINTS.focus, [255, 255, 255], 0.25));
/** At a pixel or two for each cell, the bushes and the leaves stand out a little from the foliage. */
export const SHADED_FOLIAGE = between(FOLIAGE, BUSH, 0.4);
export const LIT_FOLIAGE = between(FOLIAGE, LEAF, 0.22);
const CHANGED = color(TINTS.changed);
const ERROR_GROUND = between(BUSH, TREE_ERROR, 0.45);

/** The colours of a round shape. `edges` antialias it against a bush, fainter first; `light` is its highlight. */
export type ShapeColors = {body: PixelColor; edges: PixelColor[]; light: PixelColor};
export type CellColorScheme = {ground: PixelColor; shrub: PixelColor; rock: ShapeColors; leaf: ShapeColors};

function shadingsFor(kinds: Swatch[]): CellColorScheme {
	const ground = kinds[Kind.bush];
	const shading = (body: Swatch, glow: number): ShapeColors => ({
		body,
		edges: [between(ground, body, 1 / 3), between(ground, body, 2 / 3)],
		light: color(COLORS[body].map(value => Math.round(value * glow)) as Rgb),
	});
	const [rock, leaf] = [shading(kinds[Kind.rock], 1.2), shading(kinds[Kind.leaf], 1.3)];
	return {ground, shrub: between(ground, leaf.body, 0.16), rock, leaf};
}

/** The colours for drawing cells as shapes, for each lens. The key is the lens's array of swatches, `kinds`. */
export const SHADINGS = new Map([...new Set(lenses.map(lens => lens.kinds))].map(kinds => [kinds, shadingsFor(kinds)]));

const GROUNDS = [...[...SHADINGS.values()].flatMap(({ground, shrub}) => [ground, shrub]), ...LOSS];
const TINTED = [...COLORS].map(rgb => color(mix(rgb, TINTS.focus, FOCUS_SHARE)));

const recoloring = (pixelOf: (pixel: PixelColor) => PixelColor): Uint8Array =>
	Uint8Array.from(COLORS, (_, pixel) => pixelOf(pixel));

/** For each mark, a table from a pixel's colour to its marked colour. The tree stays visible under every mark. */
export const RECOLORINGS = {
	focus: recoloring(pixel => TINTED[pixel] ?? pixel),
	changed: recoloring(pixel => (GROUNDS.includes(pixel) ? pixel : CHANGED)),
	treeError: recoloring(pixel => (GROUNDS.includes(pixel) || pixel === ERROR_GROUND ? ERROR_GROUND : TREE_ERROR)),
};

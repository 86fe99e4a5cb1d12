import type {Rectangle} from '../../basics/geometry.js';
import {Kind} from '../../lenses/lens.js';
import {BUSH, LOSS, ROCK, SWATCHES, type Swatch} from '../../lenses/swatches.js';
import {Marker} from '../palette.js';
import {DEFAULT} from '../terminal/colors.js';
import {BOLD, DIM, INVERSE, type Style, type Surface, style} from '../terminal/surface.js';
import type {Theme} from '../theme.js';

/** A trunk cell is drawn with a heavy line if its swatch's `shade` is at least this. */
const HEAVY_SHADE = 4;

export const Side = {up: 1, left: 2, right: 4, down: 8} as const;

/** `sides` has a `Side` bit for each open neighbour of the cell. */
export type CellAppearance = {kind: number; swatch: Swatch; mark: number; sides: number};

/** Draws one cell that is a character or more in size. */
export function drawCell(surface: Surface, theme: Theme, {x, y, width, height}: Rectangle, cell: CellAppearance): void {
	const glyphAt = theme.hasBlocks ? blockGlyph : lineGlyph;
	const value = styleOf(theme, cell);
	for (let down = 0; down < height; down++) {
		for (let across = 0; across < width; across++) {
			// The glyph functions take positions relative to the cell's middle character.
			const glyph = glyphAt(theme, cell, across - ((width - 1) >> 1), down - ((height - 1) >> 1), height);
			surface.put(x + across, y + down, glyph, value);
		}
	}

	if (cell.mark !== Marker.cursor || width === 1) return;
	// The cursor has round brackets on an open cell and square ones otherwise, since its colour hides the cell's.
	const [left, right] = cell.kind >= Kind.trunk ? '()' : '[]';
	for (let down = 0; down < height; down++) {
		surface.put(x, y + down, left, value);
		surface.put(x + width - 1, y + down, right, value);
	}
}

/** Draws one block of a zoomed-out maze as a whole character, for terminals without half blocks. */
export function drawShade(surface: Surface, theme: Theme, x: number, y: number, swatch: Swatch, mark: number): void {
	const isRock = swatch === ROCK;
	const shade = mark === Marker.treeError ? '!' : isRock ? '#' : theme.symbols.shades[SWATCHES[swatch].shade];
	const background = theme.swatches[mark][swatch];
	const plain = style(DEFAULT, DEFAULT, mark === Marker.none ? Number(isRock) * DIM : INVERSE);
	const value = background === DEFAULT ? plain : style(theme.glyphs[swatch], background);
	surface.put(x, y, theme.hasBlocks ? ' ' : shade, value);
}

function styleOf(theme: Theme, {kind, swatch, mark}: CellAppearance): Style {
	const background = theme.swatches[mark][swatch];
	if (background !== DEFAULT)
		return style(mark === Marker.cursor ? theme.swatches[Marker.none][BUSH] : theme.glyphs[swatch], background);
	if ((mark !== Marker.none && mark !== Marker.changed) || LOSS.includes(swatch))
		return style(DEFAULT, DEFAULT, INVERSE);
	const isBold = mark === Marker.changed || SWATCHES[swatch].shade >= HEAVY_SHADE;
	return style(DEFAULT, DEFAULT, isBold ? BOLD : kind === Kind.rock ? DIM : 0);
}

function blockGlyph({symbols}: Theme, {kind}: CellAppearance, x: number, y: number, height: number): string {
	if (kind === Kind.rock) return '░';
	if (kind !== Kind.leaf || x < 0 || x > 1) return ' ';
	if (height % 2 === 1) return y === 0 ? symbols.wideLeaf[x] : ' ';
	// A cell of even height has no middle line, so the leaf is drawn over the two lines nearest the middle.
	return y === 0 || y === 1 ? '▟▙▜▛'[2 * y + x] : ' ';
}

function lineGlyph({symbols}: Theme, {kind, swatch, sides, mark}: CellAppearance, x: number, y: number): string {
	const trunks = SWATCHES[swatch].shade >= HEAVY_SHADE && !LOSS.includes(swatch) ? symbols.heavyTrunks : symbols.trunks;
	const isMiddle = x === 0 && y === 0;
	if (isMiddle && mark === Marker.treeError) return '!';
	if (kind === Kind.rock) return symbols.rock;
	if (kind === Kind.bush) return ' ';
	if (isMiddle) return kind === Kind.leaf ? symbols.leaf : trunks[sides];
	if (y === 0 && sides & (x < 0 ? Side.left : Side.right)) return trunks[Side.left | Side.right];
	return x === 0 && sides & (y < 0 ? Side.up : Side.down) ? trunks[Side.up | Side.down] : ' ';
}

import {BOLD, DEFAULT, DIM, INVERSE, type Style, type Surface, style} from '../terminal/surface.js';
import {Kind, Mark, type Theme} from '../theme.js';

export const Side = {up: 1, left: 2, right: 4, down: 8} as const;

export type CellLook = {kind: number; mark: number /** Its open sides. */; sides: number};

/** Draws one cell that is a character or more in size, with its corner at `x`, `y`. */
export function drawCell(
	surface: Surface,
	theme: Theme,
	x: number,
	y: number,
	width: number,
	height: number,
	look: CellLook,
): void {
	const glyphAt = theme.hasBlocks ? blockGlyph : lineGlyph;
	const value = styleOf(theme, look);
	for (let down = 0; down < height; down++) {
		for (let across = 0; across < width; across++) {
			// Places count from the cell's middle character.
			surface.put(
				x + across,
				y + down,
				glyphAt(theme, look, across - ((width - 1) >> 1), down - ((height - 1) >> 1), height),
				value,
			);
		}
	}
}

function styleOf(theme: Theme, {kind, mark}: CellLook): Style {
	const background = theme.cells[mark][kind];
	if (background !== DEFAULT)
		return style(
			kind >= Kind.trunk && !theme.hasBlocks ? theme.cells[Mark.none][Kind.bush] : theme.glyphs[kind],
			background,
		);
	if (mark === Mark.fault || mark === Mark.focus) return style(DEFAULT, DEFAULT, INVERSE);
	return style(DEFAULT, DEFAULT, mark === Mark.hot || kind === Kind.leaf ? BOLD : kind === Kind.rock ? DIM : 0);
}

function blockGlyph({symbols}: Theme, {kind}: CellLook, x: number, y: number, height: number): string {
	if (kind === Kind.rock) return '░';
	if (kind !== Kind.leaf || x < 0 || x > 1) return ' ';
	if (height % 2 === 1) return y === 0 ? symbols.wideLeaf[x] : ' ';
	// An even height has no middle line, so the glyph is built across two.
	return y === 0 || y === 1 ? '▟▙▜▛'[2 * y + x] : ' ';
}

function lineGlyph({symbols}: Theme, {kind, sides, mark}: CellLook, x: number, y: number): string {
	const isMiddle = x === 0 && y === 0;
	if (isMiddle && mark === Mark.fault) return '!';
	if (kind === Kind.rock) return symbols.rock;
	if (kind === Kind.bush) return ' ';
	if (isMiddle) return kind === Kind.leaf ? symbols.leaf : symbols.trunks[sides];
	if (y === 0 && sides & (x < 0 ? Side.left : Side.right)) return symbols.trunks[Side.left | Side.right];
	return x === 0 && sides & (y < 0 ? Side.up : Side.down) ? symbols.trunks[Side.up | Side.down] : ' ';
}

// The data layout that the strips' kernel shares with its callers. This file is both AssemblyScript and TypeScript.

export const ONE_LEAF = 1024;
/** Added to the rank of a move that breaks a rule. Three of them still fit in 32 bits. */
export const FORBIDDEN = -(1 << 29);
/** The last lane of a state, which is always closed. The slots of the outside pieces lie below it. */
export const CLOSED_LANE = 15;

/** The number of 32-bit words in a step. A step decides one cell. */
export const STEP_WORDS = 9;
export enum Word {
	row = 0,
	context = 1,
	/** The slots, as a bit mask, of the pieces that this cell touches. */
	contacts = 2,
	/** The slots of the pieces that nothing touches after this cell. */
	retired = 3,
	/** The rank that each choice earns besides its own leaf, from the cells round the window and the cell prices. */
	closed = 4,
	leaf = 5,
	trunk = 6,
	/** On input, the current maze's choice for this cell. On output, the best refill's. */
	choice = 7,
	/** The cell prices, a byte for each choice. Zero if the pass has none. */
	reducedCosts = 8,
}

export enum Choice {
	closed = 0,
	leaf = 1,
	trunk = 3,
}

/** The class of a cell by its surroundings, which does not depend on the choice made there. */
export enum Site {
	inner = 0,
	blocked = 1,
	/** An inner cell with a rock to its right. */
	pocket = 2,
	edge = 3,
	/** Beside a cell outside the window that stays open only as this cell's leaf. */
	byOptionalLeaf = 4,
	byPiece = 5,
	/** Beside a cell of a piece that is a leaf as long as this cell is closed. */
	byPieceTip = 6,
	byPieces = 7,
}

/** A context is four sites of three bits each (the cell, right, upper right, below), and these flags. */
export const AT_TOP = 1 << 12;
export const AT_BOTTOM = 1 << 13;

// The data layout that the strips' kernel shares with its callers. This file is both AssemblyScript and TypeScript.

export const ONE_LEAF = 1024;
/** Added to a rank to rule out an illegal choice: so low that the state is dropped, yet three fit in 32 bits. */
export const FORBIDDEN = -(1 << 29);
/** The last lane of a state, which always holds a closed cell. The lanes for outside pieces come just before it. */
export const CLOSED_LANE = 15;

/** The 32-bit words in a step: the record that tells the kernel about one cell, and receives its choice there. */
export const STEP_WORDS = 9;
export enum Word {
	row = 0,
	/** The `Site`s of the cell and its right, upper right and lower neighbours (3 bits each), `AT_TOP`, `AT_BOTTOM`. */
	context = 1,
	/** The pieces outside the window that this cell touches, as a bit mask of the lanes (slots) that stand for them. */
	contacts = 2,
	/** The outside pieces that no later cell touches, as a bit mask of the lanes that they now give up. */
	retired = 3,
	/** What closing the cell adds to the rank, from cell prices and leaves outside. `leaf` and `trunk` are alike. */
	closed = 4,
	leaf = 5,
	trunk = 6,
	/** On input, the current maze's choice for this cell. On output, the best refill's. */
	choice = 7,
	/** The cell's prices for closed, leaf and trunk, a byte each. Zero if the pass uses no cell prices. */
	reducedCosts = 8,
}

export enum Choice {
	closed = 0,
	leaf = 1,
	trunk = 3,
}

/** What lies at and round a cell of a window, whatever is chosen there. `blocked` is rock, or beyond the window. */
export enum Site {
	inner = 0,
	blocked = 1,
	/** A cell away from the window's edge, with a rock to its right. */
	pocket = 2,
	edge = 3,
	/** Beside a cell outside the window that stays open only as this cell's leaf. */
	byOptionalLeaf = 4,
	byPiece = 5,
	/** Beside a cell outside the window that is a leaf of its piece as long as this cell is closed. */
	byPieceTip = 6,
	byPieces = 7,
}

/** Set in a step's `Word.context` if its cell is in the window's top row. */
export const AT_TOP = 1 << 12;
export const AT_BOTTOM = 1 << 13;

// The data layout that the strips' kernel shares with its callers. This file is both AssemblyScript and TypeScript.

export const ONE_LEAF = 1024;
/** Added to a rank so that a state with an illegal choice is dropped. A sum of three of these still fits in 32 bits. */
export const FORBIDDEN = -(1 << 29);
/** The last lane of a state, which always holds a closed cell. The lanes for outside pieces come just before it. */
export const CLOSED_LANE = 15;

/** The number of 32-bit words in the record that tells the kernel about one cell, and receives the choice for it. */
export const STEP_WORDS = 9;
export enum Word {
	row = 0,
	/** From bit 0: the 3-bit `Site`s of the cell and of its right, upper right and lower neighbours; then two flags. */
	context = 1,
	/** The pieces outside the window that this cell touches, as a bit mask of the lanes (slots) that stand for them. */
	contacts = 2,
	/** A bit for each lane that is freed after this cell, because no later cell touches that lane's outside piece. */
	retired = 3,
	/** What closing the cell adds to a rank: any leaves that this makes outside the window, less the cell's price. */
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

/** A cell's surroundings, which no choice in the window changes. A `blocked` cell is a rock or past the window. */
export enum Site {
	inner = 0,
	blocked = 1,
	/** A cell away from the window's edge, with a rock to its right. */
	pocket = 2,
	edge = 3,
	/** The cell has a leaf hanging on it just outside the window. That leaf is closed unless the cell stays trunk. */
	byOptionalLeaf = 4,
	byPiece = 5,
	/** The cell touches the tip of an outside piece. The tip is a leaf if this cell is closed, and trunk if not. */
	byPieceTip = 6,
	byPieces = 7,
}

/** Set in a step's `Word.context` if its cell is in the window's top row. */
export const AT_TOP = 1 << 12;
export const AT_BOTTOM = 1 << 13;

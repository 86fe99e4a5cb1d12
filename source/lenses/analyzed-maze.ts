import type {Garden} from '../garden/garden.js';

/** A lens's input: a maze's bytes and the results of its analysis. `losses` may be those of an earlier maze. */
export type AnalyzedMaze = {
	garden: Garden;
	cells: Uint8Array;
	/** The grade of each cell's weight. Index 0 is a border cell, and is used to hold the maze's highest grade. */
	grades: Uint8Array;
	/** For each cell, the loss at its cluster (see `LossMeter`), in units of 1 / `LEAF_WORTH` of a leaf. */
	losses: Uint16Array;
};

/** `losses` is shared memory, for the analysis thread to fill in. Its pages cost nothing until they are touched. */
export function analyzedMazeFor(garden: Garden): AnalyzedMaze {
	const {length} = garden.cells;
	const losses = new Uint16Array(new SharedArrayBuffer(2 * length));
	return {garden, cells: garden.cells.slice(), grades: new Uint8Array(length), losses};
}

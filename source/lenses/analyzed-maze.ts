import type {Garden} from '../garden/garden.js';

/** What a lens looks at: the bytes of a maze, and what has been worked out about it. The losses may lag behind. */
export type AnalyzedMaze = {
	garden: Garden;
	cells: Uint8Array;
	/** For each cell, the grade of its weight in the tree. The first byte, which is border, has the highest. */
	grades: Uint8Array;
	/** For each cell, the deficit of its cluster, in the bound's units. */
	losses: Uint16Array;
};

/** The losses are in shared memory, so that another thread can fill them in. Pages that no lens touches cost nothing. */
export function analyzedMazeFor(garden: Garden): AnalyzedMaze {
	const {length} = garden.cells;
	const losses = new Uint16Array(new SharedArrayBuffer(2 * length));
	return {garden, cells: garden.cells.slice(), grades: new Uint8Array(length), losses};
}

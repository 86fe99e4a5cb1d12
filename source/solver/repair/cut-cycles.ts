import {gradeOf} from '../../basics/numbers.js';
import {CellList} from '../../garden/cell-list.js';
import {type Cell, DEGREE, LEAF, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {openCells} from '../growth/grow.js';
import type {Pieces} from './pieces.js';

const HIGHEST_RANK = 255;

function byRank(cells: Int32Array, rankOf: (cell: Cell) => number): Int32Array {
	const ranks = Uint8Array.from(cells, rankOf);
	const starts = new Int32Array(HIGHEST_RANK + 2);
	for (const rank of ranks) starts[rank + 1]++;
	for (let rank = 1; rank < starts.length; rank++) starts[rank] += starts[rank - 1];
	const sorted = new Int32Array(cells.length);
	for (let index = 0; index < cells.length; index++) sorted[starts[ranks[index]]++] = cells[index];
	return sorted;
}

/**
 * Closes cells until a maze has no cycle, and leaves its pieces in `pieces`. Each of two stages adds the open cells one
 * by one, most valuable first, and closes any that would complete a cycle. `isKept` marks cells that should stay open.
 */
export function cutCycles(maze: Maze, pieces: Pieces, isKept: Uint8Array): void {
	if (!closeRedundantCells(maze, pieces, isKept)) return;
	const {degrees, subtreeSizes} = peel(maze);
	// High ranks get closed: cells with small subtrees. A cell where cycles meet ranks low, as it may split the maze.
	const rankOf = (cell: Cell): number =>
		degrees[cell] < 2 || isKept[cell] ? 0 : degrees[cell] > 2 ? 1 : HIGHEST_RANK - gradeOf(subtreeSizes[cell]);
	pieces.clear();
	for (const cell of byRank(openCells(maze), rankOf)) {
		if (pieces.cyclesAt(cell) > 0) maze.close(cell);
		else pieces.add(cell);
	}
}

/** Closes cells that disconnect nothing, preferring those that create leaves. Returns whether a cycle remains. */
function closeRedundantCells(maze: Maze, pieces: Pieces, isKept: Uint8Array): boolean {
	const {cells, garden} = maze;
	const {steps} = garden;
	const rankOf = (cell: Cell): number => {
		let rank = 1;
		for (let side = 0; side < 4; side++) {
			if (cells[cell + steps[side]] === LEAF) return 0;
			rank += Number(cells[cell + steps[side]] === (OPEN | 2));
		}

		return isKept[cell] || cells[cell] === LEAF ? 0 : rank;
	};

	let hasCycle = false;
	pieces.clear();
	for (const cell of byRank(openCells(maze), rankOf)) {
		const cycles = pieces.cyclesAt(cell);
		if (cycles > 0 && cycles === (cells[cell] & DEGREE) - 1 && !isKept[cell]) {
			maze.close(cell);
		} else {
			hasCycle ||= cycles > 0;
			pieces.add(cell);
		}
	}

	return hasCycle;
}

/** Peels off leaves until none is left. Returns each cell's remaining degree, and how many peeled cells hung on it. */
function peel(maze: Maze): {degrees: Uint8Array; subtreeSizes: Int32Array} {
	const {cells, garden} = maze;
	const degrees = cells.map(value => (value & OPEN ? value & DEGREE : 0));
	const subtreeSizes = new Int32Array(cells.length);
	const leaves = new CellList();
	for (let cell = degrees.indexOf(1); cell >= 0; cell = degrees.indexOf(1, cell + 1)) leaves.push(cell);
	while (leaves.length > 0) {
		const leaf = leaves.pop();
		degrees[leaf] = 0;
		for (let side = 0; side < 4; side++) {
			const next = leaf + garden.steps[side];
			if (degrees[next] === 0) continue;
			subtreeSizes[next] += subtreeSizes[leaf] + 1;
			if (--degrees[next] === 1) leaves.push(next);
		}
	}

	return {degrees, subtreeSizes};
}

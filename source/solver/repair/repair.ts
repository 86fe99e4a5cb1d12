import {clamp} from '../../basics/numbers.js';
import {counted, grouped} from '../../basics/words.js';
import type {Cell, Garden} from '../../garden/garden.js';
import {ensureSameGarden, Maze} from '../../garden/maze.js';
import {MazeReader, type ParsedMaze} from '../../garden/parse-maze.js';
import {score} from '../../garden/score.js';
import {inspectTree} from '../../garden/tree.js';
import {cutCycles} from './cut-cycles.js';
import {joinPieces} from './join-pieces.js';
import {Pieces} from './pieces.js';

/** Cutting cycles and joining pieces can undo each other, so they repeat for `cellsInAll` / cells rounds, clamped. */
const ROUNDS = {fewest: 5, most: 12, cellsInAll: 5e6};
/** Repair stops once the changes so far exceed this many times the open cells outside the largest piece. */
const NEGLIGIBLE = 50;

/** A repaired, valid maze. `changed` is the number of cells changed, and the fields after it split that by reason. */
export type Repair = {
	maze: Maze;
	leaves: number;
	score: number;
	changed: number;
	/** Cells where the given maze lacked one of the garden's rocks, or had a rock that the garden does not. */
	rocks: number;
	/** Cells that were closed to cut cycles. */
	cut: number;
	/** Cells that were opened to join pieces. */
	joined: number;
	/** Cells that were closed because their piece could not be joined to the tree, or was not worth joining. */
	dropped: number;
};

/** Returns a valid maze that differs little from `maze`, which is a `Maze` or the text or bytes of a maze file. */
export function repair(garden: Garden, maze: Maze | string | Uint8Array): Repair {
	if (!(maze instanceof Maze)) return repairParsed(new MazeReader(garden).push(maze).end());
	ensureSameGarden(garden, maze, 'this');
	return repairParsed({maze});
}

export function repairParsed({maze: given, treeError}: ParsedMaze): Repair {
	const rockCells = treeError?.kind === 'changed rock' ? treeError.cells : [];
	const wasCut = new Uint8Array(given.cells.length);
	const maze = inspectTree(given).treeError ? repairInRounds(given, wasCut) : given.copy();
	const counts = {rocks: rockCells.length, cut: 0, joined: 0, dropped: 0};
	for (let cell = 0; cell < wasCut.length; cell++) {
		if (maze.isOpen(cell) !== given.isOpen(cell))
			counts[maze.isOpen(cell) ? 'joined' : wasCut[cell] ? 'cut' : 'dropped']++;
	}

	// A cell that was wrongly a rock and is then opened counts as one change, not two.
	counts.joined -= rockCells.filter(cell => maze.isOpen(cell)).length;
	const changed = counts.rocks + counts.cut + counts.joined + counts.dropped;
	return {maze, leaves: maze.leaves, score: score(maze.leaves, maze.garden.k), changed, ...counts};
}

/** Cuts cycles and joins pieces in rounds. Of each round's largest piece, returns the one closest to `given`. */
function repairInRounds(given: Maze, wasCut: Uint8Array): Maze {
	const maze = given.copy();
	const pieces = new Pieces(maze.cells.length, maze.garden.steps);
	const isBridge = new Uint8Array(maze.cells.length);
	const rounds = clamp(ROUNDS.cellsInAll / maze.cells.length, ROUNDS.fewest, ROUNDS.most);
	let best = {maze, distance: Number.POSITIVE_INFINITY};
	for (let round = 1; ; round++) {
		const before = maze.mark();
		cutCycles(maze, pieces, isBridge);
		for (const cell of maze.changesSince(before)) wasCut[cell] = 1;
		const tree = largestPiece(maze, pieces);
		const distance = distanceBetween(tree, given);
		if (distance < best.distance) best = {maze: tree, distance};
		if (round >= rounds || (maze.size - tree.size) * NEGLIGIBLE < distance) return best.maze;
		const opened = joinPieces(maze, pieces, wasCut);
		if (opened.length === 0) return best.maze;
		for (const cell of opened) isBridge[cell] = 1;
	}
}

function largestPiece(maze: Maze, pieces: Pieces): Maze {
	const tree = maze.copy();
	let main: Cell = maze.firstOpenCell();
	for (let cell = main; cell < maze.cells.length; cell++) {
		if (pieces.has(cell) && pieces.sizeOf(cell) > pieces.sizeOf(main)) main = cell;
	}

	for (let cell = 0; cell < maze.cells.length; cell++) {
		if (pieces.has(cell) && pieces.pieceOf(cell) !== pieces.pieceOf(main)) tree.close(cell);
	}

	return tree;
}

function distanceBetween(first: Maze, second: Maze): number {
	let count = 0;
	for (let cell = 0; cell < first.cells.length; cell++) count += Number(first.isOpen(cell) !== second.isOpen(cell));
	return count;
}

export function describeRepair({changed, rocks, cut, joined, dropped}: Repair): string {
	const reasons = [
		[rocks, 'to match the rocks'],
		[cut, 'closed to cut cycles'],
		[joined, 'opened to join pieces'],
		[dropped, 'dropped with their pieces'],
	] as const;
	const parts = reasons.flatMap(([count, reason]) => (count > 0 ? [`${grouped(count)} ${reason}`] : []));
	return changed === 0 ? 'no cell needed to change' : `changed ${counted(changed, 'cell')}: ${parts.join(', ')}`;
}

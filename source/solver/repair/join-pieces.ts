import {CellList} from '../../garden/cell-list.js';
import type {Cell} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Pieces} from './pieces.js';

/**
 * Opening a bush costs `cell`, plus `cycle` for each cycle that it closes (only `cycleByLeaf` if the cycle runs through
 * a leaf beside it), plus `wasCut` if the bush was closed earlier to cut a cycle.
 */
const COST = {cell: 4, cycleByLeaf: 4, cycle: 12, wasCut: 16};

class Buckets {
	readonly lists: Array<CellList | undefined> = [];

	add(cost: number, cell: Cell): void {
		this.lists[cost] ??= new CellList();
		this.lists[cost].push(cell);
	}
}

/**
 * Opens the cheapest paths between the pieces of a maze, where that changes fewer cells than dropping the smaller piece
 * would. A path may also close cycles, which the caller must cut. Returns the opened cells.
 */
export function joinPieces(maze: Maze, pieces: Pieces, wasCut: Uint8Array): Cell[] {
	const {parents, meetings} = spreadFromPieces(maze, pieces, wasCut);
	const opened: Cell[] = [];
	const pathFrom = (start: Cell): Cell[] => {
		const path = [start];
		for (let cell = start; !pieces.has(cell); path.push(cell)) cell = parents[cell];
		return path;
	};

	for (const [cost, pairs] of meetings.lists.entries()) {
		for (let index = 0; pairs && index < pairs.length; index += 2) {
			const paths = [pathFrom(pairs.items[index]), pathFrom(pairs.items[index + 1])];
			const [first, second] = paths.map(path => path.pop() as Cell);
			const isWorthIt = cost <= COST.cell * Math.min(pieces.sizeOf(first), pieces.sizeOf(second));
			if (pieces.pieceOf(first) === pieces.pieceOf(second) || !isWorthIt) continue;
			for (const cell of paths.flat()) {
				maze.open(cell);
				pieces.add(cell);
				opened.push(cell);
			}
		}
	}

	return opened;
}

/** Finds each bush's cheapest path to a piece. `meetings` lists, by cost, neighbours that lead to different pieces. */
function spreadFromPieces(maze: Maze, pieces: Pieces, wasCut: Uint8Array): {parents: Int32Array; meetings: Buckets} {
	const {cells, garden} = maze;
	const {steps} = garden;
	const [parents, owners, distances] = [0, 1, 2].map(() => new Int32Array(cells.length));
	const [queue, meetings] = [new Buckets(), new Buckets()];
	const costOf = (bush: Cell): number => {
		const cycles = pieces.cyclesAt(bush);
		let leaves = 0;
		for (let side = 0; side < 4; side++) leaves += Number(maze.isLeaf(bush + steps[side]));
		const byLeaves = Math.min(cycles, leaves);
		// Among equal paths, a bush that joins more pieces is more likely to be the cell that was closed by mistake.
		const extraPieces = Math.max(0, maze.openNeighbors(bush) - cycles - 2);
		return (
			COST.cell +
			byLeaves * COST.cycleByLeaf +
			(cycles - byLeaves) * COST.cycle +
			wasCut[bush] * COST.wasCut -
			extraPieces
		);
	};

	const spread = (cell: Cell): void => {
		for (let side = 0; side < 4; side++) {
			const next = cell + steps[side];
			if (owners[next] === 0 && maze.isBush(next)) {
				parents[next] = cell;
				owners[next] = owners[cell];
				distances[next] = distances[cell] + costOf(next);
				queue.add(distances[next], next);
			} else if (owners[next] !== 0 && owners[next] !== owners[cell]) {
				meetings.add(distances[cell] + distances[next], cell);
				meetings.add(distances[cell] + distances[next], next);
			}
		}
	};

	for (let cell = 0; cell < cells.length; cell++) {
		if (!pieces.has(cell)) continue;
		owners[cell] = pieces.pieceOf(cell);
		queue.add(0, cell);
	}

	for (let distance = 0; distance < queue.lists.length; distance++) {
		for (const cell of queue.lists[distance]?.view() ?? []) spread(cell);
		queue.lists[distance] = undefined;
	}

	return {parents, meetings};
}

import type {CellList} from '../../garden/cell-list.js';
import {type Area, type Cell, LEAF} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {MoveQueue} from './move-queue.js';

/** A maze's byte for a bush with no open neighbour. When a neighbour opens, such a bush can open as a leaf. */
export const UNTOUCHED = 0;

/**
 * Greedy growth. A move opens a bush that has one open neighbour, and then each bush beside it that had none. The move
 * that adds most leaves goes first. Ties go to the first in reading order, which weaves a lattice on open ground.
 */
export class Grower {
	opened?: CellList;
	clipArea?: Area;
	readonly #maze: Maze;
	readonly #queue: MoveQueue;

	constructor(maze: Maze) {
		this.#maze = maze;
		this.#queue = new MoveQueue(maze.cells.length);
	}

	/** Opens `cell` and each bush beside it that had no open neighbour, and queues the moves that follow. */
	sprout(cell: Cell): void {
		const {cells} = this.#maze;
		const {steps} = this.#maze.garden;
		let fresh = 0;
		for (let side = 0; side < 4; side++) fresh |= Number(cells[cell + steps[side]] === UNTOUCHED) << side;
		this.#open(cell);
		for (let side = 0; side < 4; side++) {
			if (fresh & (1 << side) && this.#isAllowed(cell + steps[side])) this.#open(cell + steps[side]);
		}

		// New leaves allow new moves, and the moves beside a leaf that became trunk now gain more.
		for (let side = 0; side < 4; side++) {
			const next = cell + steps[side];
			if (this.#maze.isOpen(next)) this.enqueueAround(next);
		}
	}

	enqueue(cell: Cell): void {
		if (this.#maze.canSprout(cell) && this.#isAllowed(cell)) this.#queue.add(cell, this.#gain(cell));
	}

	enqueueAround(cell: Cell): void {
		const {stride} = this.#maze.garden;
		this.enqueue(cell - stride);
		this.enqueue(cell - 1);
		this.enqueue(cell + 1);
		this.enqueue(cell + stride);
	}

	/** Makes up to `limit` moves. Returns false once there is none left. */
	advance(limit: number): boolean {
		const queue = this.#queue;
		for (let moves = 0; moves < limit; ) {
			const queuedGain = queue.bestGain;
			if (queuedGain < 0) return false;
			const cell = queue.take(queuedGain);
			if (!this.#maze.canSprout(cell)) continue;
			const gain = this.#gain(cell);
			if (gain < queuedGain) {
				queue.add(cell, gain);
			} else {
				this.sprout(cell);
				moves++;
			}
		}

		return true;
	}

	#isAllowed(cell: Cell): boolean {
		return this.clipArea === undefined || this.#maze.garden.isIn(this.clipArea, cell);
	}

	#open(cell: Cell): void {
		this.#maze.toggle(cell);
		this.opened?.push(cell);
	}

	#gain(cell: Cell): number {
		const {cells} = this.#maze;
		const {stride} = this.#maze.garden;
		const up = cells[cell - stride];
		const left = cells[cell - 1];
		const right = cells[cell + 1];
		const down = cells[cell + stride];
		const won =
			Number(up === UNTOUCHED) + Number(left === UNTOUCHED) + Number(right === UNTOUCHED) + Number(down === UNTOUCHED);
		const lost = Number(up === LEAF) + Number(left === LEAF) + Number(right === LEAF) + Number(down === LEAF);
		return Math.max(won, 1) - lost;
	}
}

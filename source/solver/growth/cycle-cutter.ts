import {CellList} from '../../garden/cell-list.js';
import type {Cell} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';

const SIDE = 3;
const REACHED = 4;
const SOURCE_SHIFT = 3;

/** Opens a bush that touches the tree more than once, and makes the maze a tree again at the least loss. */
export class CycleCutter {
	readonly #maze: Maze;
	/** For a cell that the search reached: the side by which it came, and the gate's side at which it began. */
	readonly #marks: Uint8Array;
	readonly #reached = new CellList();

	constructor(maze: Maze) {
		this.#maze = maze;
		this.#marks = new Uint8Array(maze.cells.length);
	}

	/**
	 * Adds each cell that it toggles to `journal`. Returns false, leaving the caller to undo those, if a cycle lies
	 * beyond `searchLimit` cells or cannot be cut at a loss of at most `lossLimit`.
	 */
	openGate(gate: Cell, lossLimit: number, searchLimit: number, journal: CellList): boolean {
		const toggle = (cell: Cell): void => {
			this.#maze.toggle(cell);
			journal.push(cell);
		};

		const cycles = this.#maze.openNeighbors(gate) - 1;
		toggle(gate);
		for (let left = cycles; left > 0; left--) {
			const cycle = this.#cycleThrough(gate, searchLimit);
			const cut = cycle && this.#cheapestCut(cycle, gate, lossLimit);
			if (!cut) return false;
			for (const cell of cut) toggle(cell);
		}

		return true;
	}

	/** Searches from all sides of the gate at once, until two sides meet. The cycle starts and ends with the gate. */
	#cycleThrough(gate: Cell, limit: number): Cell[] | undefined {
		const {steps} = this.#maze.garden;
		const marks = this.#marks;
		const reached = this.#reached;
		const pathBack = (from: Cell): Cell[] => {
			const path = [from];
			for (let cell = from; cell !== gate; path.push(cell)) cell -= steps[marks[cell] & SIDE];
			return path;
		};

		let cycle: Cell[] | undefined;
		reached.push(gate);
		for (let index = 0; index < Math.min(reached.length, limit) && !cycle; index++) {
			const cell = reached.items[index];
			for (let side = 0; side < 4; side++) {
				const next = cell + steps[side];
				if (next === gate || !this.#maze.isOpen(next)) continue;
				const source = cell === gate ? side : marks[cell] >> SOURCE_SHIFT;
				if (marks[next] === 0) {
					marks[next] = (source << SOURCE_SHIFT) | REACHED | side;
					reached.push(next);
				} else if (marks[next] >> SOURCE_SHIFT !== source) {
					cycle = [...pathBack(cell).reverse(), ...pathBack(next)];
				}
			}
		}

		while (reached.length > 0) marks[reached.pop()] = 0;
		return cycle;
	}

	/** The cell of the cycle on which least hangs, followed by all that hangs on it. */
	#cheapestCut(cycle: Cell[], gate: Cell, lossLimit: number): Cell[] | undefined {
		// Raising the limit by stages keeps a large branch from being walked when a small one will do.
		for (let limit = 1; limit < 4 * lossLimit; limit *= 4) {
			let best: Cell[] | undefined;
			for (let index = 1; index < cycle.length - 1; index++) {
				const most = best ? best.length - 1 : Math.min(limit, lossLimit);
				best = this.#branchAt(cycle, index, gate, most) ?? best;
			}

			if (best) return best;
		}

		return undefined;
	}

	/** A cell of the cycle and what hangs on it, unless that is more than `limit` cells or leads back to the gate. */
	#branchAt(cycle: Cell[], index: number, gate: Cell, limit: number): Cell[] | undefined {
		const branch = [cycle[index]];
		const parents = [cycle[index - 1]];
		for (let at = 0; at < branch.length; at++) {
			if (branch.length > limit) return undefined;
			for (const step of this.#maze.garden.steps) {
				const next = branch[at] + step;
				if (!this.#maze.isOpen(next) || next === parents[at] || (at === 0 && next === cycle[index + 1])) continue;
				if (next === gate) return undefined;
				branch.push(next);
				parents.push(branch[at]);
			}
		}

		return branch;
	}
}

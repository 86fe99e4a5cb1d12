import {CellList} from '../../garden/cell-list.js';
import type {Cell} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';

const SIDE = 3;
const REACHED = 4;
const SOURCE_SHIFT = 3;

/** Opens a gate (a bush that touches the tree more than once), and cuts the new cycles by closing the fewest cells. */
export class CycleCutter {
	readonly #maze: Maze;
	/** For each cell that the search for a cycle reached: the directions of the first and last moves from the gate. */
	readonly #marks: Uint8Array;
	readonly #reached = new CellList();

	constructor(maze: Maze) {
		this.#maze = maze;
		this.#marks = new Uint8Array(maze.cells.length);
	}

	/**
	 * Appends each toggled cell to `journal`. Returns false if a cycle is not found within `searchLimit` cells, or cannot
	 * be cut by closing at most `lossLimit` cells. The caller must then undo the toggles.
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

	/** Finds a cycle, listed from the gate back to the gate, by searching from all its sides until two searches meet. */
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

	/** The fewest cells to close to cut the cycle: one cell of the cycle, followed by all the cells that hang on it. */
	#cheapestCut(cycle: Cell[], gate: Cell, lossLimit: number): Cell[] | undefined {
		// Raising the limit by stages avoids walking a large subtree when a small one will do.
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

	/** `cycle[index]` and the cells that hang on it. Undefined if they are more than `limit`, or one touches the gate. */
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

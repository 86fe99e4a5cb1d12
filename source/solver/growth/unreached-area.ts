import {CellList} from '../../garden/cell-list.js';
import type {Cell} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {UNTOUCHED} from './grower.js';

export class UnreachedAreaMeter {
	readonly #maze: Maze;
	readonly #isCounted: Uint8Array;
	readonly #counted = new CellList();

	constructor(maze: Maze) {
		this.#maze = maze;
		this.#isCounted = new Uint8Array(maze.cells.length);
	}

	/** Counts, up to `limit`, the bushes with no open neighbour that a flood fill from `gate` reaches. */
	behind(gate: Cell, limit: number): number {
		const {cells, garden} = this.#maze;
		const counted = this.#counted;
		counted.push(gate);
		for (let index = 0; index < counted.length && counted.length <= limit; index++) {
			for (let side = 0; side < 4; side++) {
				const next = counted.items[index] + garden.steps[side];
				if (cells[next] !== UNTOUCHED || this.#isCounted[next]) continue;
				this.#isCounted[next] = 1;
				counted.push(next);
			}
		}

		const size = Math.min(counted.length - 1, limit);
		while (counted.length > 0) this.#isCounted[counted.pop()] = 0;
		return size;
	}
}

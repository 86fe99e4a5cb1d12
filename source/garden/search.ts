import {CellList} from './cell-list.js';
import {type Cell, OPEN} from './garden.js';

/** In a byte of `#marks`, bits 0-1 are the direction of arrival, bit 2 is `REACHED`, and the rest index the source. */
const REACHED = 4;
const SIDE = 3;
const SOURCE_SHIFT = 3;
const BLOCKED = 255;

/** Breadth-first search of open cells from a few starting cells (sources), in time linear in the cells reached. */
export class MultiSourceSearch {
	readonly #cells: Uint8Array;
	readonly #steps: Int32Array;
	readonly #marks: Uint8Array;
	readonly #reached = new CellList();

	constructor(cells: Uint8Array, steps: Int32Array) {
		this.#cells = cells;
		this.#steps = steps;
		this.#marks = new Uint8Array(cells.length);
	}

	/**
	 * Searches outwards from up to four cells until two searches meet, and returns the path between their starting cells.
	 * Gives up when at most one search has cells left to visit, or after `limit` cells.
	 */
	join(sources: Cell[], limit = Number.POSITIVE_INFINITY): Cell[] | undefined {
		let path: Cell[] | undefined;
		this.#spread(sources, undefined, limit, (cell, other) => {
			path = [...this.#pathToSource(cell, sources).reverse(), ...this.#pathToSource(other, sources)];
			return true;
		});
		return path;
	}

	/** The sizes of the pieces that would hold `sources` if `blocked` closed, except the piece that is last to fill. */
	piecesWithout(blocked: Cell, sources: Cell[]): number[] {
		const {counts, waiting, groups} = this.#spread(sources, blocked, Number.POSITIVE_INFINITY, () => false);
		return counts.filter((_, source) => groups[source] === source && waiting[source] === 0);
	}

	/** Searches from all `sources`. When two searches first touch they merge, and `onMeet` returns whether to stop. */
	#spread(
		sources: Cell[],
		blocked: Cell | undefined,
		limit: number,
		onMeet: (cell: Cell, other: Cell) => boolean,
	): Record<'counts' | 'waiting' | 'groups', number[]> {
		const [cells, steps, marks, reached] = [this.#cells, this.#steps, this.#marks, this.#reached];
		const groups = sources.map((_, source) => source);
		const [counts, waiting] = [sources.map(() => 1), sources.map(() => 1)];
		for (const [source, cell] of sources.entries()) {
			marks[cell] = REACHED | (source << SOURCE_SHIFT);
			reached.push(cell);
		}

		if (blocked !== undefined) marks[blocked] = BLOCKED;
		let spreading = sources.length;
		for (let index = 0; spreading > 1 && index < limit; index++) {
			const cell = reached.items[index];
			const source = marks[cell] >> SOURCE_SHIFT;
			const group = groups[source];
			for (let side = 0; side < 4 && spreading > 1; side++) {
				const next = cell + steps[side];
				if ((cells[next] & OPEN) === 0 || marks[next] === BLOCKED) continue;
				const other = groups[marks[next] >> SOURCE_SHIFT];
				if (marks[next] === 0) {
					marks[next] = REACHED | side | (source << SOURCE_SHIFT);
					reached.push(next);
					counts[group]++;
					waiting[group]++;
				} else if (other !== group) {
					spreading = onMeet(cell, next) ? 0 : spreading - 1;
					counts[group] += counts[other];
					waiting[group] += waiting[other];
					for (const each of groups.keys()) if (groups[each] === other) groups[each] = group;
				}
			}

			if (spreading > 1 && --waiting[group] === 0) spreading--;
		}

		while (reached.length > 0) marks[reached.pop()] = 0;
		if (blocked !== undefined) marks[blocked] = 0;
		return {counts, waiting, groups};
	}

	#pathToSource(from: Cell, sources: Cell[]): Cell[] {
		const source = sources[this.#marks[from] >> SOURCE_SHIFT];
		const path = [from];
		for (let cell = from; cell !== source; path.push(cell)) cell -= this.#steps[this.#marks[cell] & SIDE];
		return path;
	}
}

import {CellList} from '../../garden/cell-list.js';
import {type Cell, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Step} from '../strategy.js';
import {CycleCutter} from './cycle-cutter.js';
import {Grower, UNTOUCHED} from './grower.js';
import {movesPerStep} from './pace.js';

/** Smaller patches of untouched ground fit in a window, so the strips reach them. */
const SMALLEST_PATCH = 6;
/** Ground is counted no further than this. */
const LARGEST_PATCH = 8192;
/** The cells that may be searched for a cycle, for each cell of ground at stake. */
const SEARCH_PER_CELL = 50;

/** What must grow for a gate to stay open: the maze itself, while there are strips to come, or its leaves. */
export type Gain = 'size' | 'leaves';

/**
 * Growth walls itself in: each way into some ground is a gate, a bush that touches the tree more than once. This
 * opens such gates, cuts the cycles that they close, and grows on. It undoes an attempt that gains nothing.
 */
export function* breakOut(maze: Maze, gain: Gain): Generator<Step> {
	const {cells, garden} = maze;
	const cutter = new CycleCutter(maze);
	const grower = new Grower(maze);
	const journal = new CellList();
	const ground = new GroundMeter(maze);
	const gates = new CellList();
	const queueGatesTo = (cell: Cell): void => {
		if (cells[cell] !== UNTOUCHED) return;
		for (let side = 0; side < 4; side++) {
			if (isTouchedBush(cells[cell + garden.steps[side]])) gates.push(cell + garden.steps[side]);
		}
	};

	for (let cell = cells.indexOf(UNTOUCHED); cell >= 0; cell = cells.indexOf(UNTOUCHED, cell + 1)) queueGatesTo(cell);

	grower.opened = journal;
	let attempts = 0;
	for (let next = 0; next < gates.length; next++) {
		const gate = gates.items[next];
		const stake = isTouchedBush(cells[gate]) ? ground.behind(gate) : 0;
		if (stake < SMALLEST_PATCH) continue;
		const before = maze[gain];
		journal.length = 0;
		const isTree = cutter.openGate(gate, stake, stake * SEARCH_PER_CELL, journal);
		if (isTree) {
			for (const cell of journal.view()) grower.offerAround(cell);
			grower.advance(Number.POSITIVE_INFINITY);
		}

		if (isTree && maze[gain] > before) {
			// A gate is beside a cell that changed, and its ground is one further.
			for (const cell of journal.view()) {
				for (const first of garden.steps) {
					if (cells[cell + first] < OPEN) for (const second of garden.steps) queueGatesTo(cell + first + second);
				}
			}
		} else {
			while (journal.length > 0) maze.toggle(journal.pop());
		}

		if (stake >= LARGEST_PATCH || ++attempts % Math.ceil(movesPerStep(garden) / 16) === 0)
			yield {phase: 'opening gates'};
	}
}

function isTouchedBush(value: number): boolean {
	return value > UNTOUCHED && value < OPEN;
}

class GroundMeter {
	readonly #maze: Maze;
	readonly #isCounted: Uint8Array;
	readonly #counted = new CellList();

	constructor(maze: Maze) {
		this.#maze = maze;
		this.#isCounted = new Uint8Array(maze.cells.length);
	}

	/** The number of untouched cells that can be reached from a gate. */
	behind(gate: Cell): number {
		const {cells, garden} = this.#maze;
		const counted = this.#counted;
		counted.push(gate);
		for (let index = 0; index < counted.length && counted.length <= LARGEST_PATCH; index++) {
			for (let side = 0; side < 4; side++) {
				const next = counted.items[index] + garden.steps[side];
				if (cells[next] !== UNTOUCHED || this.#isCounted[next]) continue;
				this.#isCounted[next] = 1;
				counted.push(next);
			}
		}

		const size = counted.length - 1;
		while (counted.length > 0) this.#isCounted[counted.pop()] = 0;
		return size;
	}
}

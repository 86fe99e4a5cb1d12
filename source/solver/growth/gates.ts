import {CellList} from '../../garden/cell-list.js';
import {type Cell, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Step} from '../strategy.js';
import {CycleCutter} from './cycle-cutter.js';
import {Grower, UNTOUCHED} from './grower.js';
import {movesPerStep} from './pace.js';
import {UnreachedAreaMeter} from './unreached-area.js';

/** Smaller patches of untouched ground fit in a window, so the strips reach them. */
const SMALLEST_PATCH = 6;
/** At first, ground is counted no further than this. A gate that stays shut then gets a full count. */
const LARGE_PATCH = 1024;
/** The cells that may be searched for a cycle, for each cell of ground at stake. */
const SEARCH_PER_CELL = 50;
/** The most gates that may be tried to pay for one. */
const MOST_FOLLOW_UPS = 256;

/** What must grow for a gate to stay open: the maze itself, while there are strips to come, or its leaves. */
export type GateGoal = 'size' | 'leaves';

/**
 * Growth walls itself in: each way into some ground is a gate, a bush that touches the tree more than once. This
 * opens such gates, cuts the cycles that they close, and grows on. It undoes an attempt that gains nothing.
 */
export function* openGates(maze: Maze, goal: GateGoal): Generator<Step> {
	const opener = new GateOpener(maze, goal);
	const attemptsPerStep = Math.ceil(movesPerStep(maze.garden) / 16);
	while (opener.advance(attemptsPerStep)) yield {phase: 'opening gates'};
}

function isTouchedBush(value: number): boolean {
	return value > UNTOUCHED && value < OPEN;
}

/** The loops are in small methods, and not in the generator, which V8 would take longer to compile than to run. */
class GateOpener {
	readonly #maze: Maze;
	readonly #goal: GateGoal;
	readonly #cutter: CycleCutter;
	readonly #grower: Grower;
	readonly #meter: UnreachedAreaMeter;
	/** The cells that the present attempt has toggled. */
	readonly #journal = new CellList();
	/** The gates that have been found, of which those before `#next` have been tried. */
	readonly #gates = new CellList();
	#next = 0;
	/** Gates that stayed shut with a large patch behind them. */
	readonly #toRetry = new Set<Cell>();

	constructor(maze: Maze, goal: GateGoal) {
		this.#maze = maze;
		this.#goal = goal;
		this.#cutter = new CycleCutter(maze);
		this.#grower = new Grower(maze);
		this.#grower.opened = this.#journal;
		this.#meter = new UnreachedAreaMeter(maze);
		this.#findGates();
	}

	/** Tries up to `limit` gates, or one stubborn one. Returns false once there is none left. */
	advance(limit: number): boolean {
		for (let attempts = 0; attempts < limit; attempts++) {
			const gate = this.#nextGate();
			if (gate < 0) return this.#retry();
			const patchSize = this.#patchBehind(gate, LARGE_PATCH);
			if (!this.#attempt(gate, patchSize) && patchSize === LARGE_PATCH) this.#toRetry.add(gate);
		}

		return true;
	}

	#findGates(): void {
		const {cells} = this.#maze;
		for (let cell = cells.indexOf(UNTOUCHED); cell >= 0; cell = cells.indexOf(UNTOUCHED, cell + 1)) {
			this.#addGatesTo(cell);
		}
	}

	/** Lists the gates beside an untouched cell. */
	#addGatesTo(cell: Cell): void {
		const {cells, garden} = this.#maze;
		for (let side = 0; side < 4; side++) {
			const gate = cell + garden.steps[side];
			if (isTouchedBush(cells[gate])) this.#gates.push(gate);
		}
	}

	/** The next gate with enough ground behind it, or -1. */
	#nextGate(): Cell {
		const gates = this.#gates;
		while (this.#next < gates.length) {
			const gate = gates.items[this.#next++];
			this.#toRetry.delete(gate);
			if (this.#patchBehind(gate, SMALLEST_PATCH) === SMALLEST_PATCH) return gate;
		}

		return -1;
	}

	/** Tries a stubborn gate again, with all its ground at stake. Returns false if there is none. */
	#retry(): boolean {
		const [gate] = this.#toRetry;
		if (!this.#toRetry.delete(gate)) return false;
		const patchSize = this.#patchBehind(gate, this.#maze.cells.length);
		if (patchSize >= SMALLEST_PATCH) this.#attempt(gate, patchSize);
		return true;
	}

	#patchBehind(gate: Cell, limit: number): number {
		return isTouchedBush(this.#maze.cells[gate]) ? this.#meter.behind(gate, limit) : 0;
	}

	/**
	 * Returns whether the gate stays open, and if so lists the gates that follow. Growth may be stopped again before it
	 * has made up for the cut, so the gates beyond are tried too, while they hide much more than is owed.
	 */
	#attempt(gate: Cell, patchSize: number): boolean {
		const maze = this.#maze;
		const gates = this.#gates;
		const before = maze[this.#goal];
		const sizeBefore = maze.size;
		const first = gates.length;
		this.#journal.length = 0;
		this.#open(gate, patchSize);
		let tries = 0;
		for (let next = first; next < gates.length && maze[this.#goal] <= before && tries < MOST_FOLLOW_UPS; next++) {
			const wanted = 2 * Math.max(sizeBefore - maze.size, SMALLEST_PATCH);
			if (wanted > patchSize) break;
			if (this.#patchBehind(gates.items[next], wanted) < wanted) continue;
			this.#open(gates.items[next], wanted);
			tries++;
		}

		if (maze[this.#goal] > before) return true;
		this.#undoTo(0);
		gates.length = first;
		return false;
	}

	#open(gate: Cell, patchSize: number): void {
		const journal = this.#journal;
		const start = journal.length;
		if (!this.#cutter.openGate(gate, patchSize, patchSize * SEARCH_PER_CELL, journal)) {
			this.#undoTo(start);
			return;
		}

		for (let index = start; index < journal.length; index++) this.#grower.enqueueAround(journal.items[index]);
		this.#grower.advance(this.#maze.cells.length);
		for (let index = start; index < journal.length; index++) this.#addGatesNear(journal.items[index]);
	}

	/** A gate is beside a cell that changed, and its ground is one further. */
	#addGatesNear(changed: Cell): void {
		const {cells, garden} = this.#maze;
		for (let side = 0; side < 4; side++) {
			const near = changed + garden.steps[side];
			if (!this.#maze.isBush(near)) continue;
			for (let farSide = 0; farSide < 4; farSide++) {
				const far = near + garden.steps[farSide];
				if (cells[far] === UNTOUCHED) this.#addGatesTo(far);
			}
		}
	}

	#undoTo(length: number): void {
		while (this.#journal.length > length) this.#maze.toggle(this.#journal.pop());
	}
}

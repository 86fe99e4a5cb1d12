import {CellList} from '../../garden/cell-list.js';
import {type Cell, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Step} from '../strategy.js';
import {CycleCutter} from './cycle-cutter.js';
import {GroundMeter} from './ground-meter.js';
import {Grower, UNTOUCHED} from './grower.js';
import {movesPerStep} from './pace.js';

/** Smaller patches of untouched ground fit in a window, so the strips reach them. */
const SMALLEST_PATCH = 6;
/** At first, ground is counted no further than this. A gate that stays shut then gets a full count. */
const LARGE_PATCH = 1024;
/** The cells that may be searched for a cycle, for each cell of ground at stake. */
const SEARCH_PER_CELL = 50;
/** The most gates that may be tried to pay for one. */
const MOST_FOLLOW_UPS = 256;

/** What must grow for a gate to stay open: the maze itself, while there are strips to come, or its leaves. */
export type Gain = 'size' | 'leaves';

/**
 * Growth walls itself in: each way into some ground is a gate, a bush that touches the tree more than once. This
 * opens such gates, cuts the cycles that they close, and grows on. It undoes an attempt that gains nothing.
 */
export function* breakOut(maze: Maze, gain: Gain): Generator<Step> {
	const {cells, garden} = maze;
	const opener = new GateOpener(maze, gain);
	const gates = new CellList();
	for (let cell = cells.indexOf(UNTOUCHED); cell >= 0; cell = cells.indexOf(UNTOUCHED, cell + 1)) {
		addGatesTo(maze, cell, gates);
	}

	const stubborn = new Set<Cell>();
	const attemptsPerStep = Math.ceil(movesPerStep(garden) / 16);
	let attempts = 0;
	for (let next = 0; next < gates.length || stubborn.size > 0; ) {
		const isFirstTry = next < gates.length;
		const [gate] = isFirstTry ? [gates.items[next++]] : stubborn;
		stubborn.delete(gate);
		const stake = opener.stakeAt(gate, isFirstTry ? LARGE_PATCH : cells.length);
		if (stake < SMALLEST_PATCH) continue;
		if (!opener.attempt(gate, stake, gates) && isFirstTry && stake === LARGE_PATCH) stubborn.add(gate);
		if (stake > LARGE_PATCH || ++attempts % attemptsPerStep === 0) yield {phase: 'opening gates'};
	}
}

function isTouchedBush(value: number): boolean {
	return value > UNTOUCHED && value < OPEN;
}

function addGatesTo({cells, garden: {steps}}: Maze, cell: Cell, gates: CellList): void {
	if (cells[cell] !== UNTOUCHED) return;
	for (let side = 0; side < 4; side++) {
		if (isTouchedBush(cells[cell + steps[side]])) gates.push(cell + steps[side]);
	}
}

class GateOpener {
	readonly #maze: Maze;
	readonly #gain: Gain;
	readonly #cutter: CycleCutter;
	readonly #grower: Grower;
	readonly #ground: GroundMeter;
	/** The cells that the present attempt has toggled. */
	readonly #journal = new CellList();

	constructor(maze: Maze, gain: Gain) {
		this.#maze = maze;
		this.#gain = gain;
		this.#cutter = new CycleCutter(maze);
		this.#grower = new Grower(maze);
		this.#grower.opened = this.#journal;
		this.#ground = new GroundMeter(maze);
	}

	stakeAt(gate: Cell, limit: number): number {
		return isTouchedBush(this.#maze.cells[gate]) ? this.#ground.behind(gate, limit) : 0;
	}

	/**
	 * Returns whether the gate stays open, and if so adds the gates that follow to `gates`. Growth may be stopped again
	 * before it has made up for the cut, so the gates beyond are tried too, while they hide much more than is owed.
	 */
	attempt(gate: Cell, stake: number, gates: CellList): boolean {
		const maze = this.#maze;
		const [before, sizeBefore, first] = [maze[this.#gain], maze.size, gates.length];
		this.#journal.length = 0;
		this.#open(gate, stake, gates);
		let tries = 0;
		for (let next = first; next < gates.length && maze[this.#gain] <= before && tries < MOST_FOLLOW_UPS; next++) {
			const wanted = 2 * Math.max(sizeBefore - maze.size, SMALLEST_PATCH);
			if (wanted > stake) break;
			if (this.stakeAt(gates.items[next], wanted) < wanted) continue;
			this.#open(gates.items[next], wanted, gates);
			tries++;
		}

		if (maze[this.#gain] > before) return true;
		this.#undoTo(0);
		gates.length = first;
		return false;
	}

	#open(gate: Cell, stake: number, gates: CellList): void {
		const maze = this.#maze;
		const {steps} = maze.garden;
		const journal = this.#journal;
		const start = journal.length;
		if (!this.#cutter.openGate(gate, stake, stake * SEARCH_PER_CELL, journal)) {
			this.#undoTo(start);
			return;
		}

		for (const cell of journal.view().subarray(start)) this.#grower.offerAround(cell);
		this.#grower.advance(Number.POSITIVE_INFINITY);
		// A gate is beside a cell that changed, and its ground is one further.
		for (const cell of journal.view().subarray(start)) {
			for (const near of steps) {
				if (maze.isBush(cell + near)) for (const far of steps) addGatesTo(maze, cell + near + far, gates);
			}
		}
	}

	#undoTo(length: number): void {
		while (this.#journal.length > length) this.#maze.toggle(this.#journal.pop());
	}
}

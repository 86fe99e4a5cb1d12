import {CellList} from '../../garden/cell-list.js';
import {type Cell, OPEN} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Step} from '../strategy.js';
import {CycleCutter} from './cycle-cutter.js';
import {Grower, UNTOUCHED} from './grower.js';
import {movesPerStep} from './pace.js';
import {UnreachedAreaMeter} from './unreached-area.js';

/** A gate is tried only if it leads to this many bushes with no open neighbour. Windows can fill smaller patches. */
const SMALLEST_PATCH = 6;
/** At first, a gate's effort is sized for at most this many bushes behind it. If it fails, it is retried uncapped. */
const LARGE_PATCH = 1024;
/** The cells that the search for a gate's cycle may visit, for each unreached bush behind the gate. */
const SEARCH_PER_CELL = 50;
/** The most further gates that one attempt may open, to make up for the cells that were closed at its first gate. */
const MOST_FOLLOW_UPS = 256;

/** What must increase for a gate to stay open: the maze's open cells ('size', used before strips), or its leaves. */
export type GateSuccessMeasure = 'size' | 'leaves';

/** Continues growth that is stuck: opens a gate, cuts the new cycles and grows on. Undoes a gate that gains nothing. */
export function* openGates(maze: Maze, goal: GateSuccessMeasure): Generator<Step> {
	const opener = new GateOpener(maze, goal);
	const attemptsPerStep = Math.ceil(movesPerStep(maze.garden) / 16);
	while (opener.advance(attemptsPerStep)) yield {phase: 'opening gates'};
}

function isTouchedBush(value: number): boolean {
	return value > UNTOUCHED && value < OPEN;
}

/** The work of `openGates`, in small methods. V8 would take longer to compile one large generator than to run it. */
class GateOpener {
	readonly #maze: Maze;
	readonly #goal: GateSuccessMeasure;
	readonly #cutter: CycleCutter;
	readonly #grower: Grower;
	readonly #meter: UnreachedAreaMeter;
	/** The cells that the current attempt has toggled. */
	readonly #journal = new CellList();
	/** The gates that have been found, of which those before `#next` have been tried. */
	readonly #gates = new CellList();
	#next = 0;
	/** Gates that gained nothing, though at least `LARGE_PATCH` unreached bushes lie behind them. */
	readonly #toRetry = new Set<Cell>();

	constructor(maze: Maze, goal: GateSuccessMeasure) {
		this.#maze = maze;
		this.#goal = goal;
		this.#cutter = new CycleCutter(maze);
		this.#grower = new Grower(maze);
		this.#grower.opened = this.#journal;
		this.#meter = new UnreachedAreaMeter(maze);
		this.#findGates();
	}

	/** Tries up to `limit` new gates or, when those run out, retries one. Returns false once no gate is left. */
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
			this.#addGatesBeside(cell);
		}
	}

	#addGatesBeside(cell: Cell): void {
		const {cells, garden} = this.#maze;
		for (let side = 0; side < 4; side++) {
			const gate = cell + garden.steps[side];
			if (isTouchedBush(cells[gate])) this.#gates.push(gate);
		}
	}

	#nextGate(): Cell {
		const gates = this.#gates;
		while (this.#next < gates.length) {
			const gate = gates.items[this.#next++];
			this.#toRetry.delete(gate);
			if (this.#patchBehind(gate, SMALLEST_PATCH) === SMALLEST_PATCH) return gate;
		}

		return -1;
	}

	/** Retries one failed gate, with search limits scaled to all the bushes behind it. Returns false if none is left. */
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
	 * Opens a gate, grows on, and returns whether that gained anything. If not, it is all undone. Growth may get stuck
	 * before it regains the cells closed to cut the cycle, so the gates that it finds are opened too, if they lead to at
	 * least twice as many bushes as the cells lost so far. After a success, those gates stay in the queue.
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

	/** Queues the new gates next to a changed cell, by looking for unreached bushes two cells away from that cell. */
	#addGatesNear(changed: Cell): void {
		const {cells, garden} = this.#maze;
		for (let side = 0; side < 4; side++) {
			const near = changed + garden.steps[side];
			if (!this.#maze.isBush(near)) continue;
			for (let farSide = 0; farSide < 4; farSide++) {
				const far = near + garden.steps[farSide];
				if (cells[far] === UNTOUCHED) this.#addGatesBeside(far);
			}
		}
	}

	#undoTo(length: number): void {
		while (this.#journal.length > length) this.#maze.toggle(this.#journal.pop());
	}
}

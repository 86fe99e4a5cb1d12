import {check, formFlaw, judgeText} from '../../garden/check.js';
import {formatMaze} from '../../garden/format.js';
import type {Cell} from '../../garden/garden.js';
import {Maze} from '../../garden/maze.js';
import {inspectTree} from '../../garden/tree.js';
import {TreeWatch} from '../../garden/tree-watch.js';
import type {SharedMazes} from '../shared-mazes.js';
import type {Printed} from './output-reader.js';

/** Why some output is no valid maze, and that output. */
export type Refusal = {reason: string; output: Uint8Array};

/** Shows each maze that a program prints, valid or not, and keeps the best valid one. */
export class ProgramMazes {
	readonly working: Maze;
	/** The program has printed a valid maze. */
	hasValid = false;
	readonly #shared: SharedMazes;
	/** The maze that the run may not end below. */
	readonly #start: Maze;
	readonly #watch: TreeWatch;
	/** The maze is invalid, and only leaves have come or gone since, which cannot mend it. */
	#isBroken = false;
	/** Why the last whole maze was refused, until anything else is printed. */
	#refusal?: Refusal;

	constructor(shared: SharedMazes) {
		this.#shared = shared;
		this.#start = shared.best();
		this.working = new Maze(shared.garden);
		// The best maze so far may be another, so the first copy must be whole.
		this.working.log.addEverything();
		this.#watch = new TreeWatch(this.working);
	}

	take(printed: Printed): void {
		if ('rows' in printed) this.#takeMaze(printed.rows.join('\n'));
		else this.#takeChange(printed.cell, printed.isOpen);
	}

	/** Why the maze as it stands is invalid, if it is. */
	lastRefusal(): Refusal | undefined {
		const fault = this.#refusal ? undefined : inspectTree(this.working).fault;
		return this.#refusal ?? (fault && {reason: fault.reason, output: Buffer.from(formatMaze(this.working))});
	}

	/** Judges the whole output as one maze. If the judge refuses it, no maze that was seen in it counts. */
	judgeWhole(output: Uint8Array): Refusal | undefined {
		const {garden} = this.#shared;
		const reason = this.hasValid ? formFlaw(garden, output) : check(garden, output).reason;
		if (!reason) return undefined;
		this.hasValid = false;
		this.#start.log.addEverything();
		this.#shared.keep(this.#start);
		return {reason, output};
	}

	#takeMaze(text: string): void {
		const {maze, reason} = judgeText(this.#shared.garden, text);
		this.#refusal = reason === undefined ? undefined : {reason, output: Buffer.from(`${text}\n`)};
		if (!maze) return;
		this.working.load(maze.cells);
		this.#isBroken = reason !== undefined;
		if (reason === undefined) {
			this.#watch.trust();
			this.#noteValid();
		} else {
			this.working.isUnproven = true;
		}
	}

	#takeChange(cell: Cell, isOpen: boolean): void {
		const maze = this.working;
		this.#refusal = undefined;
		if (maze.isOpen(cell) === isOpen) return;
		if (maze.openNeighbors(cell) !== 1) this.#isBroken = false;
		maze.toggle(cell);
		if (this.#isBroken) return;
		const isBest = maze.leaves > this.#shared.bestLeaves;
		if (this.#watch.isSurelyTree()) this.#noteValid();
		else if (isBest && this.#watch.mayBeTree) this.#isBroken = !this.#isTree();
	}

	#isTree(): boolean {
		if (this.#watch.findFault()) return false;
		this.#noteValid();
		return true;
	}

	#noteValid(): void {
		this.hasValid = true;
		if (this.working.leaves <= this.#shared.bestLeaves) return;
		this.#shared.keep(this.working);
		this.#watch.restart();
	}
}

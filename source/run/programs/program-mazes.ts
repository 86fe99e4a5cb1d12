import {check, formatErrorIn, judgeText} from '../../garden/check.js';
import {formatMaze} from '../../garden/format.js';
import type {Cell} from '../../garden/garden.js';
import {IncrementalTreeCheck} from '../../garden/incremental-tree-check.js';
import {Maze} from '../../garden/maze.js';
import {inspectTree} from '../../garden/tree.js';
import type {SharedMazes} from '../shared-mazes.js';
import type {PrintedStep} from './output-reader.js';

/** Why some output is no valid maze, and that output. It is from stdout unless it has a `file`. */
export type RejectedOutput = {reason: string; output: Uint8Array; file?: string};

/** Shows each maze that a program prints or writes, valid or not, and keeps the best valid one. */
export class ProgramMazes {
	readonly working: Maze;
	/** The files that have held a maze for this garden at some time. */
	readonly fileNames = new Set<string>();
	/** The most leaves of any valid maze on stdout, and in a file. Each is -1 until there is one. */
	readonly #most = {printed: -1, written: -1};
	readonly #shared: SharedMazes;
	/** The best that does not depend on stdout: the maze that the run began with, or one from a file. */
	#floor: Maze;
	#hasPrinted = false;
	/** The working maze's log has all that it differs in from the best maze. */
	#isLogWhole = false;
	readonly #watch: IncrementalTreeCheck;
	/** The maze is invalid, and only leaves have come or gone since, which cannot mend it. */
	#isBroken = false;
	/** Why the last whole maze was refused, until anything else is printed. */
	#refusal?: RejectedOutput;

	constructor(shared: SharedMazes) {
		this.#shared = shared;
		this.#floor = shared.best();
		this.working = new Maze(shared.garden);
		this.#watch = new IncrementalTreeCheck(this.working);
	}

	get hasValid(): boolean {
		return this.found !== undefined;
	}

	/** The leaves of the program's own best maze, if it has one. */
	get found(): number | undefined {
		const most = Math.max(this.#most.printed, this.#most.written);
		return most < 0 ? undefined : most;
	}

	/** Returns whether the bytes of a file are a maze for this garden, valid or not, in the judge's form. */
	takeFile({name, bytes}: {name: string; bytes: Uint8Array}): boolean {
		const {maze, reason} = judgeText(this.#shared.garden, bytes);
		if (!maze || reason?.startsWith('changed rock')) return false;
		this.fileNames.add(name);
		// Changes on stdout are to the last maze that was printed.
		if (!this.#hasPrinted) this.#show(maze, reason === undefined);
		if (reason !== undefined) return true;
		this.#most.written = Math.max(this.#most.written, maze.leaves);
		if (maze.leaves > this.#floor.leaves) this.#floor = maze;
		if (maze.leaves > this.#shared.bestLeaves) this.#keepWhole(maze);
		return true;
	}

	take(printed: PrintedStep): void {
		if (!this.#hasPrinted && this.working.size > 0) this.#show(new Maze(this.#shared.garden), true);
		this.#hasPrinted = true;
		if ('rows' in printed) this.#takeMaze(printed.rows.join('\n'));
		else this.#takeChange(printed.cell, printed.isOpen);
	}

	/** Why the maze as it stands is invalid, if it is. */
	lastRefusal(): RejectedOutput | undefined {
		const treeError = this.#refusal ? undefined : inspectTree(this.working).treeError;
		return this.#refusal ?? (treeError && {reason: treeError.reason, output: Buffer.from(formatMaze(this.working))});
	}

	/** Judges the whole output as one maze. If the judge refuses it, no maze that was seen in it counts. */
	judgeWhole(output: Uint8Array): RejectedOutput | undefined {
		const {garden} = this.#shared;
		const reason = this.#most.printed >= 0 ? formatErrorIn(garden, output) : check(garden, output).reason;
		if (!reason) return undefined;
		this.#most.printed = -1;
		this.#keepWhole(this.#floor);
		return {reason, output};
	}

	#keepWhole(maze: Maze): void {
		maze.log.addEverything();
		this.#shared.keep(maze);
		this.#isLogWhole = false;
	}

	#show(maze: Maze, isValid: boolean): void {
		this.working.load(maze.cells);
		this.#isBroken = !isValid;
		if (isValid) this.#watch.trust();
		else this.working.isUnproven = true;
	}

	#takeMaze(text: string): void {
		const {maze, reason} = judgeText(this.#shared.garden, text);
		this.#refusal = reason === undefined ? undefined : {reason, output: Buffer.from(`${text}\n`)};
		if (!maze) return;
		this.#show(maze, reason === undefined);
		if (reason === undefined) this.#noteValid();
	}

	#takeChange(cell: Cell, isOpen: boolean): void {
		const maze = this.working;
		this.#refusal = undefined;
		if (maze.isOpen(cell) === isOpen) return;
		if (maze.openNeighbors(cell) !== 1) this.#isBroken = false;
		maze.toggle(cell);
		if (this.#isBroken) return;
		// A full check is slow, so only a maze that may be the best yet gets one.
		if (maze.leaves > (this.found ?? 0) && this.#watch.mayBeTree) this.#isBroken = Boolean(this.#watch.findTreeError());
		if (!this.#isBroken && this.#watch.isSurelyTree()) this.#noteValid();
	}

	#noteValid(): void {
		const {leaves, log} = this.working;
		this.#most.printed = Math.max(this.#most.printed, leaves);
		if (leaves > this.#shared.bestLeaves) {
			if (!this.#isLogWhole) log.addEverything();
			this.#shared.keep(this.working);
			this.#isLogWhole = true;
			this.#watch.restart();
		} else if (log.hasOverflowed) {
			// The watch needs the log to stay quick, though the maze is behind the best.
			log.clear();
			this.#isLogWhole = false;
			this.#watch.restart();
		}
	}
}

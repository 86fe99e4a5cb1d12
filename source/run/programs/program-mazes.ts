import {check, formatErrorIn, judgeText} from '../../garden/check.js';
import {formatMaze} from '../../garden/format.js';
import type {Cell} from '../../garden/garden.js';
import {IncrementalTreeCheck} from '../../garden/incremental-tree-check.js';
import {Maze} from '../../garden/maze.js';
import {inspectTree} from '../../garden/tree.js';
import type {SharedMazes} from '../shared-mazes.js';
import type {PrintedStep} from './output-reader.js';

/** Output that is not a valid maze, and the reason. It came from stdout unless `file` is set. */
export type RejectedOutput = {reason: string; output: Uint8Array; file?: string};

/** Shows each maze that a program prints or writes, valid or not, and keeps the best valid one. */
export class ProgramMazeTracker {
	readonly working: Maze;
	/** The files that have held a maze for this garden at some time. */
	readonly fileNames = new Set<string>();
	/** The leaves of the best valid maze on the program's stdout, and of the best in its files. -1 means none yet. */
	readonly #most = {printed: -1, written: -1};
	readonly #shared: SharedMazes;
	/** The best maze that does not depend on stdout: the starting maze, or one from a file. */
	#fallback: Maze;
	#hasPrinted = false;
	/** Whether the working maze's change log lists every cell in which it differs from the best maze. */
	#isLogComplete = false;
	readonly #treeCheck: IncrementalTreeCheck;
	/** The working maze is invalid, and only leaves have been added or removed since, which cannot make it valid. */
	#isBroken = false;
	/** Why the last whole maze was rejected. The next printed maze or change resets it. */
	#rejected?: RejectedOutput;

	constructor(shared: SharedMazes) {
		this.#shared = shared;
		this.#fallback = shared.best();
		this.working = new Maze(shared.garden);
		this.#treeCheck = new IncrementalTreeCheck(this.working);
	}

	get hasValid(): boolean {
		return this.found !== undefined;
	}

	/** The leaves of the program's own best maze, if it has one. */
	get found(): number | undefined {
		const most = Math.max(this.#most.printed, this.#most.written);
		return most < 0 ? undefined : most;
	}

	/** Takes a file that the program wrote. Returns whether it parses as a maze of this garden, even an invalid one. */
	takeFile({name, bytes}: {name: string; bytes: Uint8Array}): boolean {
		const {maze, reason} = judgeText(this.#shared.garden, bytes);
		if (!maze || reason?.startsWith('changed rock')) return false;
		this.fileNames.add(name);
		// Changes on stdout apply to the last printed maze, so a file must not replace that as the working maze.
		if (!this.#hasPrinted) this.#show(maze, reason === undefined);
		if (reason !== undefined) return true;
		this.#most.written = Math.max(this.#most.written, maze.leaves);
		if (maze.leaves > this.#fallback.leaves) this.#fallback = maze;
		if (maze.leaves > this.#shared.bestLeaves) this.#keepWhole(maze);
		return true;
	}

	take(printed: PrintedStep): void {
		if (!this.#hasPrinted && this.working.size > 0) this.#show(new Maze(this.#shared.garden), true);
		this.#hasPrinted = true;
		if ('rows' in printed) this.#takeMaze(printed.rows.join('\n'));
		else this.#takeChange(printed.cell, printed.isOpen);
	}

	/** Why the last printed state of the maze is invalid, if it is. */
	lastRejected(): RejectedOutput | undefined {
		const treeError = this.#rejected ? undefined : inspectTree(this.working).treeError;
		return this.#rejected ?? (treeError && {reason: treeError.reason, output: Buffer.from(formatMaze(this.working))});
	}

	/** Judges all of stdout as one maze. If that is rejected, any maze that was read from stdout earlier is discarded. */
	judgeWhole(output: Uint8Array): RejectedOutput | undefined {
		const {garden} = this.#shared;
		const reason = this.#most.printed >= 0 ? formatErrorIn(garden, output) : check(garden, output).reason;
		if (!reason) return undefined;
		this.#most.printed = -1;
		this.#keepWhole(this.#fallback);
		return {reason, output};
	}

	#keepWhole(maze: Maze): void {
		maze.log.addEverything();
		this.#shared.keep(maze);
		this.#isLogComplete = false;
	}

	#show(maze: Maze, isValid: boolean): void {
		this.working.load(maze.cells);
		this.#isBroken = !isValid;
		if (isValid) this.#treeCheck.markAsTree();
		else this.working.isUnproven = true;
	}

	#takeMaze(text: string): void {
		const {maze, reason} = judgeText(this.#shared.garden, text);
		this.#rejected = reason === undefined ? undefined : {reason, output: Buffer.from(`${text}\n`)};
		if (!maze) return;
		this.#show(maze, reason === undefined);
		if (reason === undefined) this.#noteValid();
	}

	#takeChange(cell: Cell, isOpen: boolean): void {
		const maze = this.working;
		this.#rejected = undefined;
		if (maze.isOpen(cell) === isOpen) return;
		if (maze.openNeighbors(cell) !== 1) this.#isBroken = false;
		maze.toggle(cell);
		if (this.#isBroken) return;
		// A full check is slow, so only a maze that may be the best yet gets one.
		if (maze.leaves > (this.found ?? 0) && this.#treeCheck.mayBeTree)
			this.#isBroken = Boolean(this.#treeCheck.findTreeError());
		if (!this.#isBroken && this.#treeCheck.isSurelyTree()) this.#noteValid();
	}

	#noteValid(): void {
		const {leaves, log} = this.working;
		this.#most.printed = Math.max(this.#most.printed, leaves);
		if (leaves > this.#shared.bestLeaves) {
			if (!this.#isLogComplete) log.addEverything();
			this.#shared.keep(this.working);
			this.#isLogComplete = true;
			this.#treeCheck.restart();
		} else if (log.hasOverflowed) {
			// The incremental check is fast only while the log has room, so the log is cleared even without a new best.
			log.clear();
			this.#isLogComplete = false;
			this.#treeCheck.restart();
		}
	}
}

import type {Cell} from './garden.js';
import type {Maze} from './maze.js';
import {inspectTree, type TreeError} from './tree.js';
import {findRoot} from './union-find.js';

/** The local search gives up after the grid's size divided by this many cells, since a full check is then cheaper. */
const CELLS_PER_SEARCHED_CELL = 100;

/** Checks whether a maze that was a tree still is one, searching only near the changed cells where possible. */
export class IncrementalTreeCheck {
	readonly #maze: Maze;
	#needsFullCheck = false;
	/** The length of the maze's change log when the maze was last known to be a tree. */
	#checkedLogCount = 0;

	/** `maze` must be a tree, or empty. */
	constructor(maze: Maze) {
		this.#maze = maze;
		this.markAsTree();
	}

	/** False if the edge count alone shows that the maze is not a tree. */
	get mayBeTree(): boolean {
		return this.#maze.surplusEdges === 0;
	}

	/** True if a local search proves that the maze is a tree. False means that a full check is needed. */
	isSurelyTree(): boolean {
		const maze = this.#maze;
		if (maze.isUnproven && !this.#isRejoined()) return false;
		this.markAsTree();
		return true;
	}

	/** Checks the maze in full, unless a local search proves it a tree. */
	findTreeError(): TreeError | undefined {
		const treeError = this.isSurelyTree() ? undefined : inspectTree(this.#maze).treeError;
		if (!treeError) this.markAsTree();
		return treeError;
	}

	/** Call this after clearing the maze's log, which is allowed only while the maze is known to be a tree. */
	restart(): void {
		this.#checkedLogCount = 0;
	}

	/** Records that the maze, which the caller has checked, is a tree. */
	markAsTree(): void {
		this.#maze.isUnproven = false;
		this.#checkedLogCount = this.#maze.log.count;
		this.#needsFullCheck = false;
	}

	/**
	 * Each piece of the maze has a cell at or beside a change, or is the whole old tree. So the maze is a tree if its
	 * edge count is right, all those cells are connected, and at least one of them has not changed.
	 */
	#isRejoined(): boolean {
		const maze = this.#maze;
		const {log, garden} = maze;
		if (log.hasOverflowed || this.#needsFullCheck || maze.surplusEdges !== 0) return false;
		const changed = new Set(log.cells.subarray(this.#checkedLogCount, log.count));
		const sources = new Map<Cell, number>();
		for (const cell of changed) {
			for (const step of [0, ...garden.steps]) {
				if (maze.isOpen(cell + step) && !sources.has(cell + step)) sources.set(cell + step, sources.size);
			}
		}

		if ([...sources.keys()].every(cell => changed.has(cell))) return false;
		const parents = Int32Array.from(sources.values());
		const limit = maze.cells.length / CELLS_PER_SEARCHED_CELL;
		let groupCount = parents.length;
		for (const [cell, source] of sources) {
			if (groupCount === 1 || sources.size > limit) break;
			for (const step of garden.steps) {
				if (!maze.isOpen(cell + step)) continue;
				if (!sources.has(cell + step)) sources.set(cell + step, source);
				const [own, other] = [source, sources.get(cell + step) as number].map(node => findRoot(parents, node));
				parents[other] = own;
				groupCount -= Number(own !== other);
			}
		}

		// Later changes will not make the search shorter, so it is not tried again before a full check.
		this.#needsFullCheck = groupCount > 1 && sources.size > limit;
		return groupCount === 1;
	}
}

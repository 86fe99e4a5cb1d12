import type {Cell} from './garden.js';
import type {Maze} from './maze.js';
import {inspectTree, type TreeError} from './tree.js';
import {findRoot} from './union-find.js';

/** The search near changed cells may visit one in this many of the grid's cells. Past that a full check is cheaper. */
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

	/** False if the number of edges (pairs of adjacent open cells) alone shows that the maze is not a tree. */
	get mayBeTree(): boolean {
		return this.#maze.surplusEdges === 0;
	}

	/** True if a search near the changed cells proves the maze a tree. False means that a full check is needed. */
	isSurelyTree(): boolean {
		const maze = this.#maze;
		if (maze.isUnproven && !this.#isRejoined()) return false;
		this.markAsTree();
		return true;
	}

	/** Checks the whole maze, unless a search near the changed cells proves it a tree. */
	findTreeError(): TreeError | undefined {
		const treeError = this.isSurelyTree() ? undefined : inspectTree(this.#maze).treeError;
		if (!treeError) this.markAsTree();
		return treeError;
	}

	/** Call this after clearing the maze's log of changed cells. Clear that only while the maze is known to be a tree. */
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
	 * Since the maze was last a tree, any new piece must have a cell at or beside a change. So it is still a tree if it
	 * has one edge fewer than cells, and the open cells at or beside changes are connected and include an unchanged one.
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

		// A search that hit its limit would hit it again after more changes, so it is not retried until a full check.
		this.#needsFullCheck = groupCount > 1 && sources.size > limit;
		return groupCount === 1;
	}
}

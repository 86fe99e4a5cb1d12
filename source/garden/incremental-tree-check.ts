import type {Cell} from './garden.js';
import type {Maze} from './maze.js';
import {inspectTree, type TreeError} from './tree.js';
import {findRoot} from './union-find.js';

/** A search round the changes gives up after one cell for each so many of the garden, since a full check is cheaper. */
const CELLS_PER_SEARCHED_CELL = 100;

/** Tells whether a maze that was a tree is one again, by looking only round the cells that have changed if it can. */
export class IncrementalTreeCheck {
	readonly #maze: Maze;
	#hasLostTrack = false;
	/** Where the maze's log stood when it was last known to be a tree. */
	#read = 0;

	/** The maze is a tree now, or empty. */
	constructor(maze: Maze) {
		this.#maze = maze;
		this.trust();
	}

	/** False if the count of its edges alone shows that it is none. */
	get mayBeTree(): boolean {
		return this.#maze.surplusEdges === 0;
	}

	/** Whether the maze is a tree, as far as a quick look can show. */
	isSurelyTree(): boolean {
		const maze = this.#maze;
		if (maze.isUnproven && !this.#isRejoined()) return false;
		this.trust();
		return true;
	}

	/** Checks the maze in full, unless a quick look will do. */
	findTreeError(): TreeError | undefined {
		const treeError = this.isSurelyTree() ? undefined : inspectTree(this.#maze).treeError;
		if (!treeError) this.trust();
		return treeError;
	}

	/** Call this when the maze's log has been cleared, which is only while the maze is known to be a tree. */
	restart(): void {
		this.#read = 0;
	}

	/** Takes the maze for a tree, since it has been checked. */
	trust(): void {
		this.#maze.isUnproven = false;
		this.#read = this.#maze.log.count;
		this.#hasLostTrack = false;
	}

	/**
	 * Each piece of the maze has a cell at or beside a change, or is the whole old tree. So it is a tree if its edges
	 * still count right, all those cells are joined, and they reach a cell that has not changed.
	 */
	#isRejoined(): boolean {
		const maze = this.#maze;
		const {log, garden} = maze;
		if (log.hasOverflowed || this.#hasLostTrack || maze.surplusEdges !== 0) return false;
		const changed = new Set(log.cells.subarray(this.#read, log.count));
		const sources = new Map<Cell, number>();
		for (const cell of changed) {
			for (const step of [0, ...garden.steps]) {
				if (maze.isOpen(cell + step) && !sources.has(cell + step)) sources.set(cell + step, sources.size);
			}
		}

		if ([...sources.keys()].every(cell => changed.has(cell))) return false;
		const parents = Int32Array.from(sources.values());
		const limit = maze.cells.length / CELLS_PER_SEARCHED_CELL;
		let apart = parents.length;
		for (const [cell, source] of sources) {
			if (apart === 1 || sources.size > limit) break;
			for (const step of garden.steps) {
				if (!maze.isOpen(cell + step)) continue;
				if (!sources.has(cell + step)) sources.set(cell + step, source);
				const [own, other] = [source, sources.get(cell + step) as number].map(node => findRoot(parents, node));
				parents[other] = own;
				apart -= Number(own !== other);
			}
		}

		// Later changes will not make the search shorter, so it is not tried again before a full check.
		this.#hasLostTrack = apart > 1 && sources.size > limit;
		return apart === 1;
	}
}

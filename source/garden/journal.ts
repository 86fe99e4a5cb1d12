import type {Cell} from './garden.js';

const PAGE_CELLS = 4096;

type Page = {cells: Int32Array; length: number; next?: Page};

const newPage = (): Page => ({cells: new Int32Array(PAGE_CELLS), length: 0});

/** A moment in the life of a maze, to which it can be put back. */
export class Mark {
	/** @internal */
	journal: UndoJournal;
	/** @internal */
	page: Page;
	/** @internal */
	index: number;

	/** @internal */
	constructor(journal: UndoJournal, page: Page) {
		this.journal = journal;
		this.page = page;
		this.index = page.length;
	}
}

/**
 * The cells that a maze has toggled. Its pages link forwards only, and it holds just the last, so whatever no mark
 * reaches is collected, and marks need never be given back.
 */
export class UndoJournal {
	#page = newPage();

	mark(): Mark {
		return new Mark(this, this.#page);
	}

	add(cell: Cell): void {
		if (this.#page.length === PAGE_CELLS) {
			this.#page.next = newPage();
			this.#page = this.#page.next;
		}

		this.#page.cells[this.#page.length++] = cell;
	}

	/** The cells that differ from what they were at a mark, the latest to change first. */
	changesSince(mark: Mark): Cell[] {
		const changed = new Set<Cell>();
		for (let page: Page | undefined = mark.page, index = mark.index; page; page = page.next, index = 0) {
			for (; index < page.length; index++) {
				if (!changed.delete(page.cells[index])) changed.add(page.cells[index]);
			}
		}

		return [...changed].reverse();
	}

	/** Call this when the maze is as it was at a mark, so that the next undo need not read the same pages again. */
	renew(mark: Mark): void {
		mark.page = this.#page;
		mark.index = this.#page.length;
	}
}

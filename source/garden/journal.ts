import type {Cell} from './garden.js';

const PAGE_CELLS = 4096;

type JournalPage = {cells: Int32Array; length: number; next?: JournalPage};

const newPage = (): JournalPage => ({cells: new Int32Array(PAGE_CELLS), length: 0});

/** A state of a maze, which `Maze.undo` can restore. */
export class Mark {
	/** @internal */
	journal: UndoJournal;
	/** @internal */
	page: JournalPage;
	/** @internal */
	index: number;

	/** @internal */
	constructor(journal: UndoJournal, page: JournalPage) {
		this.journal = journal;
		this.page = page;
		this.index = page.length;
	}
}

/**
 * A list of the cells that a maze has toggled, in linked chunks called pages. Each points only to the next and the
 * journal holds just the last, so pages older than every `Mark` are garbage-collected, and marks need no release.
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

	/** The cells that differ from their state at a mark, most recently changed first. */
	changesSince(mark: Mark): Cell[] {
		const changed = new Set<Cell>();
		for (let page: JournalPage | undefined = mark.page, index = mark.index; page; page = page.next, index = 0) {
			for (; index < page.length; index++) {
				if (!changed.delete(page.cells[index])) changed.add(page.cells[index]);
			}
		}

		return [...changed].reverse();
	}

	/** Moves a mark to the journal's end, so the next undo reads less. The maze must be as it was at the mark. */
	renew(mark: Mark): void {
		mark.page = this.#page;
		mark.index = this.#page.length;
	}
}

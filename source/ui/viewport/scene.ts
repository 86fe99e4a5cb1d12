import type {Marks} from '../../drawing/marks.js';
import {EACH_BYTE, wordsOf} from '../../garden/bytes.js';
import {type Area, type Cell, contains, type Garden, OPEN} from '../../garden/garden.js';
import type {Lens} from '../../lenses/lens.js';
import {Overview} from '../../lenses/overview.js';
import {type Subject, subjectFor} from '../../lenses/subject.js';
import {Mark} from '../palette.js';

const MARK_MS = 250;
/** More changes than this between two frames are not marked, since that would only make the maze flicker. */
const MOST_MARKED = 150;
/** A picture of a changing maze is kept for a millisecond to so many cells, since it costs time in proportion. */
const CELLS_PER_KEPT_MS = {view: 6000, map: 2000};
const BUSY_PATIENCE = 3;

type Use = keyof typeof CELLS_PER_KEPT_MS;

/** What one pane draws: a steady copy of a maze, and the marks on it. */
export class Scene {
	readonly subject: Subject;
	/** Where the solver says that it is working, or a place that is being pointed out. */
	focus: Area[] = [];
	faults: Cell[] = [];
	cursor?: {row: number; column: number};
	/** A solver needs every core, so pictures are kept for longer. */
	isBusy = false;
	/** Rises whenever the cells change. */
	version = 0;
	/** Rises whenever a picture of it may have changed, but for the focus and the cursor. */
	revision = 0;
	/** A cell of the latest change. */
	lastChanged?: Cell;
	#isFault?: Uint8Array;
	/** When each of the cells that are marked opened or closed. */
	readonly #changedAt = new Map<Cell, number>();
	readonly #overviews = new Map<Use, {overview: Overview; isStale: boolean; keptUntil: number}>();

	constructor(garden: Garden) {
		this.subject = subjectFor(garden);
	}

	/** Lets old marks go. Returns false while another frame is needed, for a mark to fade or a picture to catch up. */
	settle(): boolean {
		const now = performance.now();
		const {size} = this.#changedAt;
		for (const [cell, at] of this.#changedAt) if (now - at > MARK_MS) this.#changedAt.delete(cell);
		if (this.#changedAt.size < size) this.revision++;
		return (
			this.#changedAt.size === 0 &&
			[...this.#overviews.values()].every(({isStale, keptUntil}) => !isStale || now > keptUntil + MARK_MS)
		);
	}

	/** Shows a maze that has nothing to do with the one before. */
	show(cells: Uint8Array): void {
		this.subject.cells.set(cells);
		this.version++;
		this.revision++;
		this.#changedAt.clear();
		this.#overviews.clear();
		this.lastChanged = undefined;
		this.focus = [];
		this.cursor = undefined;
		this.setFaults([]);
	}

	setFaults(faults: Cell[]): void {
		if (faults.length + this.faults.length > 0) this.revision++;
		this.faults = faults;
		const isFault = new Uint8Array(faults.length > 0 ? this.subject.cells.length : 0);
		for (const cell of faults) isFault[cell] = 1;
		this.#isFault = faults.length > 0 ? isFault : undefined;
	}

	/** Catches up with a later state of its maze. Returns whether anything changed in `area`. */
	track(cells: Uint8Array, area: Area): boolean {
		const {garden} = this.subject;
		const changes = this.#changesIn(cells, 0, cells.length, MOST_MARKED + 1);
		if (changes.length === 0) return false;
		let isInArea = false;
		for (let row = area.row; row < area.row + area.rows && !isInArea; row++) {
			const first = garden.cellAt(row, area.column);
			isInArea = this.#changesIn(cells, first, first + area.columns, 1).length > 0;
		}

		this.subject.cells.set(cells);
		this.version++;
		this.touch();
		this.lastChanged = changes[changes.length >> 1];
		if (changes.length <= MOST_MARKED) for (const cell of changes) this.#changedAt.set(cell, performance.now());
		return isInArea;
	}

	/** About the first `most` cells that have opened or closed in a stretch. It compares four cells at a time. */
	#changesIn(cells: Uint8Array, first: Cell, end: Cell, most: number): Cell[] {
		const [theirs, ours] = [wordsOf(cells), wordsOf(this.subject.cells)];
		const changes: Cell[] = [];
		for (let word = first >> 2; word < end >> 2 && changes.length < most; word++) {
			for (let flips = (theirs[word] ^ ours[word]) & (OPEN * EACH_BYTE); flips !== 0; flips &= flips - 1) {
				changes.push(4 * word + ((31 - Math.clz32(flips & -flips)) >> 3));
			}
		}

		return changes;
	}

	/** Call this when something that the lenses read has changed. */
	touch(): void {
		this.revision++;
		for (const kept of this.#overviews.values()) kept.isStale = true;
	}

	/** The maze zoomed out, to blocks of so many rows and columns. */
	overview(use: Use, lens: Lens, rows: number, columns: number): Overview {
		const now = performance.now();
		const kept = this.#overviews.get(use);
		const fits = kept?.overview.lens === lens && kept.overview.rows === rows && kept.overview.columns === columns;
		if (fits && (!kept.isStale || now < kept.keptUntil)) return kept.overview;
		const overview = fits ? kept.overview : new Overview(this.subject, lens, rows, columns);
		overview.forget();
		this.#overviews.set(use, {
			overview,
			isStale: false,
			keptUntil: now + ((this.isBusy ? BUSY_PATIENCE : 1) * this.subject.cells.length) / CELLS_PER_KEPT_MS[use],
		});
		return overview;
	}

	/** The same, in square blocks and as the maze is now, for a caller that has its own way to spare the work. */
	freshOverview(use: Use, lens: Lens, side: number): Overview {
		const kept = this.#overviews.get(use);
		if (kept?.isStale) kept.keptUntil = 0;
		return this.overview(use, lens, side, side);
	}

	get marks(): Marks {
		const {focus, faults, cursor, subject} = this;
		return {focus, faults, cursor, changed: [...this.#changedAt.keys()].filter(cell => subject.cells[cell] & OPEN)};
	}

	/** The area to follow: the solver's own word, or else a cell that has just changed. */
	get action(): Area | undefined {
		const {garden} = this.subject;
		const cell = this.lastChanged;
		if (this.focus.length > 0 || cell === undefined) return this.focus[0];
		return {row: garden.rowOf(cell), column: garden.columnOf(cell), rows: 1, columns: 1};
	}

	markAt(row: number, column: number): number {
		const cell = this.subject.garden.cellAt(row, column);
		if (row === this.cursor?.row && column === this.cursor.column) return Mark.cursor;
		if (this.#isFault?.[cell]) return Mark.fault;
		for (const area of this.focus) if (contains(area, row, column)) return Mark.focus;
		return this.#changedAt.size > 0 && this.subject.cells[cell] & OPEN && this.#changedAt.has(cell)
			? Mark.changed
			: Mark.none;
	}
}

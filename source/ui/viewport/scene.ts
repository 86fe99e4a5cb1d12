import {pauseAfter} from '../../basics/throttle.js';
import type {MazeMarkers} from '../../drawing/marks.js';
import {EACH_BYTE, wordsOf} from '../../garden/bytes.js';
import {type Area, type Cell, contains, type Garden, OPEN} from '../../garden/garden.js';
import {type AnalyzedMaze, analyzedMazeFor} from '../../lenses/analyzed-maze.js';
import type {Lens} from '../../lenses/lens.js';
import {ZoomedOutMaze} from '../../lenses/overview.js';
import {Marker} from '../palette.js';

const MARK_MS = 250;
/** The most changes that are marked in one frame. With more, none is, since the maze would only flicker. */
const MOST_MARKED = 150;
/**
 * The cells a millisecond at which the zoomed-out maze is computed, for the main view and for the minimap. This
 * estimates the cost, which cannot be timed because the work is done lazily during drawing.
 */
const CELLS_PER_MS = {view: 6000, map: 2000};
const DUTY = {idle: 1 / 2, busy: 1 / 4};

type OverviewUse = keyof typeof CELLS_PER_MS;

/** Roughly the first `most` cells that are open in only one of two mazes. Four cells are compared at a time. */
function changesBetween(one: Uint8Array, other: Uint8Array, most: number, first = 0, end = one.length): Cell[] {
	const [theirs, ours] = [wordsOf(one), wordsOf(other)];
	const changes: Cell[] = [];
	for (let word = first >> 2; word < end >> 2 && changes.length < most; word++) {
		for (let flips = (theirs[word] ^ ours[word]) & (OPEN * EACH_BYTE); flips !== 0; flips &= flips - 1) {
			changes.push(4 * word + ((31 - Math.clz32(flips & -flips)) >> 3));
		}
	}

	return changes;
}

export class Scene {
	/** The maze that is drawn. Its weights are all zero until they are computed, and never those of another maze. */
	readonly analyzed: AnalyzedMaze;
	/** The newest state of the maze. A large one is drawn only once its weights have been worked out. */
	readonly latest: Uint8Array;
	/** The areas that the solver reports working on, or an area that is highlighted for the user. */
	focus: Area[] = [];
	errorCells: Cell[] = [];
	cursor?: {row: number; column: number};
	/** Set while a solver needs every core, so that pictures are redrawn less often. */
	isBusy = false;
	/** Rises whenever `latest` changes. */
	version = 0;
	drawnVersion = 0;
	/** Rises whenever the scene's picture may have changed, except through `focus` or `cursor`. */
	revision = 0;
	/** One of the cells that changed in the latest version. */
	lastChanged?: Cell;
	#isErrorCell?: Uint8Array;
	/** The time at which each marked cell opened or closed. */
	readonly #changedAt = new Map<Cell, number>();
	readonly #overviews = new Map<OverviewUse, {overview: ZoomedOutMaze; isStale: boolean; keptUntil: number}>();

	constructor(garden: Garden) {
		this.analyzed = analyzedMazeFor(garden);
		this.latest = garden.cells.slice();
	}

	/** Expires old marks. Returns false while another frame is needed, to expire a mark or refresh an overview. */
	expireMarks(): boolean {
		const now = performance.now();
		const {size} = this.#changedAt;
		for (const [cell, at] of this.#changedAt) if (now - at > MARK_MS) this.#changedAt.delete(cell);
		if (this.#changedAt.size < size) this.revision++;
		return (
			this.#changedAt.size === 0 &&
			[...this.#overviews.values()].every(({isStale, keptUntil}) => !isStale || now > keptUntil + MARK_MS)
		);
	}

	/** Shows an unrelated maze, and clears all that was kept about the previous one. */
	show(cells: Uint8Array): void {
		this.latest.set(cells);
		this.present(cells, ++this.version);
		this.#changedAt.clear();
		this.#overviews.clear();
		this.lastChanged = undefined;
		this.focus = [];
		this.cursor = undefined;
		this.setErrorCells([]);
	}

	setErrorCells(errorCells: Cell[]): void {
		if (errorCells.length + this.errorCells.length > 0) this.revision++;
		this.errorCells = errorCells;
		const isErrorCell = new Uint8Array(errorCells.length > 0 ? this.analyzed.cells.length : 0);
		for (const cell of errorCells) isErrorCell[cell] = 1;
		this.#isErrorCell = errorCells.length > 0 ? isErrorCell : undefined;
	}

	/** Stores a later state of the same maze in `latest`. Returns whether anything changed in `area`. */
	track(cells: Uint8Array, area: Area): boolean {
		const {garden} = this.analyzed;
		const changes = changesBetween(cells, this.latest, MOST_MARKED);
		if (changes.length === 0) return false;
		let isInArea = false;
		for (let row = area.row; row < area.row + area.rows && !isInArea; row++) {
			const first = garden.cellAt(row, area.column);
			isInArea = changesBetween(cells, this.latest, 1, first, first + area.columns).length > 0;
		}

		this.latest.set(cells);
		this.version++;
		this.lastChanged = changes[changes.length >> 1];
		return isInArea;
	}

	/** Makes `cells` the maze that is drawn, and marks the cells that changed. Without `grades`, weights are cleared. */
	present(cells: Uint8Array, version: number, grades?: Uint8Array): void {
		const {analyzed} = this;
		const changes = changesBetween(cells, analyzed.cells, MOST_MARKED + 1);
		if (changes.length <= MOST_MARKED) for (const cell of changes) this.#changedAt.set(cell, performance.now());
		analyzed.cells.set(cells);
		if (grades) analyzed.grades.set(grades);
		else if (analyzed.grades[0] > 0) analyzed.grades.fill(0);
		this.drawnVersion = version;
		this.invalidate();
	}

	/** Call this when something that the lenses read has changed. */
	invalidate(): void {
		this.revision++;
		for (const kept of this.#overviews.values()) kept.isStale = true;
	}

	/** The maze zoomed out to blocks of `rows` by `columns` cells. Recomputing is throttled, so it may be out of date. */
	overview(use: OverviewUse, lens: Lens, rows: number, columns: number): ZoomedOutMaze {
		const now = performance.now();
		const kept = this.#overviews.get(use);
		const fits = kept?.overview.lens === lens && kept.overview.rows === rows && kept.overview.columns === columns;
		if (fits && (!kept.isStale || now < kept.keptUntil)) return kept.overview;
		const overview = fits ? kept.overview : new ZoomedOutMaze(this.analyzed, lens, rows, columns);
		overview.invalidate();
		const estimatedMs = this.analyzed.cells.length / CELLS_PER_MS[use];
		const keptUntil = now + pauseAfter(estimatedMs, {duty: DUTY[this.isBusy ? 'busy' : 'idle']});
		this.#overviews.set(use, {overview, isStale: false, keptUntil});
		return overview;
	}

	/** Like `overview`, with square blocks, but always up to date. It is for callers that do their own throttling. */
	freshOverview(use: OverviewUse, lens: Lens, side: number): ZoomedOutMaze {
		const kept = this.#overviews.get(use);
		if (kept?.isStale) kept.keptUntil = 0;
		return this.overview(use, lens, side, side);
	}

	get marks(): MazeMarkers {
		const {focus, errorCells, cursor, analyzed} = this;
		const changed = [...this.#changedAt.keys()].filter(cell => analyzed.cells[cell] & OPEN);
		return {focus, errorCells, cursor, changed};
	}

	/** The area for the camera to follow: the solver's reported focus, or else a cell that has just changed. */
	get activeArea(): Area | undefined {
		const {garden} = this.analyzed;
		const cell = this.lastChanged;
		if (this.focus.length > 0 || cell === undefined) return this.focus[0];
		return {row: garden.rowOf(cell), column: garden.columnOf(cell), rows: 1, columns: 1};
	}

	markAt(row: number, column: number): number {
		const cell = this.analyzed.garden.cellAt(row, column);
		if (row === this.cursor?.row && column === this.cursor.column) return Marker.cursor;
		if (this.#isErrorCell?.[cell]) return Marker.treeError;
		for (const area of this.focus) if (contains(area, row, column)) return Marker.focus;
		return this.#changedAt.size > 0 && this.analyzed.cells[cell] & OPEN && this.#changedAt.has(cell)
			? Marker.changed
			: Marker.none;
	}
}

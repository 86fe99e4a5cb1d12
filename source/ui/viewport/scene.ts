import {EACH_BYTE, wordsOf} from '../../garden/bytes.js';
import {type Area, type Cell, type Garden, LEAF, OPEN, ROCK} from '../../garden/garden.js';
import {Kind, Mark} from '../theme.js';

const TICK_MS = 50;
const HOT_TICKS = 4;
const WARM_TICKS = 12;
/** When more of the garden than this changes between two frames, marking the changes would only make it flicker. */
const MOST_MARKED_SHARE = 0.08;
const MOST_RECENT = 4096;

/** The kind of cell that each byte of a maze stands for. */
export const KINDS = new Uint8Array(256).map((_, value) => {
	if (value >= ROCK) return Kind.rock;
	return value === LEAF ? Kind.leaf : value & OPEN ? Kind.trunk : Kind.bush;
});

/** What the viewport draws: a steady copy of a maze, and the marks on it. */
export class Scene {
	readonly garden: Garden;
	readonly cells: Uint8Array;
	/** Where the solver says that it is working. */
	focus: Area[] = [];
	/** Some of the cells of the latest change. */
	recent: Cell[] = [];
	faults: Cell[] = [];
	/** Rises whenever the cells change. */
	version = 0;
	/** The latest change was too large to mark. */
	isBlur = false;
	#isFault?: Uint8Array;
	/** The tick at which each cell last opened or closed. Ticks wrap round, and 0 is never. */
	readonly #changedAt: Uint16Array;
	#tick = 0;
	#lastChange = Number.NEGATIVE_INFINITY;

	constructor(garden: Garden) {
		this.garden = garden;
		this.cells = garden.cells.slice();
		this.#changedAt = new Uint16Array(garden.cells.length);
	}

	/** Whether some mark is still fading, so that another frame is needed. */
	get isFading(): boolean {
		return performance.now() - this.#lastChange < (WARM_TICKS + 2) * TICK_MS;
	}

	/** Shows a maze that stands still. */
	show(cells: Uint8Array, faults: Cell[] = []): void {
		this.cells.set(cells);
		this.version++;
		this.#lastChange = Number.NEGATIVE_INFINITY;
		this.#changedAt.fill(0);
		this.focus = [];
		this.recent = [];
		this.faults = faults;
		this.#isFault = faults.length > 0 ? new Uint8Array(cells.length) : undefined;
		for (const cell of faults) (this.#isFault as Uint8Array)[cell] = 1;
	}

	/** Catches up with a maze that another thread is changing. It compares four cells at a time. */
	track(live: Uint8Array, focus: Area[]): void {
		const [theirs, ours] = [wordsOf(live), wordsOf(this.cells)];
		const tick = 1 + (Math.floor(performance.now() / TICK_MS) % 0xff_ff);
		const changed: Cell[] = [];
		let total = 0;
		for (let word = 0; word < ours.length; word++) {
			const value = theirs[word];
			if (value === ours[word]) continue;
			for (let flips = (value ^ ours[word]) & (OPEN * EACH_BYTE); flips !== 0; flips &= flips - 1) {
				const cell = 4 * word + ((31 - Math.clz32(flips & -flips)) >> 3);
				this.#changedAt[cell] = tick;
				// Thinning out as it goes keeps the sample spread over the whole change.
				if (total++ % (1 + (total >> 10)) === 0 && changed.length < MOST_RECENT) changed.push(cell);
			}

			ours[word] = value;
		}

		this.#tick = tick;
		this.focus = focus;
		if (total > 0) {
			this.version++;
			this.#lastChange = performance.now();
			this.isBlur = total > Math.max(64, MOST_MARKED_SHARE * live.length);
			this.recent = this.isBlur ? [] : changed;
		} else if (!this.isFading) {
			this.recent = [];
		}
	}

	/** The area to follow: the solver's own word, or else a cell that has just changed. */
	get action(): Area | undefined {
		const cell = this.recent[this.recent.length >> 1];
		if (this.focus.length > 0 || cell === undefined) return this.focus[0];
		return {row: this.garden.rowOf(cell), column: this.garden.columnOf(cell), rows: 1, columns: 1};
	}

	markAt(row: number, column: number): number {
		const cell = this.garden.cellAt(row, column);
		if (this.#isFault?.[cell]) return Mark.fault;
		const age =
			this.isBlur || this.#changedAt[cell] === 0 ? WARM_TICKS : (this.#tick - this.#changedAt[cell]) & 0xff_ff;
		if (age < HOT_TICKS) return Mark.hot;
		for (const area of this.focus) {
			if (row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns)
				return Mark.focus;
		}

		return age < WARM_TICKS ? Mark.warm : Mark.none;
	}
}

import {type Area, type Cell, DEGREE, LEAF, OPEN, ROCK} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {Choice, CLOSED_LANE, FORBIDDEN, ONE_LEAF, Site, STEP_WORDS, Word} from '../kernel/steps.js';
import type {OrientedArea} from '../oriented-area.js';
import {CELL_PRICES_BYTES} from './cell-prices.js';
import type {Kernel} from './kernel.js';
import type {PiecesOutsideWindow, Strip} from './outside.js';

export const MAX_HEIGHT = 10;
export const MAX_LENGTH = 256;

/** Maps a maze's byte for a cell to its `Choice`. It is a table because a branch would often be mispredicted. */
const CHOICES = new Uint8Array(ROCK).map((_, value) =>
	value < OPEN ? Choice.closed : value === LEAF ? Choice.leaf : Choice.trunk,
);

/** Only a 'ready' window can be refilled. It must touch an outside piece, but no more at once than there are lanes. */
export type WindowStatus = 'ready' | 'no outside' | 'too many pieces';

/** Cells that are non-zero in `pinned` must stay trunk. `priceWeight` scales the cell prices in a state's rank. */
export type RefillOptions = {pinned?: Uint8Array; clipArea?: Area; cellPrices: Uint8Array; priceWeight: number};

/** Describes a window to the kernel, as one record (a step) per cell, and decodes the result as cells to toggle. */
export class StripWindow {
	stepCount = 0;
	readonly #maze: Maze;
	readonly #oriented: OrientedArea;
	readonly #kernel: Kernel;
	readonly #outside: PiecesOutsideWindow;
	readonly #options: RefillOptions;
	readonly #sites = new Uint8Array((MAX_LENGTH + 2) * MAX_HEIGHT);
	/** Pairs, one after another: a window cell's index, and an outside piece that it touches. The indexes never fall. */
	readonly #contacts: number[] = [];
	/** Pairs, one after another: a window cell's index, and a leaf outside that stays open only if that cell is trunk. */
	readonly #optionalLeaves: number[] = [];
	#corner: Cell = 0;
	#height = 0;

	constructor(
		maze: Maze,
		oriented: OrientedArea,
		kernel: Kernel,
		outside: PiecesOutsideWindow,
		options: RefillOptions,
	) {
		this.#maze = maze;
		this.#oriented = oriented;
		this.#kernel = kernel;
		this.#outside = outside;
		this.#options = options;
	}

	write({top, height}: Strip, start: number, end: number): WindowStatus {
		this.#corner = this.#oriented.cellAt(start, top);
		this.#height = height;
		this.#contacts.length = 0;
		this.#optionalLeaves.length = 0;
		this.#outside.moveWindow(start, end);
		const cellCount = (end - start) * height;
		this.stepCount = cellCount + height;
		this.#kernel.steps.fill(0, 0, this.stepCount * STEP_WORDS);
		this.#sites.fill(Site.blocked, cellCount, cellCount + 2 * height);
		for (let x = start; x < end; x++) this.#writeColumn(x, start, end);
		if (this.#contacts.length === 0) return 'no outside';
		this.#kernel.writeContexts(this.#sites, height, this.stepCount);
		return this.#assignSlots() ? 'ready' : 'too many pieces';
	}

	readChanges(): Cell[] {
		const {steps} = this.#kernel;
		const {cells} = this.#maze;
		const {along, down} = this.#oriented;
		const height = this.#height;
		const changes: Cell[] = [];
		for (let top = 0, first = this.#corner; top < this.stepCount - height; top += height, first += along) {
			for (let row = 0, cell = first; row < height; row++, cell += down) {
				const opens = steps[(top + row) * STEP_WORDS + Word.choice] !== Choice.closed;
				if (opens !== ((cells[cell] & OPEN) !== 0)) changes.push(cell);
			}
		}

		const optional = this.#optionalLeaves;
		for (let index = 0; index < optional.length; index += 2) {
			if (steps[optional[index] * STEP_WORDS + Word.choice] !== Choice.trunk) changes.push(optional[index + 1]);
		}

		return changes;
	}

	#writeColumn(x: number, start: number, end: number): void {
		const {steps} = this.#kernel;
		const {cells} = this.#maze;
		const {along, down} = this.#oriented;
		const height = this.#height;
		const sites = this.#sites;
		const {pinned, cellPrices, priceWeight} = this.#options;
		let step = (x - start) * height;
		let cell = this.#corner + (x - start) * along;
		for (let row = 0; row < height; row++, step++, cell += down) {
			const value = cells[cell];
			if (value >= ROCK) {
				sites[step] = Site.blocked;
				continue;
			}

			const at = step * STEP_WORDS;
			steps[at + Word.choice] = CHOICES[value];
			if (priceWeight > 0) {
				const closed = cellPrices[CELL_PRICES_BYTES * cell];
				const leaf = cellPrices[CELL_PRICES_BYTES * cell + 1];
				const trunk = cellPrices[CELL_PRICES_BYTES * cell + 2];
				steps[at + Word.closed] = Math.imul(-priceWeight, closed) >> 8;
				steps[at + Word.leaf] = Math.imul(-priceWeight, leaf) >> 8;
				steps[at + Word.trunk] = Math.imul(-priceWeight, trunk) >> 8;
				steps[at + Word.reducedCosts] = closed | (leaf << 8) | (trunk << 16);
			}

			const inner = Site.pocket * Number(cells[cell + along] >= ROCK);
			sites[step] = row === 0 || row === height - 1 ? Site.edge : inner;
			if (row === 0) this.#addRingCell(step, cell, cell - down, x, -1);
			if (row === height - 1) this.#addRingCell(step, cell, cell + down, x, height);
			if (x === start) this.#addRingCell(step, cell, cell - along, x - 1, row);
			if (x === end - 1) this.#addRingCell(step, cell, cell + along, end, row);
			if (pinned?.[cell]) this.#forceTrunk(step);
		}
	}

	#forceTrunk(step: number): void {
		const {steps} = this.#kernel;
		steps[step * STEP_WORDS + Word.closed] = FORBIDDEN;
		steps[step * STEP_WORDS + Word.leaf] = FORBIDDEN;
	}

	#addRingCell(step: number, cell: Cell, ringCell: Cell, x: number, row: number): void {
		const {cells} = this.#maze;
		if ((cells[ringCell] & OPEN) === 0) return;
		const {steps} = this.#kernel;
		const sites = this.#sites;
		const outsideNeighbors = (cells[ringCell] & DEGREE) - Number((cells[cell] & OPEN) !== 0);
		if (outsideNeighbors === 0) {
			const {clipArea} = this.#options;
			if (clipArea && !this.#maze.garden.isIn(clipArea, ringCell)) this.#forceTrunk(step);
			this.#optionalLeaves.push(step, ringCell);
			steps[step * STEP_WORDS + Word.trunk] += ONE_LEAF;
			sites[step] = Math.max(sites[step], Site.byOptionalLeaf);
			return;
		}

		this.#contacts.push(step, this.#outside.pieceAt(x, row));
		if (outsideNeighbors === 1) steps[step * STEP_WORDS + Word.closed] += ONE_LEAF;
		if (sites[step] >= Site.byPiece) sites[step] = Site.byPieces;
		else sites[step] = outsideNeighbors === 1 ? Site.byPieceTip : Site.byPiece;
	}

	/**
	 * Gives each outside piece a lane, from the first cell that touches it to the last. The lane of the piece that is
	 * touched last is never freed, since the whole tree must join it. Returns false if the lanes run out.
	 */
	#assignSlots(): boolean {
		const {steps} = this.#kernel;
		const contacts = this.#contacts;
		const lastContacts = new Map<number, number>();
		for (let index = 0; index < contacts.length; index += 2) lastContacts.set(contacts[index + 1], index);

		const pieceInSlot = new Array<number>(CLOSED_LANE).fill(-1);
		let free = (1 << CLOSED_LANE) - (1 << this.#height);
		let previous = 0;
		for (let index = 0; index < contacts.length; index += 2) {
			const at = contacts[index] * STEP_WORDS;
			const piece = contacts[index + 1];
			if (at !== previous) free |= steps[previous + Word.retired];
			previous = at;
			let slot = pieceInSlot.indexOf(piece);
			if (slot < 0) {
				if (free === 0) return false;
				slot = 31 - Math.clz32(free & -free);
				free &= free - 1;
				pieceInSlot[slot] = piece;
			}

			// A corner cell of the window that touches one outside piece twice would close a cycle as trunk.
			if (steps[at + Word.contacts] & (1 << slot)) steps[at + Word.trunk] = FORBIDDEN;
			steps[at + Word.contacts] |= 1 << slot;
			if (lastContacts.get(piece) === index && index < contacts.length - 2) steps[at + Word.retired] |= 1 << slot;
		}

		return true;
	}
}

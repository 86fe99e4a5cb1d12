import type {Cell, Garden} from '../../garden/garden.js';
import {FAULT, PEBBLE} from '../../lenses/inks.js';
import type {Lens} from '../../lenses/lens.js';
import {LossMeter} from '../../lenses/loss-meter.js';
import {Overview} from '../../lenses/overview.js';
import {type Subject, subjectFor} from '../../lenses/subject.js';
import {Weigher} from '../../lenses/weights.js';
import {Raster} from './raster.js';

const LARGEST_CELL = 48;
/** A pixel that stands for a block is drawn this large, so that the limbs have some width. */
const BLOCK_PIXELS = 3;
/** The legend, in dots: a line's height, the margin, and the width that it needs. */
const LINE = 11;
const MARGIN = 4;
const LEGEND_WIDTH = 240;

export type Layout = {
	/** A small garden is scaled up to about so many pixels on its longer side. */
	side: number;
	/** A garden that is larger than that is zoomed out. */
	mayZoomOut?: boolean;
	/** Lines under the maze: none, the legend, or the legend and a caption. */
	lines: 0 | 1 | 2;
};

/** Draws mazes of one garden through a lens. */
export class Drawing {
	readonly #subject: Subject;
	readonly #lens: Lens;
	readonly #layout: Layout;
	readonly #weigher = new Weigher();
	readonly #meter?: LossMeter;
	readonly #overview?: Overview;
	readonly #scale: number;

	constructor(garden: Garden, lens: Lens, layout: Layout) {
		const longer = Math.max(garden.rows, garden.columns);
		this.#subject = subjectFor(garden);
		this.#lens = lens;
		this.#layout = layout;
		this.#meter = lens.needs === 'losses' ? new LossMeter(garden) : undefined;
		if (layout.mayZoomOut && longer > layout.side / 2) {
			this.#overview = new Overview(this.#subject, lens, Math.ceil((BLOCK_PIXELS * longer) / layout.side));
		}

		this.#scale = this.#overview ? BLOCK_PIXELS : Math.min(LARGEST_CELL, Math.ceil(layout.side / longer));
	}

	/** Whether a second maze is drawn much more quickly than the first. */
	get canRepeat(): boolean {
		return this.#meter?.holdsAll ?? true;
	}

	draw(cells: Uint8Array, {faults = [], caption = ''}: {faults?: Cell[]; caption?: string} = {}): Raster {
		const subject = this.#subject;
		const {garden} = subject;
		const [overview, scale] = [this.#overview, this.#scale];
		subject.cells.set(cells);
		if (this.#lens.needs === 'weights') this.#weigher.grade(cells, garden.stride, subject.grades);
		this.#meter?.measureAll(cells, subject.losses);
		overview?.forget();

		const {lines} = this.#layout;
		const [across, down] = [overview?.width ?? garden.columns, overview?.height ?? garden.rows];
		const dot = Math.max(1, Math.min(3, Math.floor((across * scale) / LEGEND_WIDTH)));
		const footer = lines === 0 ? 0 : (lines * LINE + MARGIN) * dot;
		const raster = new Raster(Math.max(across * scale, lines === 0 ? 0 : LEGEND_WIDTH), down * scale + footer);
		const put = (x: number, y: number, ink: number): void => raster.fill(x * scale, y * scale, scale, scale, ink);
		for (let y = 0; y < down; y++) {
			for (let x = 0; x < across; x++)
				put(x, y, overview?.inkAt(x, y) ?? this.#lens.inkOfCell(subject, garden.cellAt(y, x)));
		}

		const block = overview?.rows ?? 1;
		for (const cell of faults)
			put(Math.floor(garden.columnOf(cell) / block), Math.floor(garden.rowOf(cell) / block), FAULT);
		if (lines > 0) this.#writeLegend(raster, raster.height - LINE * dot, dot, faults.length > 0);
		if (lines > 1) raster.write(MARGIN * dot, raster.height - 2 * LINE * dot, caption, dot);
		return raster;
	}

	#writeLegend(raster: Raster, y: number, dot: number, hasFault: boolean): void {
		const items = [
			...(hasFault ? [{inks: [FAULT], label: 'fault'}] : []),
			...this.#lens.legend(this.#overview !== undefined),
		];
		let x = MARGIN * dot;
		for (const {inks, label} of items) {
			const width = (inks.length === 1 ? 5 : 3) * dot;
			// The frame sets a dark swatch off from the ground.
			raster.fill(x, y, inks.length * width + 2 * dot, 7 * dot, PEBBLE);
			for (const [index, ink] of inks.entries()) raster.fill(x + dot + index * width, y + dot, width, 5 * dot, ink);
			x = raster.write(x + inks.length * width + 5 * dot, y, label, dot) + 5 * dot;
		}
	}
}

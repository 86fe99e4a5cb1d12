import type {Size} from '../../basics/geometry.js';
import {OUTSIDE} from '../../drawing/colors.js';
import {drawMaze} from '../../drawing/draw.js';
import {isFar, type Projection} from '../../drawing/projection.js';
import {Raster} from '../../drawing/raster.js';
import type {Cell, Garden} from '../../garden/garden.js';
import {type AnalyzedMaze, analyzedMazeFor} from '../../lenses/analyzed-maze.js';
import type {Analyzer, Lens} from '../../lenses/lens.js';
import {SWATCH_FRAME, TREE_ERROR} from '../../lenses/swatches.js';
import {drawText} from './lettering.js';

const LARGEST_CELL = 48;
/** The side, in pixels, of each square block of cells in a zoomed-out garden. */
const BLOCK_PIXELS = 3;
/** `LINE` (a text line's height), `MARGIN` and `LEGEND_WIDTH` are in dots of the bitmap font, each 1 to 3 pixels. */
const LINE = 11;
const MARGIN = 4;
const LEGEND_WIDTH = 240;

export type ImageLayout = {
	/** The target length of the longer side, in pixels. A small garden is scaled up to about this. */
	side: number;
	/** Whether to zoom out a garden whose cells would get less than two pixels each. */
	mayZoomOut?: boolean;
	/** Lines under the maze: none, the legend, or the legend and a caption. */
	lines: 0 | 1 | 2;
};

/** Renders one garden's mazes for picture files: the whole maze through a lens, with any lines of text below it. */
export class MazeImageRenderer {
	readonly #analyzed: AnalyzedMaze;
	readonly #lens: Lens;
	readonly #layout: ImageLayout;
	readonly #analyzer?: Analyzer;
	readonly #projection: Projection;
	/** The size of the maze in pixels, without the text below it. */
	readonly #size: Size;
	readonly #showsEachCell: boolean;

	constructor(garden: Garden, lens: Lens, layout: ImageLayout) {
		const longer = Math.max(garden.rows, garden.columns);
		this.#analyzed = analyzedMazeFor(garden);
		this.#lens = lens;
		this.#layout = layout;
		this.#analyzer = lens.analyzerFor?.(garden);
		const isZoomedOut = layout.mayZoomOut && longer > layout.side / 2;
		this.#showsEachCell = !isZoomedOut && !lens.swatchOfTrunk;
		const block = isZoomedOut ? Math.ceil((BLOCK_PIXELS * longer) / layout.side) : 1;
		const pixels = isZoomedOut ? BLOCK_PIXELS : Math.min(LARGEST_CELL, Math.ceil(layout.side / longer));
		this.#projection = {cell: {width: pixels / block, height: pixels / block}, x: 0, y: 0};
		this.#size = {width: pixels * Math.ceil(garden.columns / block), height: pixels * Math.ceil(garden.rows / block)};
	}

	/** Whether the lens analyzes later mazes much faster than the first, so that drawing many frames is affordable. */
	get canRepeat(): boolean {
		return this.#analyzer?.canRepeat ?? true;
	}

	draw(cells: Uint8Array, {errorCells = [], caption = ''}: {errorCells?: Cell[]; caption?: string} = {}): Raster {
		const analyzed = this.#analyzed;
		analyzed.cells.set(cells);
		this.#analyzer?.analyze(analyzed);

		const {lines} = this.#layout;
		const {width, height} = this.#size;
		const dot = Math.max(1, Math.min(3, Math.floor(width / LEGEND_WIDTH)));
		const footer = lines === 0 ? 0 : (lines * LINE + MARGIN) * dot;
		const raster = new Raster(Math.max(width, lines === 0 ? 0 : LEGEND_WIDTH), height + footer);
		raster.pixels.fill(OUTSIDE);
		drawMaze(raster.top(height), {
			analyzed,
			lens: this.#lens,
			projection: this.#projection,
			marks: {errorCells},
			showsEachCell: this.#showsEachCell,
		});
		if (lines > 0) this.#writeLegend(raster, raster.height - LINE * dot, dot, errorCells.length > 0);
		if (lines > 1) drawText(raster, MARGIN * dot, raster.height - 2 * LINE * dot, caption, dot);
		return raster;
	}

	#writeLegend(raster: Raster, y: number, dot: number, hasTreeError: boolean): void {
		const items = [
			...(hasTreeError ? [{swatches: [TREE_ERROR], label: 'fault'}] : []),
			...this.#lens.legend(isFar(this.#projection.cell) && !this.#showsEachCell),
		];
		let x = MARGIN * dot;
		for (const {swatches, label} of items) {
			const width = (swatches.length === 1 ? 5 : 3) * dot;
			// The frame makes a dark swatch visible against the background.
			raster.fill({x, y, width: swatches.length * width + 2 * dot, height: 7 * dot}, SWATCH_FRAME);
			for (const [index, swatch] of swatches.entries())
				raster.fill({x: x + dot + index * width, y: y + dot, width, height: 5 * dot}, swatch);
			x = drawText(raster, x + swatches.length * width + 5 * dot, y, label, dot) + 5 * dot;
		}
	}
}

import {type Area, type Cell, type Garden, LEAF, OPEN, ROCK} from '../garden/garden.js';
import type {AnalyzedMaze} from './analyzed-maze.js';
import type {Swatch} from './swatches.js';

export const Kind = {bush: 0, rock: 1, trunk: 2, leaf: 3} as const;

/** The kind of cell that each byte of a maze stands for. */
export const KINDS = new Uint8Array(256).map((_, value) => {
	if (value >= ROCK) return Kind.rock;
	return value === LEAF ? Kind.leaf : value & OPEN ? Kind.trunk : Kind.bush;
});

/** One ink or a scale of them. With `kind`, it is drawn as a cell of that kind. */
export type LegendItem = {swatches: Swatch[]; label: string; kind?: number};

/** `canRepeat` means that a second maze is analysed much more quickly than the first. */
export type Analyzer = {analyze(analyzed: AnalyzedMaze): void; readonly canRepeat: boolean};

/** A way to colour a maze: cell by cell, and zoomed out, where a pixel is a block of cells. */
export type Lens = {
	name: string;
	/** What the app's analysis thread has to work out about a maze before this lens can colour it. */
	needs?: 'weights' | 'losses';
	/** Makes what works that out at once, for a picture file. */
	analyzerFor?(garden: Garden): Analyzer;
	/** A lens with this colours trunk by the grade of its weight, and draws only the heavy limbs when zoomed out. */
	swatchOfTrunk?(grade: number, highest: number): Swatch;
	/** The marks on cells that have just changed would be mistaken for this lens's colours. */
	hidesChanges?: boolean;
	/** The places that the `w` key visits, worst first. */
	worstPlaces?(analyzed: AnalyzedMaze, count: number): Array<{area: Area; loss: number}>;
	legend(isZoomedOut: boolean): LegendItem[];
	/** The inks of the four kinds of cell, where the lens has nothing more to say of them. */
	kinds: Swatch[];
	/** The ink of a cell that is drawn in one colour. */
	swatchOfCell(analyzed: AnalyzedMaze, cell: Cell): Swatch;
	/** In pixels, a cell is a shape on some ground. This is the ground's ink, if it is not that of a bush. */
	groundOf?(analyzed: AnalyzedMaze, cell: Cell): Swatch | undefined;
	/** The block's ink in the lowest byte. The rest is for `refine`. */
	sample(analyzed: AnalyzedMaze, block: Area): number;
	/** Settles a pixel's ink by the samples round it. */
	refine?(x: number, y: number, sampleAt: (x: number, y: number) => number): Swatch;
};

/** The ink at a share of the way up a scale. */
export function onScale(scale: Swatch[], share: number): Swatch {
	return scale[Math.max(0, Math.min(scale.length - 1, Math.floor(share * scale.length)))];
}

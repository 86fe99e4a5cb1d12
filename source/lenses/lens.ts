import {type Area, type Cell, type Garden, LEAF, OPEN, ROCK} from '../garden/garden.js';
import type {AnalyzedMaze} from './analyzed-maze.js';
import type {Swatch} from './swatches.js';

export const Kind = {bush: 0, rock: 1, trunk: 2, leaf: 3} as const;

export const KINDS = new Uint8Array(256).map((_, value) => {
	if (value >= ROCK) return Kind.rock;
	return value === LEAF ? Kind.leaf : value & OPEN ? Kind.trunk : Kind.bush;
});

/** An entry of a legend: a label and its swatches. If `kind` is set, each swatch is drawn as a cell of that `Kind`. */
export type LegendItem = {swatches: Swatch[]; label: string; kind?: number};

/** Fills in a maze's grades or losses. `canRepeat` is true if it is quick enough to run again on each later maze. */
export type Analyzer = {analyze(analyzed: AnalyzedMaze): void; readonly canRepeat: boolean};

export type Lens = {
	name: string;
	/** What the app's analysis thread has to work out about a maze before this lens can colour it. */
	needs?: 'weights' | 'losses';
	/** Creates an analyzer that computes what the lens `needs` on the calling thread, for picture files. */
	analyzerFor?(garden: Garden): Analyzer;
	/** If present, trunk is coloured by the grade of its weight, and only heavy limbs are drawn when zoomed out. */
	swatchOfTrunk?(grade: number, highest: number): Swatch;
	/** If true, newly changed cells are not highlighted, since that would be mistaken for this lens's colours. */
	hidesChanges?: boolean;
	/** The `count` areas with the most loss, worst first. In the app, the `w` key moves the view to each in turn. */
	worstPlaces?(analyzed: AnalyzedMaze, count: number): Array<{area: Area; loss: number}>;
	legend(isZoomedOut: boolean): LegendItem[];
	/** The default swatch of each `Kind` of cell. */
	kinds: Swatch[];
	/** The swatch of a cell when the whole cell is drawn in one colour. */
	swatchOfCell(analyzed: AnalyzedMaze, cell: Cell): Swatch;
	/** The colour behind a cell when it is drawn as a shape of many pixels. It defaults to the swatch of a bush. */
	groundOf?(analyzed: AnalyzedMaze, cell: Cell): Swatch | undefined;
	/** Returns a block's swatch in the lowest byte. The higher bits carry data for `refine`. */
	sample(analyzed: AnalyzedMaze, block: Area): number;
	/** Chooses a block's final swatch from what `sample` returned for it and for the blocks round it. */
	refine?(x: number, y: number, sampleAt: (x: number, y: number) => number): Swatch;
};

export function onScale(scale: Swatch[], share: number): Swatch {
	return scale[Math.max(0, Math.min(scale.length - 1, Math.floor(share * scale.length)))];
}

import {type Area, type Cell, LEAF, OPEN, ROCK} from '../garden/garden.js';
import type {Ink} from './inks.js';
import type {Subject} from './subject.js';

export const Kind = {bush: 0, rock: 1, trunk: 2, leaf: 3} as const;

/** The kind of cell that each byte of a maze stands for. */
export const KINDS = new Uint8Array(256).map((_, value) => {
	if (value >= ROCK) return Kind.rock;
	return value === LEAF ? Kind.leaf : value & OPEN ? Kind.trunk : Kind.bush;
});

/** One ink or a scale of them. With `kind`, it is drawn as a cell of that kind. */
export type LegendItem = {inks: Ink[]; label: string; kind?: number};

/** A way to colour a maze: cell by cell, and zoomed out, where a pixel is a block of cells. */
export type Lens = {
	name: string;
	/** What has to be worked out about a maze before this lens can colour it. */
	needs?: 'weights' | 'losses';
	legend(isZoomedOut: boolean): LegendItem[];
	/** The inks of the four kinds of cell, where the lens has nothing more to say of them. */
	kinds: Ink[];
	/** The ink of a cell that is drawn in one colour. */
	inkOfCell(subject: Subject, cell: Cell): Ink;
	/** In pixels, a cell is a shape on some ground. This is the ground's ink, if it is not that of a bush. */
	groundOf?(subject: Subject, cell: Cell): Ink | undefined;
	/** The block's ink in the lowest byte. The rest is for `refine`. */
	sample(subject: Subject, block: Area): number;
	/** Settles a pixel's ink by the samples round it. */
	refine?(x: number, y: number, sampleAt: (x: number, y: number) => number): Ink;
};

/** The ink at a share of the way up a scale. */
export function onScale(scale: Ink[], share: number): Ink {
	return scale[Math.max(0, Math.min(scale.length - 1, Math.floor(share * scale.length)))];
}

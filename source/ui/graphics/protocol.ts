import type {Rectangle} from '../../basics/geometry.js';
import type {Raster} from '../../drawing/raster.js';

/** A way to put pixels on a terminal. */
export type Protocol = {
	/** What shows a raster on some characters. The terminal must be sent `release` once that is covered or unwanted. */
	encode(raster: Raster, place: Rectangle): {output: string; release: string};
	/** Whether the line below a raster has to be written again after it. */
	spills(raster: Raster): boolean;
};

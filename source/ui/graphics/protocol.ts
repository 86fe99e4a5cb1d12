import type {Rectangle, Size} from '../../basics/geometry.js';
import type {Raster} from '../../drawing/raster.js';

/** `output` shows a picture. `release` gives what frees it, and is to be called once, when it is replaced or unwanted. */
export type EncodedImage = {output: string; release(isReplaced: boolean): string};

/** A way to put pixels on a terminal. */
export type GraphicsProtocol = {
	/** Encodes a raster for some characters, each of which has so many pixels. */
	encode(raster: Raster, place: Rectangle, character: Size): EncodedImage;
	/** Whether a picture may erase the characters just right of it and just below it, which then have to be written again. */
	erasesNeighbors: boolean;
};

import type {Rectangle, Size} from '../../basics/geometry.js';
import type {Raster} from '../../drawing/raster.js';

/** `output` shows a picture. `release` returns the output that frees it; call it once, on replacement or removal. */
export type EncodedImage = {output: string; release(isReplaced: boolean): string};

export type GraphicsProtocol = {
	/** `place` is in characters, and `character` is the size of one in pixels. */
	encode(raster: Raster, place: Rectangle, character: Size): EncodedImage;
	/** Whether a picture may erase the characters just right of it and below it, which must then be rewritten. */
	erasesNeighbors: boolean;
};

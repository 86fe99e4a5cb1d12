import type {Rectangle} from '../../basics/geometry.js';
import type {Raster} from '../../drawing/raster.js';

/** Something to draw, which is the same for as long as each of the values in `view` is. */
export type Layer = {view: unknown[]; draw(raster: Raster): void};

/**
 * What a painter wants in pixels. A change of `view` is the user's doing, and is drawn at once. A change of `content`
 * waits for `rest` times as long as the last picture took. `over` can change without all being drawn again.
 */
export type Picture = Layer & {content: unknown[]; rest: number; over?: Layer};

/** A picture, and the characters that it covers. */
export type PlacedPicture = {place: Rectangle; picture: Picture};

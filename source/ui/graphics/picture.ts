import type {Point, Rectangle} from '../../basics/geometry.js';
import type {Raster} from '../../drawing/raster.js';

/** What a painter wants in pixels. Two pictures are alike for as long as each value in their lists is the same. */
export type Picture = {
	/** A change of this is the user's doing, and is drawn at once. */
	view: unknown[];
	/** When only this changes, redrawing may take the share `duty` of the time. */
	content: unknown[];
	duty: number;
	/** The place at which it is drawn. When only this changes, what is still in view is moved and not drawn again. */
	corner: Point;
	draw(raster: Raster, corner: Point): void;
	/** What lies over it, and can change without the rest being drawn again. */
	overlay?: {view: unknown[]; draw(raster: Raster): void};
};

/** A picture, and the characters that it covers. */
export type PlacedPicture = {place: Rectangle; picture: Picture};

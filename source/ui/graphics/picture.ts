import type {Point, Rectangle} from '../../basics/geometry.js';
import type {Raster} from '../../drawing/raster.js';

/** What a painter wants drawn in pixels. `view` and `content` are dependency lists, compared item by item. */
export type Picture = {
	/** The values that the user controls. When one changes, the picture is redrawn at once. */
	view: unknown[];
	/** Values that change without the user, such as a run's maze. Redrawing for them gets a share `duty` of the time. */
	content: unknown[];
	duty: number;
	/** The scroll offset in pixels. When only the offset changes, what stays in view is moved and not redrawn. */
	corner: Point;
	draw(raster: Raster, corner: Point): void;
	/** A layer on top that can change without the picture under it being redrawn. */
	overlay?: {view: unknown[]; draw(raster: Raster): void};
};

export type PlacedPicture = {place: Rectangle; picture: Picture};

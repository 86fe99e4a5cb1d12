import type {Size} from '../../basics/geometry.js';
import {clamp} from '../../basics/numbers.js';
import {EPSILON, type Projection} from '../../drawing/projection.js';
import type {Area} from '../../garden/garden.js';
import {
	characterZoomLevels,
	closestLevel,
	pixelZoomLevels,
	type SizeInCells,
	type Zoom,
	type ZoomLevels,
} from './zooms.js';

export type FractionalCellPosition = {row: number; column: number};
/** What decides the zoom after a resize: show single cells, fit the garden, fit an area, or keep the user's zoom. */
type Framing = 'cells' | 'whole' | Area | {zoom: Zoom};

/** Which part of a garden is on screen, and at what zoom. Its unit is the character, even when drawing in pixels. */
export class Camera {
	/** `width` and `height` are the size of the pane, in characters. */
	width = 1;
	height = 1;
	/** The size of a character in pixels. It is set only while the garden is drawn in pixels. */
	character?: Size;
	readonly #garden: SizeInCells;
	readonly #characterZoomLevels: ZoomLevels;
	#zoomLevels: ZoomLevels;
	/** The framing that was in use before `align(true)` snapped cells to whole characters. Undefined at other times. */
	#unaligned?: Framing;
	#level = 0;
	#center: FractionalCellPosition = {row: 0, column: 0};
	#framing: Framing = 'cells';
	#before?: {center: FractionalCellPosition; framing: Framing};

	constructor(garden: SizeInCells, hasBlocks: boolean) {
		this.#garden = garden;
		this.#characterZoomLevels = characterZoomLevels(hasBlocks);
		this.#zoomLevels = this.#characterZoomLevels;
		this.#applyFraming();
	}

	get zoom(): Zoom {
		return this.#zoomLevels.zooms[this.#level];
	}

	get showsAll(): boolean {
		return this.#fits(this.extent);
	}

	/** Whether `toggleWhole` has zoomed out to the whole garden, and has an earlier view to return to. */
	get isWhole(): boolean {
		return this.#before !== undefined;
	}

	/** Whether the whole garden is already shown as large as fits, with no earlier view to go back to. */
	get isAlreadyFitted(): boolean {
		return !this.isWhole && !this.isOverview && this.#level === this.#levelFitting(this.#garden);
	}

	/** Whether the zoom is too far out for single cells to be distinguished. */
	get isOverview(): boolean {
		return this.#level > this.#zoomLevels.lastDetailed;
	}

	/** Whether a character may cover more than one cell, which makes a click ambiguous. */
	get isClickAmbiguous(): boolean {
		const {width, height, columns, rows} = this.zoom;
		return width % columns !== 0 || height % rows !== 0;
	}

	/** The size of the whole garden at this zoom, in characters. */
	get extent(): Size {
		return extentOf(this.#garden, this.zoom);
	}

	/** The pane's top left corner within `extent`. It is negative when a small garden is centred. */
	get origin(): {x: number; y: number} {
		const {zoom, extent} = this;
		const along = (center: number, whole: number, room: number): number =>
			whole <= room ? Math.ceil((whole - room) / 2) : clamp(Math.round(center - room / 2), 0, whole - room);
		return {
			x: along((this.#center.column * zoom.width) / zoom.columns, extent.width, this.width),
			y: along((this.#center.row * zoom.height) / zoom.rows, extent.height, this.height),
		};
	}

	/** The cells that are on screen, wholly or in part. */
	get visible(): Area {
		const {zoom, origin} = this;
		const row = Math.max(0, Math.floor((origin.y * zoom.rows) / zoom.height));
		const column = Math.max(0, Math.floor((origin.x * zoom.columns) / zoom.width));
		const bottom = Math.min(this.#garden.rows, Math.ceil(((origin.y + this.height) * zoom.rows) / zoom.height));
		const right = Math.min(this.#garden.columns, Math.ceil(((origin.x + this.width) * zoom.columns) / zoom.width));
		return {row, column, rows: bottom - row, columns: right - column};
	}

	/** Where the garden lies, in pixels. One that fits is centred to the pixel, unless cells are whole characters. */
	get projection(): Projection {
		const {zoom, origin, isClickAmbiguous} = this;
		const along = (corner: number, room: number, character: number, whole: number): number =>
			isClickAmbiguous && whole <= room * character + EPSILON
				? Math.max(0, room * character - whole) >> 1
				: Math.round(-corner * character);
		return {
			cell: {width: zoom.width, height: zoom.height},
			x: along(origin.x, this.width, zoom.columns, this.#garden.columns * zoom.width),
			y: along(origin.y, this.height, zoom.rows, this.#garden.rows * zoom.height),
		};
	}

	resize(width: number, height: number, character?: Size): void {
		this.width = width;
		this.height = height;
		this.character = character;
		this.#applyFraming();
	}

	/**
	 * Turns alignment on or off. While it is on, each cell at a close zoom covers whole characters, so that a click is
	 * exact. Turning it off restores the default zoom, if a pixel view had that zoom when it was turned on.
	 */
	align(isAligned: boolean): void {
		if (!isAligned && this.character && this.#unaligned === 'cells' && !this.isWhole) this.#framing = 'cells';
		this.#unaligned = isAligned ? (this.#unaligned ?? this.#framing) : undefined;
		this.#applyFraming();
	}

	/** Zooms out to the whole garden. From there, returns to the earlier view, or to single cells if there was none. */
	toggleWhole(): void {
		const before = this.#before;
		const isLeaving = before !== undefined || (this.isOverview && this.showsAll);
		this.#before = isLeaving ? undefined : {center: this.#center, framing: this.#framing};
		this.#framing = isLeaving ? (before ? before.framing : 'cells') : 'whole';
		this.#center = before?.center ?? this.#center;
		this.#applyFraming();
	}

	/** Centres on an area, at the closest zoom that shows all of it. */
	show(area: Area): void {
		this.#before = undefined;
		this.#framing = area;
		this.#center = centerOf(area);
		this.#applyFraming();
	}

	/** The cell at a position in the pane. The result may lie outside the garden. */
	cellAt(x: number, y: number): FractionalCellPosition {
		const {zoom, origin, projection} = this;
		if (this.character) {
			const [across, down] = [(x + 0.5) * zoom.columns - projection.x, (y + 0.5) * zoom.rows - projection.y];
			return {row: Math.floor(down / zoom.height), column: Math.floor(across / zoom.width)};
		}

		return {
			row: Math.floor(((origin.y + y) * zoom.rows) / zoom.height),
			column: Math.floor(((origin.x + x) * zoom.columns) / zoom.width),
		};
	}

	/** Pans as little as is needed to bring a cell into view. */
	reveal({row, column}: FractionalCellPosition): void {
		const {zoom, origin} = this;
		const beyond = (cell: number, characters: number, cells: number, corner: number, room: number): number => {
			const first = Math.floor((cell * characters) / cells) - corner;
			return first < 0 ? first : Math.max(0, Math.ceil(((cell + 1) * characters) / cells - EPSILON) - corner - room);
		};

		const across = beyond(column, zoom.width, zoom.columns, origin.x, this.width);
		const down = beyond(row, zoom.height, zoom.rows, origin.y, this.height);
		if (across !== 0 || down !== 0) this.pan(across, down);
	}

	lookAt(center: FractionalCellPosition): void {
		this.#center = center;
	}

	zoomBy(levels: number): void {
		const furthest = Math.max(this.#levelFitting(this.#garden), this.#zoomLevels.near);
		// Zooming from the whole garden starts at the garden's middle.
		if (this.isWhole) this.#center = {row: this.#garden.rows / 2, column: this.#garden.columns / 2};
		this.#level = clamp(this.#level - levels, 0, furthest);
		this.#framing = {zoom: this.zoom};
		this.#before = undefined;
	}

	/** Zooms from an overview to the level at which changes to single cells are easy to see. */
	zoomToDetail(): void {
		if (this.isOverview) this.zoomBy(this.#level - this.#zoomLevels.near);
	}

	/** Pans by a distance in characters, stopping at the garden's edges. */
	pan(across: number, down: number): void {
		const {zoom, extent, origin} = this;
		const along = (corner: number, whole: number, room: number): number =>
			whole <= room ? whole / 2 : clamp(corner, 0, whole - room) + room / 2;
		this.#center = {
			column: (along(origin.x + across, extent.width, this.width) * zoom.columns) / zoom.width,
			row: (along(origin.y + down, extent.height, this.height) * zoom.rows) / zoom.height,
		};
	}

	#applyFraming(): void {
		const {character} = this;
		this.#zoomLevels = character
			? pixelZoomLevels(this.#garden, this, character, this.#unaligned !== undefined)
			: this.#characterZoomLevels;
		this.#level = this.#levelFor(this.#framing);
	}

	#levelFor(framing: Framing): number {
		const {closeUp, home, near, lastWhole} = this.#zoomLevels;
		const whole = this.#levelFitting(this.#garden);
		if (framing === 'whole') return whole;
		if (framing === 'cells') return whole <= lastWhole ? whole : home;
		if ('zoom' in framing) return framing.zoom.isFitted ? whole : closestLevel(this.#zoomLevels, framing.zoom);
		return whole <= near ? whole : Math.max(this.#levelFitting(framing), closeUp);
	}

	#levelFitting(span: SizeInCells): number {
		const {zooms} = this.#zoomLevels;
		const level = zooms.findIndex(zoom => this.#fits(extentOf(span, zoom)));
		return level < 0 ? zooms.length - 1 : level;
	}

	#fits({width, height}: Size): boolean {
		return width <= this.width && height <= this.height;
	}
}

export function centerOf({row, column, rows, columns}: Area): FractionalCellPosition {
	return {row: row + rows / 2, column: column + columns / 2};
}

function extentOf({rows, columns}: SizeInCells, zoom: Zoom): Size {
	return {
		width: Math.ceil((columns * zoom.width) / zoom.columns - EPSILON),
		height: Math.ceil((rows * zoom.height) / zoom.rows - EPSILON),
	};
}

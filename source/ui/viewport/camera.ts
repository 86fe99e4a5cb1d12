import {clamp} from '../../basics/numbers.js';
import type {Area} from '../../garden/garden.js';

/** A zoom shows `columns` cells across in `width` characters, and `rows` cells down in `height` lines. */
export type Zoom = {width: number; height: number; columns: number; rows: number};

const LARGE_CELL_HEIGHTS = [4, 3, 2, 1];
const CELLS_PER_PIXEL = [
	1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 80, 96, 128, 192, 256, 384, 512,
];

/** From the closest out. A character is twice as tall as it is wide, so it holds two square pixels. */
export function zoomsFor(hasBlocks: boolean): Zoom[] {
	return [
		...LARGE_CELL_HEIGHTS.map(height => ({width: 2 * height, height, columns: 1, rows: 1})),
		...(hasBlocks ? [] : [{width: 1, height: 1, columns: 1, rows: 1}]),
		...CELLS_PER_PIXEL.map(cells => ({width: 1, height: 1, columns: cells, rows: 2 * cells})),
	];
}

type Point = {row: number; column: number};
type Framing = 'cells' | 'whole' | Area;
type Size = {rows: number; columns: number};

/** Which part of a garden is on screen, and how large. */
export class Camera {
	/** The characters that it has to fill. */
	width = 1;
	height = 1;
	readonly #garden: Size;
	readonly #zooms: Zoom[];
	/** The furthest zoom at which single cells can be told apart. */
	readonly #lastDetailed: number;
	/** The zoom at which a garden that does not fit is opened. A line drawing needs two columns to a cell. */
	readonly #home: number;
	#level = 0;
	#center: Point = {row: 0, column: 0};
	/** What decides the zoom whenever the size changes, until the user does: single cells, all of them, or an area. */
	#framing?: Framing = 'cells';
	/** Where it was before it went to the whole garden. */
	#before?: {level: number; center: Point; framing?: Framing};

	constructor(garden: Size, hasBlocks: boolean) {
		this.#garden = garden;
		this.#zooms = zoomsFor(hasBlocks);
		this.#lastDetailed = LARGE_CELL_HEIGHTS.length;
		this.#home = this.#lastDetailed - Number(!hasBlocks);
		this.#frame();
	}

	get zoom(): Zoom {
		return this.#zooms[this.#level];
	}

	get showsAll(): boolean {
		const {width, height} = this.extent;
		return width <= this.width && height <= this.height;
	}

	/** It has gone to the whole garden, and can go back. */
	get isWhole(): boolean {
		return this.#before !== undefined;
	}

	/** It shows the whole garden as large as fits, and there is nowhere to go back to. */
	get isHomeWhole(): boolean {
		return !this.isWhole && !this.isOverview && this.#level === this.#levelFitting(this.#garden);
	}

	/** Whether a pixel stands for several cells. */
	get isOverview(): boolean {
		return this.#level > this.#lastDetailed;
	}

	/** The size of the whole garden at this zoom, in characters. */
	get extent(): {width: number; height: number} {
		return extentOf(this.#garden, this.zoom);
	}

	/** Where the screen's corner lies in that extent. It is negative when a small garden is centred. */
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

	resize(width: number, height: number): void {
		this.width = width;
		this.height = height;
		this.#frame();
	}

	/** Goes to the whole garden, or back: to where it was, or else to single cells. */
	toggleWhole(): void {
		const before = this.#before;
		const isLeaving = before !== undefined || (this.isOverview && this.showsAll);
		this.#before = isLeaving ? undefined : {level: this.#level, center: this.#center, framing: this.#framing};
		this.#framing = isLeaving ? (before ? before.framing : 'cells') : 'whole';
		this.#level = before?.level ?? this.#level;
		this.#center = before?.center ?? this.#center;
		this.#frame();
	}

	/** Moves to an area, as close as shows all of it. */
	show(area: Area): void {
		this.#before = undefined;
		this.#framing = area;
		this.#center = {row: area.row + area.rows / 2, column: area.column + area.columns / 2};
		this.#frame();
	}

	/** The cell at a place on the screen. It may lie outside the garden. */
	cellAt(x: number, y: number): Point {
		const {zoom, origin} = this;
		return {
			row: Math.floor(((origin.y + y) * zoom.rows) / zoom.height),
			column: Math.floor(((origin.x + x) * zoom.columns) / zoom.width),
		};
	}

	/** Moves no further than it must to have a cell in view. */
	reveal({row, column}: Point): void {
		const {zoom, origin} = this;
		const beyond = (first: number, size: number, room: number): number =>
			first < 0 ? first : Math.max(0, first + size - room);
		const across = beyond(Math.floor((column * zoom.width) / zoom.columns) - origin.x, zoom.width, this.width);
		const down = beyond(Math.floor((row * zoom.height) / zoom.rows) - origin.y, zoom.height, this.height);
		if (across !== 0 || down !== 0) this.pan(across, down);
	}

	lookAt(center: Point): void {
		this.#center = center;
	}

	zoomBy(levels: number): void {
		const furthest = Math.max(this.#levelFitting(this.#garden), this.#lastDetailed);
		// From the whole garden, it closes in on the middle of what is seen.
		if (this.isWhole) this.#center = {row: this.#garden.rows / 2, column: this.#garden.columns / 2};
		this.#level = clamp(this.#level - levels, 0, furthest);
		this.#framing = undefined;
		this.#before = undefined;
	}

	/** Moves by so many characters, as far as the garden reaches. */
	pan(across: number, down: number): void {
		const {zoom, extent, origin} = this;
		const along = (corner: number, whole: number, room: number): number =>
			whole <= room ? whole / 2 : clamp(corner, 0, whole - room) + room / 2;
		this.#center = {
			column: (along(origin.x + across, extent.width, this.width) * zoom.columns) / zoom.width,
			row: (along(origin.y + down, extent.height, this.height) * zoom.rows) / zoom.height,
		};
	}

	#frame(): void {
		const framing = this.#framing;
		const whole = this.#levelFitting(this.#garden);
		if (framing === undefined) return;
		if (framing === 'whole' || whole <= this.#lastDetailed) this.#level = whole;
		else if (framing === 'cells') this.#level = this.#home;
		else this.#level = Math.max(this.#levelFitting(framing), this.#lastDetailed - 1);
	}

	#levelFitting(size: Size): number {
		const level = this.#zooms.findIndex(zoom => {
			const {width, height} = extentOf(size, zoom);
			return width <= this.width && height <= this.height;
		});
		return level < 0 ? this.#zooms.length - 1 : level;
	}
}

function extentOf({rows, columns}: Size, zoom: Zoom): {width: number; height: number} {
	return {width: Math.ceil((columns * zoom.width) / zoom.columns), height: Math.ceil((rows * zoom.height) / zoom.rows)};
}

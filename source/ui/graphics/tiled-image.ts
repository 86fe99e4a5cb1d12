import type {Point, Rectangle, Size} from '../../basics/geometry.js';
import {pauseAfter} from '../../basics/throttle.js';
import {pixelsOf} from '../../drawing/projection.js';
import {Raster} from '../../drawing/raster.js';
import type {Picture} from './picture.js';
import type {EncodedImage} from './protocol.js';

/** A tile's largest size: 6 lines, as sixels come in rows of 6 pixels, by 1,000 pixels, where xterm cuts it off. */
const TILE = {lines: 6, width: 1000};
const LONGEST_PAUSE_MS = 2000;

/** A part of a picture that is sent on its own. `sent` is what the terminal has, and `due` is waiting to be sent. */
export type ImageTile = {
	place: Rectangle;
	due?: Raster;
	sent?: {raster: Raster; release: EncodedImage['release']; bytes: number; at: number};
};

const areSame = (these: unknown[] = [], those: unknown[] = []): boolean =>
	these.length === those.length && these.every((value, index) => value === those[index]);

/** Cuts a rectangle into tiles, but not along an axis where a character is not whole pixels: the cuts would show. */
function tilesOf({x, y, width, height}: Rectangle, character: Size): ImageTile[] {
	const across = Number.isInteger(character.width) ? Math.ceil(width / Math.floor(TILE.width / character.width)) : 1;
	const columns = Math.ceil(width / across);
	const lines = Number.isInteger(character.height) ? TILE.lines : height;
	const tiles: ImageTile[] = [];
	for (let top = 0; top < height; top += lines) {
		for (let left = 0; left < width; left += columns) {
			const size = {width: Math.min(columns, width - left), height: Math.min(lines, height - top)};
			tiles.push({place: {x: x + left, y: y + top, ...size}});
		}
	}

	return tiles;
}

/** A rectangle of the screen that shows a picture. It redraws a changed picture and finds the tiles that differ. */
export class TiledImage {
	readonly place: Rectangle;
	readonly tiles: ImageTile[];
	/** The time spent on the last picture so far. `ImageLayer` adds the time that it takes to encode the tiles. */
	spentMs = 0;
	readonly #character: Size;
	readonly #raster: Raster;
	#drawn?: Picture;
	#overlay?: Picture['overlay'];
	#corner: Point = {x: 0, y: 0};
	#drawnAt = 0;
	#drawingMs = 0;

	constructor(place: Rectangle, character: Size) {
		this.place = place;
		this.tiles = tilesOf(place, character);
		this.#character = character;
		const {width, height} = pixelsOf(place, character);
		this.#raster = new Raster(width, height);
	}

	/** The time at which `picture` needs an update, or infinity if the terminal has all of it. */
	dueAt(picture: Picture): number {
		if (!areSame(this.#drawn?.view, picture.view) || this.#hasMoved(picture) || this.tiles.some(({due}) => due))
			return 0;
		return this.#hasDrawn(picture) ? Number.POSITIVE_INFINITY : this.#pauseEndsAt(picture);
	}

	/** Redraws the tiles for `picture`. If only `picture.content` has changed, the redrawing is throttled. */
	update(picture: Picture): void {
		const {width, height} = this.#raster;
		const now = performance.now();
		const [across, down] = [picture.corner.x - this.#corner.x, picture.corner.y - this.#corner.y];
		const isNew =
			!areSame(this.#drawn?.view, picture.view) || Math.abs(across) > width / 2 || Math.abs(down) > height / 2;
		const isPauseOver = now >= this.#pauseEndsAt(picture);
		if (isNew || (isPauseOver && !this.#hasDrawn(picture))) {
			picture.draw(this.#raster, picture.corner);
			[this.#drawn, this.#drawnAt, this.#drawingMs] = [picture, now, performance.now() - now];
		} else if (this.#hasMoved(picture)) {
			for (const strip of this.#raster.slide(across, down)) this.#drawStrip(picture, strip);
		} else return;

		this.#corner = picture.corner;
		this.spentMs = this.#drawingMs;
		this.#updateTiles(picture.overlay);
	}

	#pauseEndsAt({duty}: Picture): number {
		return this.#drawnAt + pauseAfter(this.spentMs, {duty, longestMs: LONGEST_PAUSE_MS});
	}

	#hasDrawn({view, content}: Picture): boolean {
		return areSame(this.#drawn?.view, view) && areSame(this.#drawn?.content, content);
	}

	#hasMoved({corner: {x, y}, overlay}: Picture): boolean {
		return x !== this.#corner.x || y !== this.#corner.y || !areSame(this.#overlay?.view, overlay?.view);
	}

	#drawStrip({draw, corner}: Picture, strip: Rectangle): void {
		const part = new Raster(strip.width, strip.height);
		draw(part, {x: corner.x - strip.x, y: corner.y - strip.y});
		this.#raster.paste(part, strip);
	}

	#updateTiles(overlay: Picture['overlay']): void {
		const {width, height} = this.#character;
		const whole = overlay ? this.#raster.copy() : this.#raster;
		overlay?.draw(whole);
		this.#overlay = overlay;
		for (const tile of this.tiles) {
			const {place, sent} = tile;
			const [x, y] = [(place.x - this.place.x) * width, (place.y - this.place.y) * height];
			const raster = whole.crop({x, y, ...pixelsOf(place, this.#character)});
			tile.due = sent && Buffer.compare(sent.raster.pixels, raster.pixels) === 0 ? undefined : raster;
		}
	}
}

import type {Rectangle} from '../../basics/geometry.js';
import {erase} from '../terminal/ansi.js';
import type {ScreenBuffer} from '../terminal/surface.js';
import {BandwidthEstimator} from './bandwidth.js';
import type {GraphicsCapability, GraphicsMode} from './graphics-mode.js';
import type {PlacedPicture} from './picture.js';
import {type ImageTile, TiledImage} from './tiled-image.js';

/** The pictures' part of a frame. Call `onArrival` with the time that the frame took to reach the terminal. */
export type ImageUpdate = {output: string; onArrival?(ms?: number): void};

const keyOf = ({x, y, width, height}: Rectangle): string => `${x} ${y} ${width} ${height}`;
const releaseOf = ({tiles}: TiledImage): string => tiles.map(({sent}) => sent?.release(false) ?? '').join('');

/** Forces a rewrite of the characters just right of and below a tile, where they lie outside its `whole` picture. */
function invalidateNeighbors(tile: Rectangle, whole: Rectangle, shown: ScreenBuffer): void {
	const [right, bottom] = [tile.x + tile.width, tile.y + tile.height];
	if (right === whole.x + whole.width && right < shown.width) shown.invalidate({...tile, x: right, width: 1});
	if (bottom === whole.y + whole.height) shown.invalidate({...tile, y: bottom, height: 1});
}

/** Tracks the pictures on the terminal, and sends the tiles that have changed as fast as the link allows. */
export class ImageLayer {
	readonly #graphicsMode: GraphicsMode;
	readonly #onSlow: () => void;
	readonly #bandwidth = new BandwidthEstimator();
	readonly #images = new Map<string, TiledImage>();
	/** The capability that `#images` were created for. They are all replaced when it changes. */
	#capability?: GraphicsCapability;

	constructor(graphicsMode: GraphicsMode, onSlow: () => void) {
		this.#graphicsMode = graphicsMode;
		this.#onSlow = onSlow;
	}

	/** The time at which `pictures` need another frame, or infinity if the terminal shows them as they are. */
	dueAt(pictures: PlacedPicture[]): number {
		return Math.min(...pictures.map(({place, picture}) => this.#images.get(keyOf(place))?.dueAt(picture) ?? 0));
	}

	/** Call this before the screen is cleared. Returns the output that deletes pictures which clearing would leave. */
	releaseAll(): string {
		const output = [...this.#images.values()].map(releaseOf).join('');
		this.#images.clear();
		return output;
	}

	resendAll(): void {
		for (const tile of this.#tiles) tile.due ??= tile.sent?.raster;
	}

	/** Returns the output for the pictures, to send before the frame's text. Text that it erases is marked in `shown`. */
	update(pictures: PlacedPicture[], shown: ScreenBuffer): ImageUpdate {
		const cleared = this.#syncImages(pictures, shown);
		const {pixels, isProbing} = this.#graphicsMode;
		if (!pixels || isProbing || this.#bandwidth.budget <= 0) return {output: cleared};
		for (const {place, picture} of pictures) this.#images.get(keyOf(place))?.update(picture);
		const output = this.#encodeDue(pixels, shown);
		if (output === '') return {output: cleared};
		const recordArrival = this.#bandwidth.send(output.length, this.#wholeBytes);
		const onArrival = (ms?: number): void => {
			recordArrival(ms);
			if (this.#bandwidth.isTooSlow) this.#onSlow();
		};

		return {output: cleared + output, onArrival};
	}

	get #tiles(): ImageTile[] {
		return [...this.#images.values()].flatMap(image => image.tiles);
	}

	/** The estimated bytes of all tiles together, from the mean of those that have been sent. */
	get #wholeBytes(): number {
		const tiles = this.#tiles;
		const sizes = tiles.flatMap(({sent}) => sent?.bytes ?? []);
		return (tiles.length * sizes.reduce((sum, bytes) => sum + bytes, 0)) / sizes.length;
	}

	/** Removes the images that are no longer wanted, and clears the places of new ones. */
	#syncImages(pictures: PlacedPicture[], shown: ScreenBuffer): string {
		const {pixels} = this.#graphicsMode;
		const wanted = new Set(pixels === this.#capability ? pictures.map(({place}) => keyOf(place)) : []);
		let output = '';
		this.#capability = pixels;
		for (const [key, image] of this.#images) {
			if (wanted.has(key)) continue;
			output += releaseOf(image) + erase(image.place);
			this.#images.delete(key);
		}

		for (const {place} of pictures) {
			if (!pixels || this.#images.has(keyOf(place))) continue;
			output += erase(place);
			shown.fill(place, ' ');
			this.#images.set(keyOf(place), new TiledImage(place, pixels.character));
		}

		return output;
	}

	/** Encodes the changed tiles, least recently sent first, so that on a slow link every tile gets its turn. */
	#encodeDue({protocol, character}: GraphicsCapability, shown: ScreenBuffer): string {
		const ageOf = ({sent}: ImageTile): number => sent?.at ?? 0;
		const queue = [...this.#images.values()]
			.flatMap(image => image.tiles.map(tile => ({image, tile})))
			.sort((a, b) => ageOf(a.tile) - ageOf(b.tile));
		const at = performance.now();
		let all = '';
		for (const {image, tile} of queue) {
			const {place, due: raster} = tile;
			if (!raster || all.length >= this.#bandwidth.budget) continue;
			const start = performance.now();
			const {output, release} = protocol.encode(raster, place, character);
			all += output + (tile.sent?.release(true) ?? '');
			tile.sent = {raster, release, bytes: output.length, at};
			tile.due = undefined;
			image.spentMs += performance.now() - start;
			if (protocol.erasesNeighbors) invalidateNeighbors(place, image.place, shown);
		}

		return all;
	}
}

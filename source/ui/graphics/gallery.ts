import type {Rectangle} from '../../basics/geometry.js';
import {erase} from '../terminal/ansi.js';
import type {Grid} from '../terminal/surface.js';
import {Exhibit, type Tile} from './exhibit.js';
import {Link} from './link.js';
import type {Ability, Medium} from './medium.js';
import type {PlacedPicture} from './picture.js';

/** The pictures' part of a frame. `onArrival` is to be told how long the frame took to reach the terminal. */
export type Delivery = {output: string; onArrival?(ms?: number): void};

const nameOf = ({x, y, width, height}: Rectangle): string => `${x} ${y} ${width} ${height}`;
const releaseOf = ({tiles}: Exhibit): string => tiles.map(({sent}) => sent?.release(false) ?? '').join('');

/** Has the characters right of a tile and below it written again, where they lie outside the tile's `whole` picture. */
function spoilNeighbors(tile: Rectangle, whole: Rectangle, shown: Grid): void {
	const [right, bottom] = [tile.x + tile.width, tile.y + tile.height];
	if (right === whole.x + whole.width && right < shown.width) shown.spoil({...tile, x: right, width: 1});
	if (bottom === whole.y + whole.height) shown.spoil({...tile, y: bottom, height: 1});
}

/** The pictures that are on the terminal. It sends the tiles that have changed, as fast as the link takes them. */
export class Gallery {
	readonly #medium: Medium;
	readonly #onSlow: () => void;
	readonly #link = new Link();
	readonly #exhibits = new Map<string, Exhibit>();
	/** What the exhibits were made for. */
	#ability?: Ability;

	constructor(medium: Medium, onSlow: () => void) {
		this.#medium = medium;
		this.#onSlow = onSlow;
	}

	/** When another frame has to follow, for some pictures to be shown as they are now. It is infinite if they are. */
	dueAt(pictures: PlacedPicture[]): number {
		return Math.min(...pictures.map(({place, picture}) => this.#exhibits.get(nameOf(place))?.dueAt(picture) ?? 0));
	}

	/** Call this before the screen is cleared. Returns what takes away the pictures that clearing would leave. */
	forget(): string {
		const output = [...this.#exhibits.values()].map(releaseOf).join('');
		this.#exhibits.clear();
		return output;
	}

	sendAgain(): void {
		for (const tile of this.#tiles) tile.due ??= tile.sent?.raster;
	}

	/** Its output is to go before the frame's text. It notes in `shown` what that does to the text that is there. */
	deliver(pictures: PlacedPicture[], shown: Grid): Delivery {
		const cleared = this.#makeRoom(pictures, shown);
		const {pixels, isInDoubt} = this.#medium;
		if (!pixels || isInDoubt || this.#link.budget <= 0) return {output: cleared};
		for (const {place, picture} of pictures) this.#exhibits.get(nameOf(place))?.update(picture);
		const output = this.#encodeDue(pixels, shown);
		if (output === '') return {output: cleared};
		const note = this.#link.send(output.length, this.#wholeBytes);
		const onArrival = (ms?: number): void => {
			note(ms);
			if (this.#link.isTooSlow) this.#onSlow();
		};

		return {output: cleared + output, onArrival};
	}

	get #tiles(): Tile[] {
		return [...this.#exhibits.values()].flatMap(exhibit => exhibit.tiles);
	}

	/** About what it would take to send every tile. */
	get #wholeBytes(): number {
		const tiles = this.#tiles;
		const sizes = tiles.flatMap(({sent}) => sent?.bytes ?? []);
		return (tiles.length * sizes.reduce((sum, bytes) => sum + bytes, 0)) / sizes.length;
	}

	/** Takes down the pictures that are no longer wanted, and clears the places of new ones. */
	#makeRoom(pictures: PlacedPicture[], shown: Grid): string {
		const {pixels} = this.#medium;
		const wanted = new Set(pixels === this.#ability ? pictures.map(({place}) => nameOf(place)) : []);
		let output = '';
		this.#ability = pixels;
		for (const [name, exhibit] of this.#exhibits) {
			if (wanted.has(name)) continue;
			output += releaseOf(exhibit) + erase(exhibit.place);
			this.#exhibits.delete(name);
		}

		for (const {place} of pictures) {
			if (!pixels || this.#exhibits.has(nameOf(place))) continue;
			output += erase(place);
			shown.fill(place, ' ');
			this.#exhibits.set(nameOf(place), new Exhibit(place, pixels.character));
		}

		return output;
	}

	/** Those that have waited longest go first, so that on a slow link every tile gets its turn. */
	#encodeDue({protocol, character}: Ability, shown: Grid): string {
		const ageOf = ({sent}: Tile): number => sent?.at ?? 0;
		const queue = [...this.#exhibits.values()]
			.flatMap(exhibit => exhibit.tiles.map(tile => ({exhibit, tile})))
			.sort((a, b) => ageOf(a.tile) - ageOf(b.tile));
		const at = performance.now();
		let all = '';
		for (const {exhibit, tile} of queue) {
			const {place, due: raster} = tile;
			if (!raster || all.length >= this.#link.budget) continue;
			const start = performance.now();
			const {output, release} = protocol.encode(raster, place, character);
			all += output + (tile.sent?.release(true) ?? '');
			tile.sent = {raster, release, bytes: output.length, at};
			tile.due = undefined;
			exhibit.spentMs += performance.now() - start;
			if (protocol.erasesNeighbors) spoilNeighbors(place, exhibit.place, shown);
		}

		return all;
	}
}

// Draws a maze at a few pixels a cell or more. Each distinct cell shape is rendered once, cached and then copied.
import type {Size} from '../basics/geometry.js';
import {OPEN, ROCK} from '../garden/garden.js';
import type {AnalyzedMaze} from '../lenses/analyzed-maze.js';
import {KINDS, Kind, type Lens} from '../lenses/lens.js';
import type {Swatch} from '../lenses/swatches.js';
import {type CellColorScheme, SHADINGS} from './colors.js';
import {cellsIn, type Projection, pixelRectOf} from './projection.js';
import type {Raster} from './raster.js';
import {CellShapeRenderer} from './shapes.js';

/**
 * A shape's cache key holds, from the low bits up: the cell's kind, an arm for each of its four sides, and its ground
 * colour. An arm is 0 for no join, and otherwise 1 + its swatch's offset from that of the lightest trunk.
 */
const KIND_BITS = 2;
const ARM_BITS = 5;
const GROUND_SHIFT = KIND_BITS + 4 * ARM_BITS;
/** The view and the minimap each need a shape cache, and a picture that is being saved needs a third. */
const MOST_CACHES = 3;

/** Recent shapes are kept in a table of 2 ** this many slots, indexed by hash, which saves most `Map` lookups. */
const RECENT_BITS = 12;
const HASH_MULTIPLIER = 0x9e3779b1;

/** The rendered shapes of one lens and cell size. Each row of a shape is padded to whole 32-bit words. */
class ShapeCache {
	readonly name: string;
	readonly #shapes = new Map<number, Int32Array>();
	readonly #recentKeys = new Int32Array(2 ** RECENT_BITS).fill(-1);
	readonly #recent = new Array<Int32Array>(2 ** RECENT_BITS).fill(new Int32Array());
	readonly #renderer: CellShapeRenderer;
	readonly #cell: Size;
	readonly #lowest: Swatch;

	constructor(name: string, lens: Lens, cell: Size, lowest: Swatch) {
		this.name = name;
		this.#renderer = new CellShapeRenderer(cell, SHADINGS.get(lens.kinds) as CellColorScheme);
		this.#cell = cell;
		this.#lowest = lowest;
	}

	shapeOf(key: number): Int32Array {
		const slot = Math.imul(key, HASH_MULTIPLIER) >>> (32 - RECENT_BITS);
		if (this.#recentKeys[slot] !== key) {
			this.#recentKeys[slot] = key;
			this.#recent[slot] = this.#shapes.get(key) ?? this.#add(key);
		}

		return this.#recent[slot];
	}

	#add(key: number): Int32Array {
		const {width, height} = this.#cell;
		const shades = [0, 1, 2, 3].map(side => (key >> (KIND_BITS + ARM_BITS * side)) % 2 ** ARM_BITS);
		const arms = shades.map(shade => shade && this.#lowest + shade - 1);
		const pixels = this.#renderer.draw({kind: key % 2 ** KIND_BITS, ground: key >> GROUND_SHIFT, arms});
		const stride = 4 * Math.ceil(width / 4);
		const padded = new Uint8Array(stride * height);
		for (let y = 0; y < height; y++) padded.set(pixels.subarray(y * width, (y + 1) * width), y * stride);
		const shape = new Int32Array(padded.buffer);
		this.#shapes.set(key, shape);
		return shape;
	}
}

let caches: ShapeCache[] = [];

function cacheFor(lens: Lens, cell: Size, lowest: Swatch): ShapeCache {
	const name = `${lens.name} ${cell.width} ${cell.height}`;
	const cache = caches.find(each => each.name === name) ?? new ShapeCache(name, lens, cell, lowest);
	caches = [cache, ...caches.filter(each => each !== cache)].slice(0, MOST_CACHES);
	return cache;
}

/** Packs a cell's kind and its joins to neighbours into a key. A join has the shade of its lower-weight cell. */
function keyOf({garden, cells, grades}: AnalyzedMaze, cell: number, shades: Uint8Array): number {
	const kind = KINDS[cells[cell]];
	let key = kind;
	if (kind === Kind.bush) return key;
	const joining = kind === Kind.rock ? ROCK : OPEN;
	const own = kind === Kind.trunk ? shades[grades[cell]] : 1;
	for (let side = 0; side < 4; side++) {
		const next = cell + garden.steps[side];
		const shade = KINDS[cells[next]] === Kind.leaf ? 1 : Math.min(own, shades[grades[next]]);
		key |= (cells[next] & joining ? shade : 0) << (KIND_BITS + ARM_BITS * side);
	}

	return key;
}

export function drawNear(raster: Raster, analyzed: AnalyzedMaze, lens: Lens, projection: Projection): void {
	const {garden, grades} = analyzed;
	const {cell: size} = projection;
	// A fractional cell size is rounded up for the shape, and the next cell overwrites the extra pixels.
	const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
	const {row, column, rows, columns} = cellsIn(garden.area, raster, projection);
	const trunkOf = (grade: number): Swatch => lens.swatchOfTrunk?.(grade, grades[0]) ?? lens.kinds[Kind.trunk];
	const lowest = trunkOf(0);
	const shades = new Uint8Array(256).map((_, grade) => 1 + trunkOf(grade) - lowest);
	const cache = cacheFor(lens, {width, height}, lowest);
	const bush = lens.kinds[Kind.bush];

	// Each row of cells is drawn into a buffer, and the part that is in view is then copied to the raster.
	const stride = columns * width + 3;
	const band = new Uint8Array(stride * height);
	const view = new DataView(band.buffer);
	const {x: left, width: covered} = pixelRectOf({row, column, rows, columns}, projection);
	const startOf = (across: number): number => projection.x + Math.floor((column + across) * size.width) - left;
	const [skipped, end] = [Math.max(0, -left), Math.min(covered, startOf(columns - 1) + width, raster.width - left)];
	for (let down = row; down < row + rows && columns > 0; down++) {
		for (let across = 0, cell = garden.cellAt(down, column); across < columns; across++, cell++) {
			const ground = lens.groundOf?.(analyzed, cell) ?? bush;
			const shape = cache.shapeOf(keyOf(analyzed, cell, shades) | (ground << GROUND_SHIFT));
			// The next cell is drawn over the padding of this one.
			for (let from = 0, start = startOf(across); from < shape.length; start += stride) {
				for (let to = start; to < start + width; to += 4) view.setInt32(to, shape[from++], true);
			}
		}

		const top = projection.y + Math.floor(down * size.height);
		for (let y = Math.max(0, -top); y < Math.min(height, raster.height - top); y++) {
			raster.pixels.set(
				band.subarray(y * stride + skipped, y * stride + end),
				(top + y) * raster.width + left + skipped,
			);
		}
	}
}

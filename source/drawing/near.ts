// A maze at a few pixels a cell or more. Each cell is a shape, which is drawn once and then copied.
import type {Size} from '../basics/geometry.js';
import {OPEN, ROCK} from '../garden/garden.js';
import type {Ink} from '../lenses/inks.js';
import {KINDS, Kind, type Lens} from '../lenses/lens.js';
import type {Subject} from '../lenses/subject.js';
import {inkOfTrunk} from '../lenses/tree-lens.js';
import {SHADINGS, type Shadings} from './colors.js';
import {cellsIn, type Projection} from './projection.js';
import type {Raster} from './raster.js';
import {Shaper} from './shapes.js';

/** A shape's key holds its kind, then five bits for each arm, counted from the lens's lowest trunk, and then its ground. */
const KIND_BITS = 2;
const ARM_BITS = 5;
const GROUND_SHIFT = KIND_BITS + 4 * ARM_BITS;
/** The view and the map each need one, and a picture that is being saved a third. */
const KEPT_STOCKS = 3;

/** The shapes of one lens and size that have been needed so far. */
class Stock {
	readonly name: string;
	readonly #shapes = new Map<number, Uint8Array>();
	readonly #shaper: Shaper;
	readonly #lowest: Ink;

	constructor(name: string, lens: Lens, cell: Size, lowest: Ink) {
		this.name = name;
		this.#shaper = new Shaper(cell, SHADINGS.get(lens.kinds) as Shadings);
		this.#lowest = lowest;
	}

	shapeOf(key: number): Uint8Array {
		return this.#shapes.get(key) ?? this.#add(key);
	}

	#add(key: number): Uint8Array {
		const steps = [0, 1, 2, 3].map(side => (key >> (KIND_BITS + ARM_BITS * side)) % 2 ** ARM_BITS);
		const arms = steps.map(step => step && this.#lowest + step - 1);
		const shape = this.#shaper.draw({kind: key % 2 ** KIND_BITS, ground: key >> GROUND_SHIFT, arms});
		this.#shapes.set(key, shape);
		return shape;
	}
}

let stocks: Stock[] = [];

function stockFor(lens: Lens, cell: Size, lowest: Ink): Stock {
	const name = `${lens.name} ${cell.width} ${cell.height}`;
	const stock = stocks.find(each => each.name === name) ?? new Stock(name, lens, cell, lowest);
	stocks = [stock, ...stocks.filter(each => each !== stock)].slice(0, KEPT_STOCKS);
	return stock;
}

/** The key of a cell's kind and arms. A limb is as heavy as the lighter of its two cells; `steps` has that by grade. */
function keyOf({garden: {steps: sides}, cells, grades}: Subject, cell: number, steps: Uint8Array): number {
	const kind = KINDS[cells[cell]];
	let key = kind;
	if (kind === Kind.bush) return key;
	const joining = kind === Kind.rock ? ROCK : OPEN;
	const own = kind === Kind.trunk ? steps[grades[cell]] : 1;
	for (let side = 0; side < 4; side++) {
		const next = cell + sides[side];
		const step = KINDS[cells[next]] === Kind.leaf ? 1 : Math.min(own, steps[grades[next]]);
		key |= (cells[next] & joining ? step : 0) << (KIND_BITS + ARM_BITS * side);
	}

	return key;
}

export function drawNear(raster: Raster, subject: Subject, lens: Lens, projection: Projection): void {
	const {garden, grades} = subject;
	const {width, height} = projection.cell;
	const {row, column, rows, columns} = cellsIn(garden.area, raster, projection);
	const trunkOf = (grade: number): Ink =>
		lens.needs === 'weights' ? inkOfTrunk(grade, grades[0]) : lens.kinds[Kind.trunk];
	const lowest = trunkOf(0);
	const steps = new Uint8Array(256).map((_, grade) => 1 + trunkOf(grade) - lowest);
	const stock = stockFor(lens, projection.cell, lowest);
	const bush = lens.kinds[Kind.bush];

	// A row of whole cells is drawn aside, and the part of it that is in view is then copied.
	const stride = columns * width;
	const band = new Uint8Array(stride * height);
	const left = projection.x + column * width;
	const [skipped, end] = [Math.max(0, -left), Math.min(stride, raster.width - left)];
	for (let down = row; down < row + rows && columns > 0; down++) {
		for (let across = 0, cell = garden.cellAt(down, column); across < columns; across++, cell++) {
			const ground = lens.groundOf?.(subject, cell) ?? bush;
			const shape = stock.shapeOf(keyOf(subject, cell, steps) | (ground << GROUND_SHIFT));
			for (let from = 0, start = across * width; from < shape.length; start += stride) {
				for (let to = start; to < start + width; to++) band[to] = shape[from++];
			}
		}

		const top = projection.y + down * height;
		for (let y = Math.max(0, -top); y < Math.min(height, raster.height - top); y++) {
			raster.pixels.set(
				band.subarray(y * stride + skipped, y * stride + end),
				(top + y) * raster.width + left + skipped,
			);
		}
	}
}

import {InputError} from '../basics/errors.js';
import {Garden, MAX_SIDE} from './garden.js';
import {Random} from './random.js';

type TerrainRequest = {rows: number; columns: number; share: number; random: Random};
type IsRock = (row: number, column: number) => boolean;
type Terrain = {description: string; rocks: number; lay: (plot: TerrainRequest) => IsRock};

const CAVE_SMOOTHING_ROUNDS = 4;

function scatter({share, random}: TerrainRequest): IsRock {
	return () => random.next() < share;
}

/** Blurs noise into a height map, and turns the highest cells to rock. */
function caves({rows, columns, share, random}: TerrainRequest): IsRock {
	let heights = Float32Array.from({length: rows * columns}, () => random.next());
	for (let round = 0; round < CAVE_SMOOTHING_ROUNDS; round++) {
		for (const step of [1, columns]) {
			heights = heights.map((height, at, all) => height + (all[at - step] ?? height) + (all[at + step] ?? height));
		}
	}

	const limit = heights.toSorted()[Math.floor((1 - share) * heights.length)] ?? Number.POSITIVE_INFINITY;
	return (row, column) => heights[row * columns + column] >= limit;
}

/** Returns 1 for each row (or each column) that is a wall between rooms. The walls are 5 to 14 cells apart. */
function wallLines(length: number, random: Random): Uint8Array {
	const isWall = new Uint8Array(length);
	for (let at = 4 + random.integer(10); at < length - 2; at += 5 + random.integer(10)) isWall[at] = 1;
	return isWall;
}

/** Picks one place for a door in each stretch of a wall, between the walls that cross it. */
function doorsAlong(crossings: Uint8Array, random: Random): Set<number> {
	const doors = new Set<number>();
	let start = 0;
	for (let at = 0; at <= crossings.length; at++) {
		if (crossings[at] === 0) continue;
		doors.add(start + random.integer(at - start));
		start = at + 1;
	}

	return doors;
}

function rooms(plot: TerrainRequest): IsRock {
	const wallRows = wallLines(plot.rows, plot.random);
	const wallColumns = wallLines(plot.columns, plot.random);
	const rowDoors = Array.from(wallRows, isWall => (isWall ? doorsAlong(wallColumns, plot.random) : undefined));
	const columnDoors = Array.from(wallColumns, isWall => (isWall ? doorsAlong(wallRows, plot.random) : undefined));
	const rubble = scatter(plot);
	return (row, column) => {
		if (!wallRows[row] && !wallColumns[column]) return rubble(row, column);
		return !rowDoors[row]?.has(column) && !columnDoors[column]?.has(row);
	};
}

function pillars({share, random}: TerrainRequest): IsRock {
	const spacing = Math.max(2, Math.round(Math.sqrt(1 / share)));
	const [down, across] = [random.integer(spacing), random.integer(spacing)];
	return (row, column) => share > 0 && row % spacing === down && column % spacing === across;
}

/** Lays a long winding corridor, which allows only two leaves, walled off from a smaller region that allows many. */
function decoy(plot: TerrainRequest): IsRock {
	const isWide = plot.columns >= plot.rows;
	const [length, breadth] = isWide ? [plot.columns, plot.rows] : [plot.rows, plot.columns];
	const wall = Math.floor(length * 0.75);
	const field = scatter(plot);
	return (row, column) => {
		const [along, across] = isWide ? [column, row] : [row, column];
		if (along >= wall) return along === wall || field(row, column);
		return along % 2 === 1 && across !== (along % 4 === 1 ? breadth - 1 : 0);
	};
}

export const terrains = {
	scattered: {description: 'rocks at random, as in the contest', rocks: 15, lay: scatter},
	open: {description: 'no rocks', rocks: 0, lay: scatter},
	sparse: {description: 'a few rocks at random', rocks: 3, lay: scatter},
	dense: {description: 'so many rocks that whole regions hang on one gate', rocks: 38, lay: scatter},
	caves: {description: 'rounded chambers and passages', rocks: 40, lay: caves},
	rooms: {description: 'walls with one-cell doors; rocks lie inside the rooms', rocks: 0, lay: rooms},
	pillars: {description: 'single rocks on a square grid', rocks: 6, lay: pillars},
	decoy: {description: 'the largest region is a corridor, the best a smaller field', rocks: 10, lay: decoy},
} satisfies Record<string, Terrain>;

export type GardenKind = keyof typeof terrains | 'mixed';

export type GenerateOptions = {
	rows: number;
	columns: number;
	/** The default is `scattered`. With `mixed`, the seed chooses the kind and the percentage of rocks. */
	kind?: GardenKind;
	/** The percentage of rocks. Each kind has its own default. */
	rocks?: number;
	seed?: number;
};

/** Successive seeds pick successive kinds. If `rocks` is not given, it is a random 1/2 to 4/3 of the kind's default. */
function mixedTerrain(seed: number, rocks?: number): Pick<GenerateOptions, 'kind' | 'rocks'> {
	const kinds = (Object.keys(terrains) as Array<keyof typeof terrains>).filter(kind => kind !== 'open' || !rocks);
	const kind = kinds.at(seed % kinds.length) as keyof typeof terrains;
	return {kind, rocks: rocks ?? terrains[kind].rocks * (0.5 + (5 / 6) * new Random(-seed).next())};
}

/** Lays out the rocks of a garden. Its k is 0, since only a solver can choose one. */
export function layGarden({rows, columns, kind = 'scattered', rocks, seed = 1}: GenerateOptions): Garden {
	if (kind === 'mixed') return layGarden({rows, columns, seed, ...mixedTerrain(seed, rocks)});
	if (!Object.hasOwn(terrains, kind)) {
		throw new InputError(`unknown kind "${kind}"; the kinds are ${Object.keys(terrains).join(', ')} and mixed`);
	}

	for (const [name, side] of Object.entries({rows, columns})) {
		if (Number.isInteger(side) && side >= 1 && side <= MAX_SIDE) continue;
		throw new InputError(`${name} is ${side}; expected a whole number from 1 to ${MAX_SIDE}`);
	}

	const percent = rocks ?? terrains[kind].rocks;
	if (!(percent >= 0 && percent <= 100)) throw new InputError(`rocks is ${percent}; expected 0 to 100`);
	if (kind === 'open' && percent > 0) throw new InputError('an open garden has no rocks; use the kind "scattered"');
	const isRock = terrains[kind].lay({rows, columns, share: percent / 100, random: new Random(seed)});
	return Garden.build(rows, columns, 0, isRock);
}

import {encode} from 'fast-png';
import {type Cell, LEAF, OPEN, ROCK} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';

/** A small garden is scaled up to about this many pixels on its longer side. */
const WANTED_SIDE = 1024;
const LARGEST_CELL = 48;

const Ink = {bush: 0, rock: 1, trunk: 2, leaf: 3, fault: 4, ground: 5};
const PALETTE = [
	[16, 48, 32],
	[112, 116, 128],
	[176, 120, 56],
	[216, 255, 128],
	[255, 64, 160],
	[226, 218, 196],
];

/** A PNG of a maze, with `faults` marked. An empty maze is drawn as its bare garden. */
export function drawPicture({garden, cells, size}: Maze, faults: Cell[] = []): Uint8Array {
	const closed = size === 0 ? Ink.ground : Ink.bush;
	const inks = cells.map(value =>
		value >= ROCK ? Ink.rock : value === LEAF ? Ink.leaf : value & OPEN ? Ink.trunk : closed,
	);
	for (const cell of faults) inks[cell] = Ink.fault;

	const scale = Math.min(LARGEST_CELL, Math.ceil(WANTED_SIDE / Math.max(garden.rows, garden.columns)));
	const [width, height] = [garden.columns * scale, garden.rows * scale];
	const data = new Uint8Array(width * height);
	for (let y = 0; y < height; y++) {
		const first = garden.cellAt(Math.floor(y / scale), 0);
		for (let x = 0; x < width; x++) data[y * width + x] = inks[first + Math.floor(x / scale)];
	}

	return encode({width, height, data, channels: 1, depth: 8, palette: PALETTE});
}

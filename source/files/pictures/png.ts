import {encode} from 'fast-png';
import type {ReadMaze} from '../../garden/parse-maze.js';
import {INKS} from '../../lenses/inks.js';
import type {Lens} from '../../lenses/lens.js';
import {Drawing} from './drawing.js';

const SIDE = 1024;

/** A PNG of every cell of a maze, with its fault marked. */
export function drawPng({maze, fault}: ReadMaze, lens: Lens, hasLegend: boolean): Uint8Array {
	const drawing = new Drawing(maze.garden, lens, {side: SIDE, lines: hasLegend ? 1 : 0});
	const {width, height, pixels} = drawing.draw(maze.cells, {faults: fault?.cells});
	return encode({width, height, data: pixels, channels: 1, depth: 8, palette: INKS.map(({rgb}) => rgb)});
}

import {encode} from 'fast-png';
import type {Cell} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {INKS} from '../../lenses/inks.js';
import type {Lens} from '../../lenses/lens.js';
import {Drawing} from './drawing.js';

const SIDE = 1024;

/** A PNG of every cell of a maze, with `faults` marked. */
export function drawPng(
	maze: Maze,
	lens: Lens,
	{faults, hasLegend}: {faults?: Cell[]; hasLegend: boolean},
): Uint8Array {
	const drawing = new Drawing(maze.garden, lens, {side: SIDE, lines: hasLegend ? 1 : 0});
	const {width, height, pixels} = drawing.draw(maze.cells, {faults});
	return encode({width, height, data: pixels, channels: 1, depth: 8, palette: INKS.map(({rgb}) => rgb)});
}

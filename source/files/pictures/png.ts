import {encode} from 'fast-png';
import {COLORS} from '../../drawing/colors.js';
import type {ParsedMaze} from '../../garden/parse-maze.js';
import type {Lens} from '../../lenses/lens.js';
import {MazeImageRenderer} from './renderer.js';

const SIDE = 1024;

/** A PNG of a whole maze, with at least one pixel per cell and with any tree error marked. */
export function drawPng({maze, treeError}: ParsedMaze, lens: Lens, hasLegend: boolean): Uint8Array {
	const renderer = new MazeImageRenderer(maze.garden, lens, {side: SIDE, lines: hasLegend ? 1 : 0});
	const {width, height, pixels} = renderer.draw(maze.cells, {errorCells: treeError?.cells});
	return encode({width, height, data: pixels, channels: 1, depth: 8, palette: COLORS});
}

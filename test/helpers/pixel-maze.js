// Reads a maze back from the pictures on a `PixelScreen`.
import {COLORS, OUTSIDE} from '../../source/drawing/colors.js';
import {formatMaze, parseGarden} from '../../source/index.js';
import {grown, MEADOW} from './gardens.js';
import {signOf} from './pictures.js';

const MAZE = formatMaze(grown(parseGarden(MEADOW), 'greedy'));
export const FILES = {'g.in': MEADOW, 'g.out': MAZE};
export const VIEW = 'view g.in g.out';

/** The viewport's characters, which begin inside the corner of its frame. */
export function paneOf(screen) {
	return {columns: screen.lines[0].indexOf('╮') - 1, rows: screen.lines.findIndex(line => line[0] === '╰') - 1};
}

export function isPaneCovered(screen) {
	const {columns, rows} = paneOf(screen);
	const covered = screen.covered.filter(([x, y]) => x > 0 && x <= columns && y > 0 && y <= rows);
	return rows > 0 && covered.length === columns * rows;
}

/** The pixels that the garden takes. They are found along the lines through the middle of the viewport. */
export function gardenIn(screen) {
	const [{columns, rows}, {width, height}] = [paneOf(screen), screen.font];
	const isGarden = color => color?.some((value, at) => Math.abs(value - COLORS[OUTSIDE][at]) > 2);
	const span = (first, count, colorAt) => {
		const inside = Array.from({length: count}, (_, at) => Math.floor(first) + at).filter(at => isGarden(colorAt(at)));
		return [inside[0], inside.at(-1) + 1 - inside[0]];
	};

	const [x, across] = span(width, columns * width, at => screen.colorAt(at, ((rows + 2) * height) >> 1));
	const [y, down] = span(height, rows * height, at => screen.colorAt(((columns + 2) * width) >> 1, at));
	return {x, y, across, down};
}

/** The cells that the top line says are in view, cut from a maze, and the same as the picture has them. */
function cellsOf(screen, maze) {
	const [, ...numbers] = /r(?:ows)? (\d+)-(\d+) +c(?:olumns)? (\d+)-(\d+).* (\d+)px/.exec(screen.lines[0]);
	const [top, bottom, left, right, side] = numbers.map(Number);
	const {x, y, across, down} = gardenIn(screen);
	// A view that does not begin at the garden's first cell is taken to end at its last.
	const corner = (start, length, first, last) => (first === 1 ? start : start + length - (last - first + 1) * side);
	const [fromX, fromY] = [corner(x, across, left, right), corner(y, down, top, bottom)];
	const wanted = maze
		.split('\n')
		.slice(top - 1, bottom)
		.map(line => [...line.slice(left - 1, right)]);
	const shown = wanted.map((line, row) =>
		line.map((sign, column) => {
			const [u, v] = [fromX + column * side + ((side - 1) >> 1), fromY + row * side + ((side - 1) >> 1)];
			return u < x || u >= x + across || v < y || v >= y + down ? sign : signOf(screen.colorAt(u, v));
		}),
	);
	return {wanted: wanted.join('\n'), shown: shown.join('\n'), side};
}

/** Waits until the picture shows just what a maze has there. Returns the side of a cell. */
export async function showsMaze(screen, maze = MAZE) {
	const look = () => screen.lines[0].includes('px') && isPaneCovered(screen) && cellsOf(screen, maze);
	return (await screen.shows(() => (cells => cells && cells.shown === cells.wanted && cells)(look()))).side;
}

export const hasNoPictures = screen => screen.covered.length === 0;

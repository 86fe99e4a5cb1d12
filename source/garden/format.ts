import {type Garden, OPEN, ROCK} from './garden.js';
import type {Maze} from './maze.js';

/** The text of a garden file. */
export function formatGarden(garden: Garden): string {
	return `${garden.rows} ${garden.columns} ${garden.k}\n${formatRows(garden, garden.cells, '.')}`;
}

/** The text of a maze file, as the contest wants it: the rows alone. */
export function formatMaze(maze: Maze): string {
	return formatRows(maze.garden, maze.cells, 'X');
}

function formatRows(garden: Garden, cells: Uint8Array, closed: string): string {
	const {rows, columns} = garden;
	const codes = new Uint8Array(256).fill('#'.charCodeAt(0));
	codes.fill(closed.charCodeAt(0), 0, OPEN).fill('.'.charCodeAt(0), OPEN, ROCK);
	const text = Buffer.alloc(rows * (columns + 1), '\n');
	for (let row = 0; row < rows; row++) {
		const from = garden.cellAt(row, 0);
		const to = row * (columns + 1);
		for (let column = 0; column < columns; column++) text[to + column] = codes[cells[from + column]];
	}

	return text.toString('latin1');
}

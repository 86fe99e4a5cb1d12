import {encode} from './bytes.js';
import type {Garden} from './garden.js';
import type {Maze} from './maze.js';

/** The text of a garden file. */
export function formatGarden(garden: Garden): string {
	return `${garden.rows} ${garden.columns} ${garden.k}\n${formatRows(garden, garden.cells, '.')}`;
}

/** The text of a maze file in the contest's format: the rows, with no header. */
export function formatMaze(maze: Maze): string {
	return formatRows(maze.garden, maze.cells, 'X');
}

function formatRows(garden: Garden, cells: Uint8Array, closed: string): string {
	const {rows, columns} = garden;
	const [bush, open, rock] = Buffer.from(`${closed}.#`);
	const codes = encode(cells, {bush, open, rock});
	const text = Buffer.alloc(rows * (columns + 1), '\n');
	for (let row = 0; row < rows; row++) {
		text.set(codes.subarray(garden.cellAt(row, 0), garden.cellAt(row, columns)), row * (columns + 1));
	}

	return text.toString('latin1');
}

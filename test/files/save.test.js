import {expect, test} from 'vitest';
import {saveMaze} from '../../source/files/save.js';
import {parseGarden, parseMaze} from '../../source/index.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE} from '../helpers/gardens.js';

const garden = parseGarden(EXAMPLE);

test.each([
	['has a cycle', maze => maze.open(garden.cellAt(0, 1))],
	['has lost a rock', maze => maze.cells.fill(0, garden.cellAt(0, 4), garden.cellAt(0, 4) + 1)],
])('a maze that %s is never written, even by force', (_, spoil) => {
	const folder = folderWith({'g.out': 'old'});
	const maze = parseMaze(garden, EXAMPLE_MAZE);
	spoil(maze);
	expect(() => saveMaze(folder.path('g.out'), maze, 'anything')).toThrow('refusing to write an invalid maze');
	expect(folder.read('g.out')).toBe('old');
});

import {expect} from 'vitest';
import {EXAMPLE, EXAMPLE_MAZE, lines} from './gardens.js';

/** The statement's example, and mazes for it that are named after their leaves or their fault. */
export const FILES = {
	'g.in': `A title\r\n${EXAMPLE}`,
	four: EXAMPLE_MAZE,
	two: lines('...X#', 'X#XX#', 'XXX#X', 'XXXX#'),
	cycle: lines('XXXX#', 'X#XX#', '..X#X', '..XX#'),
};

/** Runs one program on g.in, and gives its line of JSON with the exit code and stderr. */
export async function runOnce(folder, command, ...flags) {
	const {code, stdout, stderr} = await folder.call(['compare', 'g.in', '--solver', command, '--json', ...flags]);
	expect(stdout, stderr).not.toBe('');
	return {...JSON.parse(stdout), code, stderr};
}

export const WAITING = {interval: 50, timeout: 30_000};

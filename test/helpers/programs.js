import {expect} from 'vitest';
import {folderWith} from './folder.js';
import {EXAMPLE, EXAMPLE_MAZE, lines} from './gardens.js';
import {skipUnless} from './machine.js';

/** The statement's example, and mazes for it that are named after their leaves or their error. */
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

/** The folder has a cache of its own, so that each test compiles afresh. */
export function folderFor(tool, files, env = {}) {
	const folder = folderWith({...FILES, ...files}, {XDG_CACHE_HOME: folderWith().path(), ...env});
	// macOS has stand-ins of these names, which fail until its developer tools are installed.
	skipUnless(folder.shell(`${tool} --version`).code === 0, tool);
	return folder;
}

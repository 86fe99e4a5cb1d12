import {isFolderOrZip} from '../files/storage.js';
import {InputError} from '../garden/errors.js';
import {runApp} from './app.js';
import type {Flags} from './flags.js';
import {hasTerminal, hasTerminalBesideStdin} from './has-terminal.js';

export async function run([garden, maze]: string[], flags: Flags): Promise<number> {
	if (garden === '-' && maze === '-') throw new InputError('only one of the two files can be stdin');
	if (!(garden === '-' || maze === '-' ? hasTerminalBesideStdin() : hasTerminal())) {
		throw new InputError('view needs a terminal, and for "-" a pipe; without one, use check or render');
	}

	if (isFolderOrZip(garden) && !isFolderOrZip(maze)) {
		throw new InputError(`${maze}: expected a folder of mazes, since ${garden} is a folder`);
	}

	return runApp([garden], flags, maze);
}

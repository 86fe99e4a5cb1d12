import {InputError} from '../basics/errors.js';
import {isFolderOrZip} from '../files/storage.js';
import {runApp} from './setup/app.js';
import type {Flags} from './shell/flags.js';
import {hasTerminal, hasTerminalWithPipedStdin} from './shell/has-terminal.js';

export async function run(paths: string[], flags: Flags): Promise<number> {
	const [garden, ...mazes] = paths;
	if (paths.filter(file => file === '-').length > 1) throw new InputError('only one of the files can be stdin');
	if (!(paths.includes('-') ? hasTerminalWithPipedStdin() : hasTerminal())) {
		throw new InputError('view needs a terminal, and for "-" a pipe; without one, use check or render');
	}

	const lone = isFolderOrZip(garden) ? mazes.find(maze => !isFolderOrZip(maze)) : undefined;
	if (lone !== undefined) throw new InputError(`${lone}: expected a folder of mazes, since ${garden} is a folder`);
	return runApp([garden], flags, mazes);
}

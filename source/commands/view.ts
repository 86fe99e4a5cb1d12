import {InputError} from '../garden/errors.js';
import {runApp} from './app.js';
import type {Flags} from './flags.js';
import {hasTerminal} from './has-terminal.js';

export async function run([garden, maze]: string[], flags: Flags): Promise<number> {
	if (!hasTerminal() || garden === '-' || maze === '-') {
		throw new InputError('view needs a terminal and two files; without one, use check or render');
	}

	return runApp([garden], flags, maze);
}

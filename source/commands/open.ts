import {isStdout, statOf} from '../files/paths.js';
import {BUNDLED_GARDEN} from '../files/read.js';
import type {Flags} from './flags.js';
import {hasTerminal} from './has-terminal.js';
import {run as solve} from './solve.js';

/** Opens the app or, without a terminal or with a flag that only `solve` can serve, solves. */
export async function run(paths: string[], flags: Flags): Promise<number> {
	if (
		hasTerminal() &&
		!flags.json &&
		flags.zip === undefined &&
		!paths.includes('-') &&
		!isStdout(flags.output ?? '')
	) {
		return (await import('./app.js')).runApp(paths, flags);
	}

	const stdin = statOf('-');
	const unnamed = stdin?.isFile() || stdin?.isFIFO() ? '-' : BUNDLED_GARDEN;
	return solve(paths.length > 0 ? paths : [unnamed], flags);
}

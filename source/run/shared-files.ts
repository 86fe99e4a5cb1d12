// Programs without a folder of their own share the current one, so concurrent runs may mix up their mazes' files.
import {type FSWatcher, watch} from 'node:fs';
import {ifPossible} from '../basics/errors.js';
import {listed} from '../basics/words.js';
import {gridKindOf} from '../files/grid-kind.js';
import {statOf} from '../files/paths.js';
import {wasWrittenByUs} from '../files/write.js';
import {wordsOf} from './programs/command-words.js';

const MOST_NAMES = 100;

/** For each run, the file names that changed in the current folder while another run was also going. */
const runs = new Set<Set<string>>();
let watcher: FSWatcher | undefined;

/** Call this when a program starts in the current folder. Call the result at its end, to get any warning. */
export function watchForSharedFiles(command: string): () => string | undefined {
	const changed = new Set<string>();
	runs.add(changed);
	if (runs.size > 1) watcher ??= watchFolder();
	return () => {
		runs.delete(changed);
		if (runs.size === 0) {
			watcher?.close();
			watcher = undefined;
		}

		// Only gardens, mazes and deleted files that the command names matter. Sharing a log, say, does no harm.
		const named = new Set(wordsOf(command).map(({text}) => text));
		const shared = [...changed].filter(
			name => !wasWrittenByUs(name) && (statOf(name) ? gridKindOf(name) : named.has(name)),
		);
		if (shared.length === 0) return undefined;
		const remedy = `--writes ${shared.sort()[0]} gives each a folder of its own`;
		return `runs that went at the same time shared ${listed(shared, 'and')}, so their mazes may be mixed up; ${remedy}`;
	};
}

function watchFolder(): FSWatcher | undefined {
	const onChange = (_: string, name: string | null): void => {
		for (const changed of runs) if (name && runs.size > 1 && changed.size < MOST_NAMES) changed.add(name);
	};

	return ifPossible(() => watch('.', {persistent: false}, onChange).on('error', () => undefined));
}

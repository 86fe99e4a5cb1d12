import {readdirSync, readFileSync} from 'node:fs';
import {statOf} from '../../files/paths.js';
import {largestMazeFile} from '../../files/read.js';
import type {Garden} from '../../garden/garden.js';
import {readIfPossible} from '../../garden/parse-maze.js';

const MOST_FRESH_FILES = 30;

/** The mazes that have been written in the current folder since some time: for this garden, and for others. */
export function freshMazes(garden: Garden, since: number): {own: string[]; others: string[]} {
	const found = {own: [] as string[], others: [] as string[]};
	try {
		const fresh = readdirSync('.').filter(name => {
			const stats = statOf(`./${name}`);
			return stats?.isFile() && stats.ctimeMs >= since && stats.size <= largestMazeFile(garden);
		});
		for (const name of fresh.slice(0, MOST_FRESH_FILES)) {
			const bytes = readFileSync(name);
			if (!/^[.#X]*X[.#X]*\r?$/m.test(bytes.toString('latin1'))) continue;
			const read = readIfPossible(garden, bytes);
			found[read && read.fault?.kind !== 'changed rock' ? 'own' : 'others'].push(name);
		}
	} catch {
		// What has been found so far is still a clue.
	}

	return found;
}

import path from 'node:path';
import {escapePath, glob} from 'tinyglobby';
import {inNaturalOrder} from './storage.js';

/**
 * Expands `*` and `?` in a path as a POSIX shell would, but ignoring case. No other character is special. A path that
 * matches nothing is returned unchanged, to be reported as missing.
 */
export async function expandWildcards(file: string): Promise<string[]> {
	const {root} = path.parse(file);
	const names = file.slice(root.length).split(/[\\/]/);
	const firstWild = names.findIndex(name => /[*?]/.test(name));
	if (firstWild < 0) return [file];
	const folder = root + names.slice(0, firstWild).join(path.sep);
	const pattern = names
		.slice(firstWild)
		.map(name => name.replaceAll(/[^*?]+/g, escapePath).replaceAll(/\*+/g, '*'))
		.join('/');
	const matches = await glob(pattern, {
		cwd: path.resolve(folder),
		caseSensitiveMatch: false,
		expandDirectories: false,
		onlyFiles: false,
		onlyDirectories: pattern.endsWith('/'),
	});
	if (matches.length === 0) return [file];
	// No slash may follow a bare drive, as in D:*.in, which means the current folder of that drive.
	const start = firstWild === 0 ? root : folder + path.sep;
	return inNaturalOrder(matches).map(match => path.normalize(start + match.replace(/\/$/, '')));
}

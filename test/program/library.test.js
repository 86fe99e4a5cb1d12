import {execFileSync} from 'node:child_process';
import {mkdirSync, readFileSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import * as library from '../../distribution/index.js';
import {folderWith} from '../helpers/folder.js';
import {ROOT} from '../helpers/paths.js';

/** A project that depends on this package. */
function consumer(files) {
	const folder = folderWith({'package.json': '{"type": "module"}', ...files});
	mkdirSync(folder.path('node_modules'));
	symlinkSync(ROOT, folder.path('node_modules/nowruz-tui'));
	return (...args) => execFileSync(process.execPath, args, {cwd: folder.path(), encoding: 'utf8'});
}

test('the surface is what was promised', () => {
	expect(Object.keys(library).sort().join(' ')).toBe(
		'ParseError SolveError check formatGarden formatMaze generate parseGarden parseMaze repair score solve strategies',
	);
});

test('the example in the docs runs, type-checks and lets the process end', {tags: 'slow'}, () => {
	const [, code] = /```js\n(.*?)```/s.exec(readFileSync(path.join(ROOT, 'docs/library.md'), 'utf8'));
	const node = consumer({'main.js': code, 'typed.ts': code});
	expect(node('main.js')).toMatch(/valid: true/);
	expect(
		node(
			path.join(ROOT, 'node_modules/typescript/bin/tsc'),
			'--noEmit',
			'--strict',
			'--skipDefaultLibCheck',
			'--module',
			'nodenext',
			'typed.ts',
		),
	).toBe('');
});

test('the library imports no package at all, so no Ink', () => {
	const seen = new Set([path.join(ROOT, 'distribution/index.js')]);
	for (const file of seen) {
		for (const [, name] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)) {
			expect(name).toMatch(/^(\.|node:)/);
			if (name.startsWith('.')) seen.add(path.resolve(path.dirname(file), name));
		}
	}

	expect(seen.size).toBeGreaterThan(20);
});

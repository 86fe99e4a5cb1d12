import {existsSync, readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {ROOT} from './helpers/paths.js';

const LAYERS = ['commands', 'ui', 'run', 'files', 'system', 'drawing', 'lenses', 'solver', 'garden', 'basics'];
const PURE = ['drawing', 'lenses', 'solver', 'garden', 'basics'];

test.each(LAYERS)('%s imports only from the layers below it', layer => {
	const source = path.join(ROOT, 'source');
	const files = readdirSync(path.join(source, layer), {recursive: true}).filter(file => /\.tsx?$/.test(file));
	const allowed = [...LAYERS.slice(LAYERS.indexOf(layer)), ...(PURE.includes(layer) ? [] : ['a package'])];
	expect(files.length).toBeGreaterThan(0);
	for (const file of files.map(name => path.join(source, layer, name))) {
		for (const [, name] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)) {
			const target = name.startsWith('.')
				? path.relative(source, path.resolve(path.dirname(file), name)).split(path.sep)[0]
				: 'a package';
			expect(allowed, `${file} imports ${name}`).toContain(target);
		}
	}
});

test('no file imports itself, by any chain, not even for a type', () => {
	const done = new Set();
	const follow = (file, chain) => {
		expect(chain.slice(chain.indexOf(file) >>> 0).join(' > ')).toBe('');
		if (done.has(file)) return;
		for (const [, name] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)\.js'/g)) {
			const stem = path.resolve(path.dirname(file), name);
			follow(existsSync(`${stem}.ts`) ? `${stem}.ts` : `${stem}.tsx`, [...chain, file]);
		}

		done.add(file);
	};

	const source = path.join(ROOT, 'source');
	for (const name of readdirSync(source, {recursive: true}))
		if (/\.tsx?$/.test(name)) follow(path.join(source, name), []);
	expect(done.size).toBeGreaterThan(100);
});

test('only source/system asks which system this is', () => {
	const source = path.join(ROOT, 'source');
	const askers = readdirSync(source, {recursive: true}).filter(
		name =>
			/\.tsx?$/.test(name) && /process\.platform|os\.platform/.test(readFileSync(path.join(source, name), 'utf8')),
	);
	expect(askers).toEqual([path.join('system', 'system.ts')]);
});

import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {ROOT} from './helpers/paths.js';

const LAYERS = ['commands', 'ui', 'run', 'files', 'solver', 'garden'];
const PURE = ['solver', 'garden'];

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

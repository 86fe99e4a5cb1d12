// Lets Node.js import source/ as it is. Vitest's own loader turns every imported constant into a getter, which makes
// the solver's loops several times slower.
import {existsSync, readFileSync} from 'node:fs';
import {transform} from 'esbuild';

const isSource = url => /\.tsx?$/.test(url ?? '');

export function resolve(name, context, next) {
	if (!isSource(context.parentURL) || !name.startsWith('.')) return next(name, context);
	const typed = name.replace(/\.js$/, '.ts');
	return next(existsSync(new URL(typed, context.parentURL)) ? typed : `${typed}x`, context);
}

export async function load(url, context, next) {
	if (!isSource(url)) return next(url, context);
	const options = {loader: url.split('.').at(-1), jsx: 'automatic', sourcefile: url, sourcemap: 'inline'};
	const {code} = await transform(readFileSync(new URL(url), 'utf8'), options);
	return {format: 'module', source: code, shortCircuit: true};
}

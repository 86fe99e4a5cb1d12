// With `node --import ./scripts/load-source.js`, any Node.js from 20.19 on imports our TypeScript as it is. The tests
// use this too, since Vitest's own loader turns every imported constant into a getter, which slows the solver severalfold.
import {existsSync, readFileSync} from 'node:fs';
import module from 'node:module';
import {isMainThread} from 'node:worker_threads';
import {transformSync} from 'esbuild';

const ROOT = new URL('..', import.meta.url).href;

/** @param {string} url */
const isOurs = (url = '') => url.startsWith(ROOT) && /\.tsx?$/.test(url);

/**
 * TypeScript's imports name the file that would be compiled from the one that is meant.
 * @type {import('node:module').ResolveHook}
 */
export const resolve = (name, context, next) => {
	if (!isOurs(context.parentURL) || !name.startsWith('.')) return next(name, context);
	const typed = ['.ts', '.tsx'].map(extension => name.replace(/\.js$/, extension));
	return next(typed.find(each => existsSync(new URL(each, context.parentURL))) ?? name, context);
};

/** @type {import('node:module').LoadHook} */
export const load = (url, context, next) => {
	if (!isOurs(url)) return next(url, context);
	const {code} = transformSync(readFileSync(new URL(url), 'utf8'), {
		loader: url.endsWith('x') ? 'tsx' : 'ts',
		jsx: 'automatic',
		sourcefile: url,
		sourcemap: 'inline',
	});
	return {format: 'module', source: code, shortCircuit: true};
};

// Node.js 20 has only `register`, which loads this file again on a thread of its own. Node.js 26 warns of that.
if ('registerHooks' in module && typeof module.registerHooks === 'function') module.registerHooks({resolve, load});
else if (isMainThread) module.register(import.meta.url);

// Puts off or skips work of our libraries that would cost every start.
import {readFileSync} from 'node:fs';
import {relative, resolve, sep} from 'node:path';
import {fileURLToPath} from 'node:url';

/** @param {string} name */
const beside = name => fileURLToPath(new URL(name, import.meta.url));
const SOURCE = beside('../../source');
const STRING_WIDTH = beside('string-width.ts');

const PATCHES = [
	// Meow builds its tables of licence names as it loads.
	{
		filter: /meow.build.dependencies\.js$/,
		from: '= requireNormalize();',
		to: '= (...all) => requireNormalize()(...all);',
	},
	// Ink compares the styles of every two neighbouring cells, and most of ours are blank.
	{
		filter: /ansi-tokenize.build.diff\.js$/,
		from: 'function diffAnsiCodes(from, to) {',
		to: 'function diffAnsiCodes(from, to) { if (from.length + to.length === 0) return [];',
	},
	// Yoga would load Node.js's HTTP client, to fetch the WebAssembly that it holds as text.
	{filter: /yoga-wasm-base64-esm\.js$/, from: '"function"!=typeof fetch', to: 'true'},
];

/** @type {import('esbuild').Plugin} */
const lazyLibraries = {
	name: 'lazy libraries',
	setup(bundler) {
		const unused = new Set(PATCHES);
		for (const patch of PATCHES) {
			const {filter, from, to} = patch;
			bundler.onLoad({filter}, ({path}) => {
				const contents = readFileSync(path, 'utf8');
				if (contents.includes(from)) unused.delete(patch);
				return {contents: contents.replaceAll(from, to)};
			});
		}

		bundler.onEnd(() => ({
			errors: [...unused].map(({filter, from}) => ({text: `no file like ${filter} has ${from}`})),
		}));
		// A library that asks for an older version gets ours too, so text is wrapped by the widths that it is drawn with.
		bundler.onResolve({filter: /^string-width$/}, ({importer}) =>
			importer === STRING_WIDTH ? undefined : {path: STRING_WIDTH},
		);
		// Importing node:process reads every property of it, which opens stdin.
		bundler.onResolve({filter: /^node:process$/}, () => ({path: 'process', namespace: 'global'}));
		bundler.onLoad({filter: /./, namespace: 'global'}, () => ({contents: 'module.exports = process;'}));
	},
};

/**
 * esbuild makes a chunk for each set of lazy modules that share some code, and Node.js takes a millisecond to load each.
 * So every lazy module is made to import all that the command starts with, which then stays in one chunk.
 * @type {import('esbuild').Plugin}
 */
const fewChunks = {
	name: 'few chunks',
	setup(bundler) {
		bundler.onResolve({filter: /^\.\.?\//}, ({kind, path, resolveDir}) =>
			kind === 'dynamic-import' && resolveDir.startsWith(SOURCE)
				? {path: relative(SOURCE, resolve(resolveDir, path)).replaceAll(sep, '/'), namespace: 'lazy'}
				: undefined,
		);
		bundler.onLoad({filter: /./, namespace: 'lazy'}, ({path}) => ({
			contents: `import './commands/shell/main.js'; export * from ${JSON.stringify(`./${path}`)};`,
			resolveDir: SOURCE,
		}));
	},
};

/** @satisfies {import('esbuild').BuildOptions} */
export const quickStart = {
	plugins: [lazyLibraries, fewChunks],
	inject: [beside('segmenter.ts')],
	// V8 builds the pattern of every emoji as it reads the literal. This makes it a call, which may never be reached.
	supported: {'regexp-set-notation': false},
};

// Bundles the command with its libraries. Node.js takes half a second to load Ink's files one by one, and longer to
// load the command's than to solve a small garden. So ink, react and the rest are needed only to build, and an install
// fetches nothing. The library that the package exports is tsc's output, unbundled.
import {chmodSync, cpSync, readdirSync, readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {build} from 'esbuild';
import {quickStart} from './quick-start/options.js';

// Code that finds a file by its own URL works from here as from tsc's output: both are two folders below the root.
const OUTPUT = 'distribution/bin';
const WORKERS = ['solver', 'helper', 'bound', 'lens', 'probe'].map(name => `source/run/workers/${name}.ts`);

/** @satisfies {import('esbuild').BuildOptions} */
const options = {
	outdir: OUTPUT,
	entryNames: '[name]',
	bundle: true,
	format: 'esm',
	platform: 'node',
	target: 'node20',
	minifyWhitespace: true,
	// This writes constants into the hot loops, where a bundle's top-level variables would each be a load.
	minifySyntax: true,
	// React's development build leaks on every render.
	define: {'process.env.NODE_ENV': '"production"'},
	external: ['react-devtools-core', 'ws'],
	logLevel: 'warning',
};
await build({...options, entryPoints: WORKERS});
const {metafile} = await build({
	...options,
	...quickStart,
	entryPoints: ['source/cli.ts'],
	splitting: true,
	metafile: true,
	// Some libraries are CommonJS and require Node.js's own modules.
	banner: {
		js: "import {createRequire as requireFrom} from 'node:module'; const require = requireFrom(import.meta.url);",
	},
});
chmodSync(path.join(OUTPUT, 'cli.js'), 0o755);
cpSync('source/runtime', 'distribution/runtime', {recursive: true});

const packages = new Set(
	Object.keys(metafile.inputs).flatMap(file => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
);
const notices = [...packages].sort().map(folder => {
	const {name, version, license} = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
	const file = readdirSync(folder).find(entry => /^licen[cs]e/i.test(entry));
	return `${name} ${version} (${license})\n\n${file ? readFileSync(path.join(folder, file), 'utf8') : ''}`;
});
writeFileSync(path.join(OUTPUT, 'licenses.txt'), notices.join('\n\n'));

import {defineConfig} from 'vitest/config';

export default defineConfig({
	test: {
		// Most tests wait for another process, so more of them than cores can run at once.
		maxWorkers: 3,
		isolate: false,
		tags: [{name: 'slow', description: 'Run by `npm run test:slow`, and left out of `npm test`.'}],
		setupFiles: ['test/helpers/setup.js'],
		reporters: ['default', './test/helpers/skip-reporter.js'],
		// These only end a test that hangs. Speed is measured by the benchmark.
		testTimeout: 90_000,
		// Node.js loads the program's own files, built or not.
		server: {deps: {external: [/\/distribution\/.*\.js$/, /\/source\/.*\.tsx?$/]}},
		execArgv: ['--import', new URL('scripts/load-source.js', import.meta.url).href],
	},
});

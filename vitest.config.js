import {defineConfig} from 'vitest/config';

const project = (name, include, exclude = []) => ({extends: true, test: {name, include: [include], exclude}});

export default defineConfig({
	test: {
		// Most tests wait for another process, so more of them than cores can run at once.
		maxWorkers: 4,
		isolate: false,
		setupFiles: ['test/helpers/setup.js'],
		reporters: ['default', './test/helpers/skip-reporter.js'],
		// These only end a test that hangs. Speed is measured by the benchmark.
		testTimeout: 90_000,
		// Node.js loads the program's own files, built or not.
		server: {deps: {external: [/\/distribution\/.*\.js$/, /\/source\/.*\.tsx?$/]}},
		execArgv: ['--import', new URL('scripts/load-source.js', import.meta.url).href],
		projects: [
			project('unit', 'test/**/*.test.js', ['test/program/**', 'test/wine/**']),
			project('program', 'test/program/**/*.test.js'),
			project('wine', 'test/wine/**/*.test.js'),
		],
	},
});

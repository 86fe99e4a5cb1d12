import {defineConfig} from 'vitest/config';

const loader = new URL('test/helpers/source-loader.js', import.meta.url);

export default defineConfig({
	test: {
		// Most tests wait for another process, so more of them than cores can run at once.
		maxWorkers: 3,
		isolate: false,
		setupFiles: ['test/helpers/setup.js'],
		// These only end a test that hangs. Speed is measured by the benchmark.
		testTimeout: 90_000,
		// Node.js loads the program's own files, built or not.
		server: {deps: {external: [/\/distribution\/.*\.js$/, /\/source\/.*\.tsx?$/]}},
		execArgv: ['--import', `data:text/javascript,(await import('node:module')).register(${JSON.stringify(loader)})`],
		projects: [
			{extends: true, test: {name: 'unit', include: ['test/**/*.test.js'], exclude: ['test/program/**']}},
			{extends: true, test: {name: 'program', include: ['test/program/**/*.test.js']}},
		],
	},
});

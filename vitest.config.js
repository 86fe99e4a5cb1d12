import {defineConfig} from 'vitest/config';

export default defineConfig({
	test: {
		include: ['test/**/*.test.js'],
		// Most tests wait for another process, so more of them than cores can run at once.
		maxWorkers: 3,
		setupFiles: ['test/helpers/setup.js'],
		// These only end a test that hangs. Speed is measured by the benchmark.
		testTimeout: 90_000,
		// The tests run the built program, whose threads load the same files.
		server: {deps: {external: [/distribution/]}},
	},
});

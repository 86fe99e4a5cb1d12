// @ts-nocheck: a script imports this file, and tests have no types.

/**
 * What the program may inherit from whoever runs the tests. Their terminal's variables would change its colours, and
 * Node.js' own its speed: NODE_EXTRA_CA_CERTS alone adds 50 ms to every start.
 */
export const ENVIRONMENT = Object.fromEntries(
	Object.entries(process.env).filter(([name]) => /^(PATH|HOME|USER|TMPDIR|(DY)?LD_LIBRARY_PATH)$/.test(name)),
);

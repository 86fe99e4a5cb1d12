// @ts-nocheck: a script imports this file, and tests have no types.
import path from 'node:path';
import {ROOT} from './paths.js';

/**
 * What the program may inherit from whoever runs the tests. Their terminal's variables would change its colours, and
 * Node.js' own its speed: NODE_EXTRA_CA_CERTS alone adds 50 ms to every start.
 */
const INHERITED = /^(PATH|HOME|USER|TMPDIR|(DY)?LD_LIBRARY_PATH)$/;

export const ENVIRONMENT = {
	...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
	// Compiled programs are kept out of the home folder.
	XDG_CACHE_HOME: path.join(ROOT, 'node_modules/.cache'),
	// From version 22 on, Node.js then compiles the program once, and not for each test.
	NODE_COMPILE_CACHE: path.join(ROOT, 'node_modules/.cache/compiled'),
};

// Usage: npm run bench -- [SECTION...] [--peer COMMAND] [--other FOLDER]

import {availableParallelism, cpus} from 'node:os';
import {parseArgs} from 'node:util';
import {hasOfficial} from '../helpers/paths.js';
import * as app from './app.js';
import * as batches from './batches.js';
import {beside} from './beside.js';
import {pixels} from './pixels.js';
import {programs} from './programs.js';
import {serial} from './serial.js';
import * as solver from './solver.js';
import {watching} from './watching.js';

const sections = {...solver, serial, ...batches, programs, ...app, pixels, watching, beside};
const {values, positionals} = parseArgs({
	options: {peer: {type: 'string'}, other: {type: 'string'}},
	allowPositionals: true,
});
const unknown = positionals.find(name => !Object.hasOwn(sections, name));
if (unknown) {
	console.error(`unknown section "${unknown}"; the sections are ${Object.keys(sections).join(', ')}`);
	process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node.js ${process.versions.node}`);
if (!hasOfficial)
	console.log('The official gardens are absent (set NOWRUZ_GARDENS), so generated ones of their sizes stand in.');
for (const name of positionals.length > 0 ? positionals : ['contest']) await sections[name](values);

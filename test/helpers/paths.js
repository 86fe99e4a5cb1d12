// @ts-nocheck: a script imports this file, and tests have no types.
import {existsSync} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(ROOT, 'distribution/bin/cli.js');

/** The official gardens are not part of the project. Tests that need them skip where this folder is absent. */
export const OFFICIAL = process.env.NOWRUZ_GARDENS ?? path.join(ROOT, '../shared/ioi2017');
export const hasOfficial = existsSync(path.join(OFFICIAL, '01.in'));
export const OFFICIAL_NAMES = ['01', '02', '03', '04', '05', '06', '07', '08', '09', '10'];

export const official = name => path.join(OFFICIAL, `${name}.in`);
export const fixture = name => path.join(ROOT, 'fixtures', name);

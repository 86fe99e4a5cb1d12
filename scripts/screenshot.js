// Takes the readme's picture from the real program in a pseudo-terminal. Usage: npm run screenshot
import {writeFileSync} from 'node:fs';
import path from 'node:path';
import {ROOT} from '../test/helpers/paths.js';
import {pictureOf} from '../test/helpers/picture.js';
import {Screen} from '../test/helpers/screen.js';

const screen = new Screen(['--strategy', 'auto'], {columns: 116, rows: 30, cwd: ROOT});
await screen.shows(/strips, pass (1[5-9]|[2-9]\d).*within/s);
writeFileSync(path.join(ROOT, 'docs/screenshot.png'), pictureOf(screen));
await screen.kill();

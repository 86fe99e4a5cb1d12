// Runs the command, after building it if the install did not, as under --ignore-scripts.
import {existsSync} from 'node:fs';

const COMMAND = new URL('../distribution/bin/cli.js', import.meta.url);

if (!existsSync(COMMAND)) {
	process.stderr.write('nowruz-tui is not built yet; building it.\n');
	await import('./prepare.js');
}

await import(COMMAND.href);

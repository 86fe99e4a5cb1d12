// Builds the package when it is installed from source.
import {execSync} from 'node:child_process';
import {existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync} from 'node:fs';
import path from 'node:path';

/** @param {string} command */
const run = command => execSync(command, {stdio: ['ignore', 2, 2]});

// For a global install from a git URL, npm passes --global on to the install in its temporary clone. That installs no
// tools to build with, and puts a link to the clone, which is about to be deleted, where the package is meant to go.
if (process.env.npm_config_global === 'true' && path.basename(process.cwd()).startsWith('git-clone')) {
	const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
	const place = path.join(process.env.npm_config_global_prefix ?? '', modules, 'nowruz-tui');
	if (lstatSync(place, {throwIfNoEntry: false})?.isSymbolicLink() && realpathSync(place) === realpathSync('.')) {
		unlinkSync(place);
		mkdirSync(place);
	}
}

if (!existsSync('node_modules/assemblyscript')) run('npm ci --global=false --include=dev --ignore-scripts');
run('npm run build --global=false');

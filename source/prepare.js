// Builds the package when it is installed from source. For a global install from a git URL, npm passes --global on to
// the install in its temporary clone, which then gets no tools to build with; so this installs them first.
import {execSync} from 'node:child_process';
import {existsSync} from 'node:fs';

const run = command => execSync(command, {stdio: ['ignore', 2, 2]});
if (!existsSync('node_modules/assemblyscript')) run('npm ci --global=false --include=dev --ignore-scripts');
run('npm run build --global=false');

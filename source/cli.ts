#!/usr/bin/env node
import {exit} from './commands/shell/exit.js';
import {main} from './commands/shell/main.js';

// With stderr gone there is nobody to tell, and the work is still worth finishing.
process.stderr.on('error', () => undefined);

await exit(await main(process.argv.slice(2)));

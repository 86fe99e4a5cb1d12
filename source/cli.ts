#!/usr/bin/env node
import {exit} from './commands/shell/exit.js';
import {main} from './commands/shell/main.js';

// A closed stderr cannot be reported anywhere, and the command is still worth finishing.
process.stderr.on('error', () => undefined);

await exit(await main(process.argv.slice(2)));

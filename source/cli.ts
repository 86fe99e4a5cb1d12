#!/usr/bin/env node
import {parseArguments} from './commands/arguments.js';
import {commands} from './commands/commands.js';
import {exit} from './commands/exit.js';
import {reportError} from './commands/output.js';
import {ensureWorkingFolder} from './files/file-error.js';

// With stderr gone there is nobody to tell, and the work is still worth finishing.
process.stderr.on('error', () => undefined);

try {
	ensureWorkingFolder();
	const {command, inputs, flags} = await parseArguments(process.argv.slice(2));
	const {run} = await (flags.help || flags.version ? import('./commands/help.js') : commands[command].load());
	await exit(await run(inputs, flags, command));
} catch (error) {
	await exit(reportError(error));
}

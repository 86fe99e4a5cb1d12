#!/usr/bin/env node
import {parseArguments} from './commands/arguments.js';
import {commands} from './commands/commands.js';
import {exit, reportError, tolerateClosedOutput} from './commands/output.js';

tolerateClosedOutput();

try {
	const {command, inputs, flags} = parseArguments(process.argv.slice(2));
	const {run} = await (flags.help || flags.version ? import('./commands/help.js') : commands[command].load());
	await exit(await run(inputs, flags, command));
} catch (error) {
	await exit(reportError(error));
}

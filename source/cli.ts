#!/usr/bin/env node
import {parseArguments} from './commands/arguments.js';
import {commands} from './commands/commands.js';
import {exit, reportError, tolerateClosedOutput} from './commands/output.js';

// React reads this once, when it is first imported, and its development build leaks on every render.
process.env.NODE_ENV = 'production';
tolerateClosedOutput();

try {
	const {command, inputs, flags} = parseArguments(process.argv.slice(2));
	const {run} = await (flags.help || flags.version ? import('./commands/help.js') : commands[command].load());
	await exit(await run(inputs, flags, command));
} catch (error) {
	await exit(reportError(error));
}

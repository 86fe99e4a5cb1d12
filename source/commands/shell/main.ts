import {ensureWorkingFolder} from '../../files/file-error.js';
import {parseArguments} from './arguments.js';
import {commands} from './commands.js';
import {reportError} from './output.js';

export async function main(words: string[]): Promise<number> {
	try {
		ensureWorkingFolder();
		const {command, inputs, flags} = await parseArguments(words);
		const {run} = await (flags.help || flags.version ? import('../help.js') : commands[command].load());
		return await run(inputs, flags, command);
	} catch (error) {
		return reportError(error);
	}
}

import {system} from '../../../system/system.js';
import {allocateResources, releaseResources} from '../../processes.js';
import {BoundedLog} from '../log.js';
import {ProgramProcess} from '../program-process.js';

/** A program could not be made ready. `log` is what its compiler printed. */
export class BuildError extends Error {
	readonly log: string;
	/** What has failed is `--build`, which all the programs share. */
	isShared = false;

	constructor(message: string, log = '') {
		super(message);
		this.log = log;
	}
}

/** The command that runs a program, what its compiler printed, and a note for the user. */
export type BuildResult = {command: string; log: string; note?: string};

/** Runs a compiler or a build command in the current folder. `log` has its stderr, and any stdout that is not taken. */
export async function runTool(
	command: string,
	signal: AbortSignal,
	onStdout?: (chunk: Buffer) => void,
): Promise<{failure?: string; log: string}> {
	signal.throwIfAborted();
	const resources = allocateResources();
	const log = new BoundedLog();
	const toLog = (chunk: Buffer): void => log.push(chunk);
	const failure = await new Promise<string | undefined>(resolve => {
		const stop = (): void => tool.end();
		const onChange = (): void => {
			for (let chunk = tool.take(); chunk; chunk = tool.take()) (onStdout ?? toLog)(chunk);
			if (!tool.isOver) return;
			signal.removeEventListener('abort', stop);
			resolve(tool.failure);
		};

		const tool = new ProgramProcess({command, stdin: 'ignore', resources}, {onStderr: toLog, onChange});
		signal.addEventListener('abort', stop);
		onChange();
	});
	releaseResources(resources);
	signal.throwIfAborted();
	return {failure, log: log.text};
}

export function commandOf(words: string[]): string {
	return words.map(system.commandWord).join(' ');
}

/** The line of a compiler's output that says most: its first error, or else its last line. */
export function chiefLineOf(log: string): string {
	const lines = log.split(/\r?\n/).filter(line => line.trim() !== '');
	return (lines.find(line => /error:|undefined reference|cannot find/i.test(line)) ?? lines.at(-1) ?? '').trim();
}

import {system} from '../../../system/system.js';
import {allocateResources, releaseResources} from '../../processes.js';
import {BoundedLog} from '../log.js';
import {ProgramProcess} from '../program-process.js';

export class BuildError extends Error {
	readonly log: string;
	/** True if the failed step is `--build`, which all the programs share. */
	isShared = false;

	constructor(message: string, log = '') {
		super(message);
		this.log = log;
	}
}

/** `command` runs the built program, `log` is the compiler's output, and `note` is for the user. */
export type BuildResult = {command: string; log: string; note?: string};

/** Runs a compiler or build command in the current folder. `log` has stderr, and stdout unless `onStdout` is set. */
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

export function mainErrorLineOf(log: string): string {
	const lines = log.split(/\r?\n/).filter(line => line.trim() !== '');
	return (lines.find(line => /error:|undefined reference|cannot find/i.test(line)) ?? lines.at(-1) ?? '').trim();
}

import {firstBytesOf, statOf} from '../../../files/paths.js';
import {isFile, type Language, languageOf, wordsOf} from '../command-words.js';
import {removeUnused} from './cache.js';
import {compile} from './compile.js';
import {preparePython} from './python.js';
import type {BuildResult} from './tool.js';

/** A source file that a command names in place of a program, and the command's text on either side of it. */
export type SourceFile = {file: string; language: Language; before: string; after: string};

/** Finds a source file that a command runs as its program. The whole command is tried first, as a name with spaces. */
export function findSource(command: string): SourceFile | undefined {
	const whole = {text: command, start: 0, end: command.length, isProgram: true};
	for (const {text, start, end, isProgram} of [whole, ...wordsOf(command)]) {
		const language = languageOf(text);
		if (isProgram && language && isFile(text) && !runsByItself(text))
			return {file: text, language, before: command.slice(0, start), after: command.slice(end)};
	}

	return undefined;
}

/** Whether a file is executable and starts with a line such as `#!`. Some file systems make every file executable. */
function runsByItself(file: string): boolean {
	const isExecutable = ((statOf(file)?.mode ?? 0) & 0o111) !== 0;
	return isExecutable && /^(#!|\/\/+(usr\/)?bin\/)/.test(firstBytesOf(file));
}

/** Returns the command with the built program in place of the source file. */
export async function buildSource(source: SourceFile, signal: AbortSignal): Promise<BuildResult> {
	const {file, language, before, after} = source;
	removeUnused();
	const built = await (language === 'Python' ? preparePython(file, signal) : compile(file, language, signal));
	return {...built, command: before + built.command + after};
}

import {readFileSync} from 'node:fs';
import path from 'node:path';
import {listed} from '../../../basics/words.js';
import {digestOf} from '../../../files/digest.js';
import {firstBytesOf} from '../../../files/paths.js';
import {writeWhole} from '../../../files/write.js';
import {system} from '../../../system/system.js';
import {runtimeFile} from '../../runtime-file.js';
import {cached} from './cache.js';
import {BuildError, type BuildResult, commandOf, mainErrorLineOf, runTool} from './tool.js';

/** Checks a Python file's syntax, and returns a command that runs a snapshot of the file. */
export async function preparePython(file: string, signal: AbortSignal): Promise<BuildResult> {
	const pypy = /^#!.*?(\S*pypy[\d.]*)(\s|$)/.exec(firstBytesOf(file))?.[1];
	const text = readFileSync(file);
	for (const name of [...(pypy ? [pypy, 'pypy3'] : []), ...system.pythonNames]) {
		const printed: Buffer[] = [];
		const check = commandOf([name, runtimeFile('check_syntax.py'), file]);
		const {failure, log} = await runTool(check, signal, chunk => printed.push(chunk));
		const python = String(Buffer.concat(printed));
		if (!path.isAbsolute(python)) continue;
		const place = /, line \d+/.exec(log)?.[0].replace(',', ' in') ?? '';
		if (failure) throw new BuildError(`${file} has an error${place}: ${mainErrorLineOf(log)}`, log);
		const copy = cached(`${digestOf(text)}.py`);
		if (!copy.isThere) writeWhole(copy.file, text);
		const isFallback = pypy !== undefined && system.pythonNames.includes(name);
		const note = isFallback ? `${file} asks for PyPy, which is not installed, so ${name} runs it` : undefined;
		return {command: commandOf([python, runtimeFile('launch.py'), copy.file, path.resolve(file)]), log: '', note};
	}

	throw new BuildError(`${file} needs Python 3; install it as ${listed(system.pythonNames, 'or')}`);
}

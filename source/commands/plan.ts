import path from 'node:path';
import {outputPaths} from '../files/names.js';
import {isFolder, isSameFile, isStdout, statOf} from '../files/paths.js';
import {ensureFolder} from '../files/write.js';
import {InputError} from '../garden/errors.js';
import type {Flags} from './flags.js';
import {gardensIn} from './inputs.js';

/** Which gardens a command takes, and where each one's maze goes. */
export type Plan = {
	/** Several gardens or a folder were named. */
	isBatch: boolean;
	inputs: string[];
	outputs: string[];
	/** Every file that must not be written over. */
	sources: string[];
};

/** Outputs follow the inputs' names, unless `-o` names the one file. This makes the folder that `-o` names. */
export function planFiles(paths: string[], {output, from, zip, plugin = []}: Flags): Plan {
	const isBatch = paths.length > 1 || isFolder(paths[0]);
	const inputs = gardensIn(paths);
	if (from === '-' && inputs.includes('-')) throw new InputError('only one of the garden and --from can be stdin');
	if (isBatch && from !== undefined && !isFolder(from)) {
		throw new InputError(`${from}: for several gardens, --from takes the folder that holds their mazes`);
	}

	const namesFolder = output !== undefined && (isBatch || isFolder(output) || output.endsWith(path.sep));
	if (namesFolder && isStdout(output)) throw new InputError('for several gardens, -o takes a folder');
	if (namesFolder) ensureFolder(output);
	const outputs = output === undefined || namesFolder ? outputPaths(inputs, output) : [output];
	if (zip !== undefined && [...outputs, from ?? '-'].some(file => isSameFile(file, zip))) {
		throw new InputError(`${zip}: --zip needs a path of its own`);
	}

	return {isBatch, inputs, outputs, sources: [...inputs, ...plugin]};
}

/** The maze that `--from` gives an input: the file itself, or the input's own in a folder. */
export function startPaths({inputs}: Plan, {from}: Flags): Array<string | undefined> {
	if (from === undefined || !isFolder(from)) return inputs.map(() => from);
	return outputPaths(inputs, from).map(file => (statOf(file) ? file : undefined));
}

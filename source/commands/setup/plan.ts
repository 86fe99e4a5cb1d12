import {InputError} from '../../basics/errors.js';
import {listGardens} from '../../files/folders.js';
import {ensurePattern, outputNames, outputPaths} from '../../files/names.js';
import {leftOverNotes, type MazeMatch, pairMazes} from '../../files/pairing.js';
import {endsInSlash, identityOf, isFolder, isStdout} from '../../files/paths.js';
import {ProtectedFiles} from '../../files/protected-files.js';
import {readStart} from '../../files/read.js';
import {isArchive, isFolderOrZip} from '../../files/storage.js';
import {ensureFolder} from '../../files/write.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {Flags} from '../shell/flags.js';
import {userCodeFilesOf} from './programs.js';

export type InputsAndOutputs = {
	/** True if several gardens, a folder or a zip were named. */
	isBatch: boolean;
	inputs: string[];
	outputs: string[];
	/** The `--from` maze of each input. */
	starts: MazeMatch[];
	sources: ProtectedFiles;
	/** Messages about files that were skipped or matched no garden. */
	notes: string[];
};

/** Outputs are named after the inputs, unless `-o` names a single file. Creates the folder that `-o` names. */
export async function planFiles(paths: string[], flags: Flags): Promise<InputsAndOutputs> {
	const {output, from, zip, name} = flags;
	const isBatch = paths.length > 1 || isFolderOrZip(paths[0]);
	const {files: inputs, notes} = await listGardens(paths, name);
	ensurePattern(name, inputs.length);
	if (from === '-' && inputs.includes('-')) throw new InputError('only one of the garden and --from can be stdin');
	if (isBatch && from !== undefined && !isFolderOrZip(from)) {
		throw new InputError(`${from}: for several gardens, --from takes the folder that holds their mazes`);
	}

	const namesFolder =
		output !== undefined && (isBatch || name !== undefined || isFolder(output) || endsInSlash(output));
	if (namesFolder && isStdout(output))
		throw new InputError(`${isBatch ? 'for several gardens' : 'with --name'}, -o takes a folder`);
	if (namesFolder) ensureFolder(output);
	const outputs = output === undefined || namesFolder ? outputPaths(inputs, output, name) : [output];
	const taken = from === undefined || isArchive(from) ? outputs : [...outputs, from];
	if (zip !== undefined && taken.map(placeOf).includes(placeOf(zip)))
		throw new InputError(`${zip}: --zip needs a path of its own`);

	const starts = from === undefined ? [] : await mazesFor(inputs, from, name, notes);
	return {isBatch, inputs, outputs, starts, sources: new ProtectedFiles([...inputs, ...userCodeFilesOf(flags)]), notes};
}

function placeOf(file: string): string {
	return isStdout(file) ? '-' : identityOf(file);
}

/** Finds each garden's maze in `place`, a folder or zip, and notes unmatched files. Any other `place` is the maze. */
export async function mazesFor(
	inputs: string[],
	place: string,
	pattern: string | undefined,
	notes: string[],
): Promise<MazeMatch[]> {
	if (!isFolderOrZip(place)) return inputs.map(() => ({file: place, isOwn: true}));
	const names = outputNames(inputs, pattern);
	const namedGardens = inputs.map((garden, index) => ({garden, ownName: names[index]}));
	const pairing = await pairMazes(namedGardens, place);
	notes.push(...leftOverNotes(pairing));
	return pairing.pairs;
}

export async function mazeFor(input: string, place: string, pattern?: string): Promise<string> {
	const [pair] = await mazesFor([input], place, pattern, []);
	if (pair.file === undefined) throw new InputError(`${input}: ${pair.problem}`);
	return pair.file;
}

export type StartingMaze = {maze?: Maze; formatError?: string; warning?: string};

/** Reads a garden's starting maze. If the file was paired with the garden by a guess, an error is only a warning. */
export async function startFrom(pair: MazeMatch | undefined, input: string, garden: Garden): Promise<StartingMaze> {
	if (pair === undefined) return {};
	if (pair.file === undefined) return {warning: `${input} starts afresh: ${pair.problem}`};
	try {
		return await readStart(pair.file, garden);
	} catch (error) {
		if (pair.isOwn || !(error instanceof InputError)) throw error;
		return {warning: `${input} starts afresh: ${error.message}`};
	}
}

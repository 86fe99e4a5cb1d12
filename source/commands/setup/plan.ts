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
import {ownFilesOf} from './programs.js';

/** Which gardens a command takes, and where each one's maze goes. */
export type FilePlan = {
	/** Several gardens, a folder or a zip were named. */
	isBatch: boolean;
	inputs: string[];
	outputs: string[];
	/** What `--from` gives each input. */
	starts: MazeMatch[];
	sources: ProtectedFiles;
	/** What was skipped or left over. */
	notes: string[];
};

/** Outputs follow the inputs' names, unless `-o` names the one file. This makes the folder that `-o` names. */
export async function planFiles(paths: string[], flags: Flags): Promise<FilePlan> {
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
	return {isBatch, inputs, outputs, starts, sources: new ProtectedFiles([...inputs, ...ownFilesOf(flags)]), notes};
}

function placeOf(file: string): string {
	return isStdout(file) ? '-' : identityOf(file);
}

/** Each garden's maze at `place`: that file itself, or its pair in a folder or zip. Adds what is left over to `notes`. */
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

/** The one maze of a garden at `place`, which may be a folder or a zip. */
export async function mazeFor(input: string, place: string, pattern?: string): Promise<string> {
	const [pair] = await mazesFor([input], place, pattern, []);
	if (pair.file === undefined) throw new InputError(`${input}: ${pair.problem}`);
	return pair.file;
}

export type StartingMaze = {maze?: Maze; formatError?: string; warning?: string};

/** Reads the maze that a garden goes on from. A file that was only paired with it may be another's, and is no error. */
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

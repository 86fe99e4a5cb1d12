// Reads the gardens of the app, each with the mazes that it has on disk.
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {InputError, messageOf} from '../../basics/errors.js';
import {pauseAfter} from '../../basics/throttle.js';
import {nameOf} from '../../files/names.js';
import {leftOverNotes, type MazeMatch, pairMazes} from '../../files/pairing.js';
import {isStream, stampOf} from '../../files/paths.js';
import {readGarden, readMaze} from '../../files/read.js';
import {ensureWritable} from '../../files/write.js';
import {sizeNote} from '../../garden/parse-garden.js';
import type {Solver} from '../../run/solver.js';
import {ensureFits} from '../../solver/strategies.js';
import type {AppOptions} from '../../ui/app.js';
import {OpenGarden} from '../../ui/model/open-garden.js';
import type {Flags} from '../shell/flags.js';
import {type InputsAndOutputs, mazesFor, startFrom} from './plan.js';

/** How long `view` waits before rereading an unreadable maze, in case a solver is still writing it. */
const REREAD_DELAY_MS = 300;
/** The share of the time that may go into scanning an unchanged folder again. */
const RESCANNING = {duty: 1 / 20};

type LoadedGardens = Pick<AppOptions, 'openGardens' | 'notes' | 'folderScans'>;
type Pairer = (place: string) => Promise<MazeMatch[]>;
type Discovery = () => Promise<void>;

export async function loadOpenGardens(
	plan: InputsAndOutputs,
	flags: Flags,
	strategies: Solver[],
	viewed: string[],
): Promise<LoadedGardens> {
	const {inputs, outputs, isBatch, sources} = plan;
	const notes: Array<string | undefined> = [];
	const isViewing = viewed.length > 0;
	const found = isViewing ? [] : [await mazesAmongOutputs(plan)];
	for (const place of viewed) found.push(await mazesFor(inputs, place, flags.name, plan.notes));
	const folders = new Set(inputs.map(input => path.dirname(input)));
	const openGardens: LoadedGardens['openGardens'] = [];
	for (const [index, input] of inputs.entries()) {
		const name = input === '-' ? 'stdin' : folders.size === 1 ? nameOf(input) : input;
		try {
			const openGarden = new OpenGarden(await readGarden(input), name, outputs[index], input);
			notes.push(sizeNote(openGarden.garden));
			for (const strategy of isBatch ? [] : strategies) ensureFits(strategy, openGarden.garden);
			for (const pairs of found) if (pairs[index]) await addMaze(openGarden, pairs[index], plan, isViewing);
			notes.push(await addStart(openGarden, plan.starts[index], input));
			// `view` of several gardens does not load their output files, so the scoreboard shows only the viewed mazes.
			if (!isBatch || !isViewing) await openGarden.follow(outputs[index]);
			// An unwritable -o path is an error. An unwritable default is only a note, since the user may just watch.
			if (flags.output !== undefined) ensureWritable(outputs[index], sources);
			else if (!isViewing) notes.push(whyUnwritable(outputs[index], plan));
			openGardens.push(openGarden);
		} catch (error) {
			if (!isBatch) throw error;
			openGardens.push({kind: 'unreadable', name, error: messageOf(error)});
		}
	}

	const pairAgain = (place: string): Promise<MazeMatch[]> => mazesFor(inputs, place, flags.name, []);
	const folderScans = viewed.map((place, index) => discovery(place, found[index], openGardens, pairAgain));
	return {openGardens, notes: [...notes, ...plan.notes].flatMap(note => note ?? []), folderScans};
}

/** Returns a function that looks for new mazes in a viewed folder, until each garden has one with its output's name. */
function discovery(
	place: string,
	first: MazeMatch[],
	openGardens: LoadedGardens['openGardens'],
	pair: Pairer,
): Discovery {
	let last = {pairs: first, stamp: '', pauseUntil: 0};
	return async () => {
		const [stamp, start] = [stampOf(place), performance.now()];
		if (last.pairs.every(each => each.file !== undefined && each.isOwn)) return;
		// A new file may still be empty when it changes the folder's stamp, so scans repeat while a garden has no maze.
		if (stamp === last.stamp && (start < last.pauseUntil || last.pairs.every(({file}) => file))) return;
		const pairs = await pair(place).catch(() => last.pairs);
		for (const [index, {file}] of pairs.entries()) {
			const openGarden = openGardens[index];
			if (file && file !== last.pairs[index].file && openGarden.kind === 'garden')
				openGarden.mazeFiles.add(file).isViewed = true;
		}

		const end = performance.now();
		last = {pairs, stamp, pauseUntil: end + pauseAfter(end - start, RESCANNING)};
	};
}

/** With several gardens, finds each one's maze among the files already in its output folder, whatever their names. */
async function mazesAmongOutputs({isBatch, inputs, outputs, notes}: InputsAndOutputs): Promise<MazeMatch[]> {
	const pairs: MazeMatch[] = [];
	for (const folder of new Set(isBatch ? outputs.map(output => path.dirname(output)) : [])) {
		const indexes = [...inputs.keys()].filter(index => path.dirname(outputs[index]) === folder);
		const namedGardens = indexes.map(index => ({garden: inputs[index], ownName: path.basename(outputs[index])}));
		const pairing = await pairMazes(namedGardens, folder);
		notes.push(...leftOverNotes(pairing));
		for (const [place, index] of indexes.entries()) pairs[index] = pairing.pairs[place];
	}

	return pairs;
}

/** Adds a maze file, which may be invalid, to a garden. On a scoreboard, an unreadable one is not an error. */
async function addMaze(
	openGarden: OpenGarden,
	pair: MazeMatch,
	{isBatch, sources}: InputsAndOutputs,
	isViewed: boolean,
): Promise<void> {
	try {
		if (pair.file === undefined) {
			if (!isViewed && !pair.isAmbiguous) return;
			throw new InputError(pair.problem);
		}

		const piped = isStream(pair.file) ? await readMaze(pair.file, openGarden.garden) : undefined;
		const file = await openGarden.follow(pair.file, piped);
		file.isViewed = isViewed;
		// No save may replace a viewed file, except the garden's output, where a save improves the maze or asks first.
		if (isViewed && file !== openGarden.mazeFiles.output) sources.add(pair.file);
		if (!file.held && !isBatch) await sleep(REREAD_DELAY_MS).then(() => openGarden.poll());
		// Reading the file again throws the error that explains why it is unreadable.
		if (!file.held) await readMaze(pair.file, openGarden.garden);
	} catch (error) {
		if (!isBatch) throw error;
		openGarden.missing = messageOf(error);
	}
}

async function addStart(
	openGarden: OpenGarden,
	pair: MazeMatch | undefined,
	input: string,
): Promise<string | undefined> {
	const {maze, formatError, warning} = await startFrom(pair, input, openGarden.garden);
	if (maze && pair?.file !== undefined) await openGarden.follow(pair.file, {maze, formatError});
	openGarden.from = maze;
	return warning;
}

function whyUnwritable(output: string, {sources}: InputsAndOutputs): string | undefined {
	try {
		ensureWritable(output, sources);
		return undefined;
	} catch (error) {
		return `${messageOf(error)}. Saving will ask for another path`;
	}
}

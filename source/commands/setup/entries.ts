// Reads the gardens of the app, each with the mazes that it has on disk.
import path from 'node:path';
import {InputError, messageOf} from '../../basics/errors.js';
import {nameOf} from '../../files/names.js';
import {leftOverNotes, type Pair, pairMazes} from '../../files/pairing.js';
import {isSameFile} from '../../files/paths.js';
import {readGarden, readMaze} from '../../files/read.js';
import {whatIsAt} from '../../files/save.js';
import {ensureWritable} from '../../files/write.js';
import {sizeNote} from '../../garden/parse-garden.js';
import type {Entrant} from '../../run/catalog.js';
import {ensureFits} from '../../solver/strategies.js';
import type {Unreadable} from '../../ui/app.js';
import {GardenEntry} from '../../ui/work/entry.js';
import type {Flags} from '../shell/flags.js';
import {mazesFor, type Plan, startFrom} from './plan.js';

type Entries = {entries: Array<GardenEntry | Unreadable>; notes: string[]};

export async function loadEntries(plan: Plan, flags: Flags, strategies: Entrant[], viewed: string[]): Promise<Entries> {
	const {inputs, outputs, isBatch, sources} = plan;
	const notes: Array<string | undefined> = [];
	const isViewing = viewed.length > 0;
	const found = isViewing ? [] : [await mazesAmongOutputs(plan)];
	for (const place of viewed) found.push(await mazesFor(inputs, place, flags.name, plan.notes));
	const folders = new Set(inputs.map(input => path.dirname(input)));
	const entries: Entries['entries'] = [];
	for (const [index, input] of inputs.entries()) {
		const name = input === '-' ? 'stdin' : folders.size === 1 ? nameOf(input) : input;
		try {
			const entry = new GardenEntry(await readGarden(input), name, outputs[index]);
			notes.push(sizeNote(entry.garden));
			for (const strategy of isBatch ? [] : strategies) ensureFits(strategy, entry.garden);
			for (const pairs of found) if (pairs[index]) await addMaze(entry, pairs[index], plan, isViewing);
			notes.push(await addStart(entry, plan.starts[index], input));
			// A scoreboard that views mazes shows their scores, and no others.
			if (!isBatch || !isViewing) addOutput(entry);
			// A path that the user chose is refused at once. Otherwise they may only want to watch.
			if (flags.output !== undefined) ensureWritable(entry.output, sources);
			else if (!isViewing) notes.push(whyUnwritable(entry.output, plan));
			entries.push(entry);
		} catch (error) {
			if (!isBatch) throw error;
			entries.push({name, error: messageOf(error)});
		}
	}

	return {entries, notes: [...notes, ...plan.notes].flatMap(note => (note ? [note] : []))};
}

/** For a scoreboard, the mazes that lie where the outputs will go, under whatever names. */
async function mazesAmongOutputs({isBatch, inputs, outputs, notes}: Plan): Promise<Pair[]> {
	const pairs: Pair[] = [];
	for (const folder of new Set(isBatch ? outputs.map(output => path.dirname(output)) : [])) {
		const indexes = [...inputs.keys()].filter(index => path.dirname(outputs[index]) === folder);
		const seekers = indexes.map(index => ({garden: inputs[index], ownName: path.basename(outputs[index])}));
		const pairing = await pairMazes(seekers, folder);
		notes.push(...leftOverNotes(pairing));
		for (const [place, index] of indexes.entries()) pairs[index] = pairing.pairs[place];
	}

	return pairs;
}

/** Lists a maze that may be anyone's, and invalid. On a scoreboard, one that cannot be read is no error. */
async function addMaze(entry: GardenEntry, pair: Pair, {isBatch, sources}: Plan, isViewed: boolean): Promise<void> {
	let isValid = false;
	try {
		if (pair.file === undefined) {
			if (!isViewed && !pair.isAmbiguous) return;
			throw new InputError(pair.problem);
		}

		const read = await readMaze(pair.file, entry.garden);
		const attempt = entry.addFile(pair.file, read);
		if (isViewed || read.fault || read.flaw) entry.featured.push(attempt);
		isValid = !read.fault;
	} catch (error) {
		if (!isBatch) throw error;
		entry.problem = messageOf(error);
	} finally {
		// A valid maze may be its garden's output too, since a save leaves it no worse.
		const mayBeReplaced = pair.file === undefined || (isValid && isSameFile(pair.file, entry.output));
		if (isViewed && !mayBeReplaced) sources.add(pair.file);
	}
}

async function addStart(entry: GardenEntry, pair: Pair | undefined, input: string): Promise<string | undefined> {
	const {maze, flaw, warning} = await startFrom(pair, input, entry.garden);
	if (maze && pair?.file !== undefined) entry.from = entry.addFile(pair.file, {maze, flaw}).maze;
	return warning;
}

function addOutput(entry: GardenEntry): void {
	const there = entry.fileAt(entry.output) ? 'nothing' : whatIsAt(entry.output, entry.garden);
	if (typeof there === 'object') entry.addFile(entry.output, there);
}

function whyUnwritable(output: string, {sources}: Plan): string | undefined {
	try {
		ensureWritable(output, sources);
		return undefined;
	} catch (error) {
		return `${messageOf(error)}. Saving will ask for another path`;
	}
}

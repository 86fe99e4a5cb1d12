import {availableParallelism} from 'node:os';
import path from 'node:path';
import {isFolder, isSameFile} from '../files/paths.js';
import {BUNDLED_GARDEN, readGarden, readMaze, readStart} from '../files/read.js';
import {whatIsAt} from '../files/save.js';
import {ensureWritable} from '../files/write.js';
import {InputError, messageOf} from '../garden/errors.js';
import {sizeNote} from '../garden/parse-garden.js';
import {loadCatalog} from '../run/catalog.js';
import {ensureFits, findStrategy} from '../solver/strategies.js';
import type {Unreadable} from '../ui/state/app.js';
import {Attempt} from '../ui/state/attempt.js';
import {GardenEntry} from '../ui/state/garden-entry.js';
import {chooseTheme} from '../ui/theme.js';
import type {Flags} from './flags.js';
import {warn} from './output.js';
import {planFiles, startPaths} from './plan.js';

/** Reads everything that the app needs, so that a mistake is told on the shell's screen, and then opens it. */
export async function runApp(paths: string[], flags: Flags, viewed?: string): Promise<number> {
	if (viewed !== undefined && isFolder(paths[0]))
		throw new InputError(`${paths[0]}: view takes one garden, not a folder`);
	const catalog = await loadCatalog(flags.plugin ?? []);
	const strategy = flags.strategy === undefined ? undefined : findStrategy(flags.strategy, catalog);
	const plan =
		paths.length > 0 ? planFiles(paths, flags) : planFiles([BUNDLED_GARDEN], {...flags, output: flags.output ?? '.'});
	const sources = viewed === undefined ? plan.sources : [...plan.sources, viewed];
	const starts = startPaths(plan, flags);
	const folders = new Set(plan.inputs.map(input => path.dirname(input)));
	const notes: string[] = [];

	const entries: Array<GardenEntry | Unreadable> = [];
	for (const [index, input] of plan.inputs.entries()) {
		const name = folders.size === 1 ? path.basename(input) : input;
		try {
			const entry = new GardenEntry(await readGarden(input), name, plan.outputs[index]);
			notes.push(...(await furnish(entry, starts[index], viewed)));
			if (strategy && !plan.isBatch) ensureFits(strategy, entry.garden);
			// A path that the user chose is refused at once. Otherwise they may only want to watch.
			if (flags.output !== undefined) ensureWritable(entry.output, sources);
			else if (viewed === undefined) notes.push(...warningsFor(entry.output, sources));
			entries.push(entry);
		} catch (error) {
			if (!plan.isBatch) throw error;
			entries.push({name, error: messageOf(error)});
		}
	}

	const theme = chooseTheme(process.env, Boolean(flags.ascii));
	// Ink is always to write 256 colours, whatever CI or TERM say; the theme holds only those that the terminal has.
	process.env.FORCE_COLOR = '2';
	const {launch} = await import('../ui/launch.js');
	const {seed = 1, threads = availableParallelism(), time: seconds, steps, force = false} = flags;
	const options = {
		entries,
		hasScoreboard: plan.isBatch,
		catalog,
		strategy,
		seed,
		threads,
		limits: {seconds, steps},
		sources,
		force,
		notes,
	};
	const farewell = await launch(options, theme);
	for (const note of farewell.notes) warn(note);
	return farewell.code;
}

/** Gives an entry the mazes that are on disk: the one to view, the one to go on from, and its output. Returns any notes. */
async function furnish(entry: GardenEntry, start: string | undefined, viewed: string | undefined): Promise<string[]> {
	const {garden, output} = entry;
	const notes = [sizeNote(garden)];
	if (viewed !== undefined) {
		const {maze, fault, warning} = await readMaze(viewed, garden);
		entry.shown = Attempt.fromFile(path.basename(viewed), maze, fault);
		entry.add(entry.shown);
		notes.push(warning);
	}

	if (start !== undefined) {
		const {maze, warning} = await readStart(start, garden);
		entry.from = maze;
		entry.add(Attempt.fromFile(path.basename(start), maze));
		notes.push(warning);
	}

	const isListed = [viewed, start].some(file => file !== undefined && isSameFile(file, output));
	const saved = isListed ? 'nothing' : whatIsAt(output, garden);
	if (typeof saved === 'object') entry.add(Attempt.fromFile(path.basename(output), saved.maze));
	entry.savedLeaves = entry.bestLeaves;
	return notes.flatMap(note => (note ? [`Note: ${note}.`] : []));
}

function warningsFor(output: string, sources: string[]): string[] {
	try {
		ensureWritable(output, sources);
		return [];
	} catch (error) {
		return [`${messageOf(error)}. Saving will ask for another path.`];
	}
}

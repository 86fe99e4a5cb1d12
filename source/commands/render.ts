import {InputError} from '../basics/errors.js';
import {isStream, statOf} from '../files/paths.js';
import {drawGif, MOST_GIF_FRAMES} from '../files/pictures/gif.js';
import {drawPng} from '../files/pictures/png.js';
import {ProtectedFiles} from '../files/protected-files.js';
import {type MazeFile, readMaze, readStart} from '../files/read.js';
import {ensureWritable, writeWhole} from '../files/write.js';
import type {Garden} from '../garden/garden.js';
import {Maze} from '../garden/maze.js';
import {findLens} from '../lenses/lenses.js';
import {type Entrant, loadCatalog} from '../run/catalog.js';
import {usableCores} from '../run/cores.js';
import {Interruption} from '../run/interruption.js';
import {Lane} from '../run/lane.js';
import {Recording} from '../run/recording.js';
import {limitsFor} from '../run/run.js';
import {ensureFits} from '../solver/strategies.js';
import {chooseEntrant} from './setup/entrant.js';
import {loadGarden} from './setup/inputs.js';
import {mazeFor} from './setup/plan.js';
import type {Flags} from './shell/flags.js';
import {Exit, warn} from './shell/output.js';

export async function run(inputs: string[], flags: Flags): Promise<number> {
	const {output, force, plugin = []} = flags;
	if (output === undefined) throw new InputError('render needs -o FILE.png or -o FILE.gif');
	const lens = findLens(flags.lens);
	const [gardenPath, mazePlace] = inputs;
	const mazePath = mazePlace === undefined ? undefined : await mazeFor(gardenPath, mazePlace);
	ensureWritable(output, new ProtectedFiles([...inputs, mazePath ?? gardenPath, ...plugin]));
	if (!force && !/\.(png|gif)$/i.test(output) && !isStream(output) && statOf(output)?.size) {
		throw new InputError(`${output}: it exists and is not a picture; choose another path, or --force replaces it`);
	}

	const isAnimated = /\.gif$/i.test(output);
	const hasRun =
		isAnimated ||
		[flags.strategy, flags.solver, flags.plugin].some(names => names?.length) ||
		(flags.time ?? flags.steps) !== undefined;
	const garden = await loadGarden(gardenPath);
	const read = mazePath === undefined ? undefined : await (hasRun ? readStart : readMaze)(mazePath, garden);
	if (read?.warning) warn(`warning: ${read.warning}`);
	if (read?.fault) warn(`warning: ${mazePath} is invalid, and the picture marks where: ${read.fault.reason}`);
	const entrant = hasRun ? chooseEntrant(await loadCatalog(flags), flags) : undefined;
	const made = entrant && (await record(entrant, garden, read, flags));
	const maze = made?.maze ?? read?.maze ?? new Maze(garden);
	writeWhole(
		output,
		entrant && made && isAnimated
			? await drawGif(garden, made.recording.film(MOST_GIF_FRAMES, maze), lens, entrant.name)
			: drawPng(maze, lens, {faults: read?.fault?.cells, hasLegend: flags.lens !== undefined}),
	);
	return made?.code ?? Exit.done;
}

/** Runs a strategy as `solve` would, from the maze that was named if there is one. */
async function record(
	entrant: Entrant,
	garden: Garden,
	start: MazeFile | undefined,
	flags: Flags,
): Promise<{maze: Maze; recording: Recording; code: number}> {
	const {seed = 1, threads = usableCores(), time: seconds, steps} = flags;
	ensureFits(entrant, garden);
	const recording = new Recording();
	const interruption = new Interruption();
	const request = {
		garden,
		from: start?.maze,
		isResumed: true,
		seed,
		limits: limitsFor(garden, {seconds, steps}),
		isRecorded: true,
	};
	const run = new Lane(threads, true).start(entrant, request, {onFrames: frames => recording.add(frames)});
	const ending = await interruption.guard(run.ended, () => run.send({type: 'stop'}));
	for (const note of run.status.notes) warn(`note: ${note}`);
	if (ending.reason === 'failed') warn(ending.error);
	return {
		maze: run.best(),
		recording,
		code: interruption.exitCode ?? (ending.reason === 'failed' ? Exit.invalid : Exit.done),
	};
}

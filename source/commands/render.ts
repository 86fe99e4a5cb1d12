import {InputError} from '../basics/errors.js';
import {fileNameOf} from '../files/names.js';
import {isStream, statOf} from '../files/paths.js';
import {ensureNamedAs} from '../files/pictures/formats.js';
import {drawGif, MOST_GIF_FRAMES} from '../files/pictures/gif.js';
import {drawPng} from '../files/pictures/png.js';
import {ProtectedFiles} from '../files/protected-files.js';
import {readMaze, readStart} from '../files/read.js';
import {ensureWritable, writeOutput} from '../files/write.js';
import {Maze} from '../garden/maze.js';
import {findLens} from '../lenses/lenses.js';
import {Attempt} from '../run/attempt.js';
import {loadCatalog} from '../run/catalog.js';
import {usableCores} from '../run/cores.js';
import {Interruption} from '../run/interruption.js';
import {Lane} from '../run/lane.js';
import {limitsFor} from '../run/run.js';
import {ensureFits} from '../solver/strategies.js';
import {chooseEntrant} from './setup/entrant.js';
import {loadGarden} from './setup/inputs.js';
import {mazeFor} from './setup/plan.js';
import {buildPrograms, ownFilesOf} from './setup/programs.js';
import type {Flags} from './shell/flags.js';
import {Exit, warn, warnOfNotes} from './shell/output.js';

export async function run(inputs: string[], flags: Flags): Promise<number> {
	const {output, force} = flags;
	if (output === undefined) throw new InputError('render needs -o FILE.png or -o FILE.gif');
	ensureNamedAs(output, ['png', 'gif']);
	const lens = findLens(flags.lens);
	const [gardenPath, mazePlace] = inputs;
	const mazePath = mazePlace === undefined ? undefined : await mazeFor(gardenPath, mazePlace);
	ensureWritable(output, new ProtectedFiles([...inputs, mazePath ?? gardenPath, ...ownFilesOf(flags)]));
	if (!force && !/\.(png|gif)$/i.test(output) && !isStream(output) && statOf(output)?.size) {
		throw new InputError(`${output}: it exists and is not a picture; choose another path, or --force replaces it`);
	}

	const isAnimated = /\.gif$/i.test(output);
	const hasLegend = flags.lens !== undefined;
	const hasRun =
		isAnimated ||
		[flags.strategy, flags.solver, flags.plugin].some(names => names?.length) ||
		(flags.time ?? flags.steps) !== undefined;
	const garden = await loadGarden(gardenPath);
	const read = mazePath === undefined ? undefined : await (hasRun ? readStart : readMaze)(mazePath, garden);
	if (read?.warning) warn(`warning: ${read.warning}`);
	if (read?.fault) warn(`warning: ${mazePath} is invalid, and the picture marks where: ${read.fault.reason}`);
	if (!hasRun) {
		await writeOutput(output, drawPng(read ?? {maze: new Maze(garden)}, lens, hasLegend));
		return Exit.done;
	}

	const entrant = chooseEntrant(await loadCatalog(flags), flags);
	ensureFits(entrant, garden);
	await buildPrograms([entrant]);
	const {seed = 1, threads = usableCores(), time: seconds, steps} = flags;
	const limits = limitsFor(garden, {seconds, steps});
	const request = {
		garden,
		gardenName: fileNameOf(gardenPath),
		from: read?.maze,
		isResumed: true,
		seed,
		limits,
		isRecorded: true,
	};
	const attempt = new Attempt(new Lane(threads, true), entrant, request);
	const interruption = new Interruption();
	const maze = await attempt.finish(interruption);
	warnOfNotes(attempt.status.notes);
	if (attempt.failure) warn(attempt.failure.error);
	const isFruitless = !maze || (attempt.failure && maze.leaves === read?.maze.leaves);
	if (isFruitless) warn(`the run found no maze to draw, so ${output} was not written`);
	else if (!isAnimated) await writeOutput(output, drawPng({maze}, lens, hasLegend));
	else
		await writeOutput(output, await drawGif(garden, attempt.recording.film(MOST_GIF_FRAMES, maze), lens, entrant.name));
	return interruption.exitCode ?? (attempt.failure ? Exit.invalid : Exit.done);
}

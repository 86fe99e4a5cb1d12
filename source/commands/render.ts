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
import {loadCatalog} from '../run/catalog.js';
import {usableCores} from '../run/cores.js';
import {InterruptHandler} from '../run/interrupt-handler.js';
import {limitsFor} from '../run/run.js';
import {SolverRun} from '../run/solver-run.js';
import {WorkerSlot} from '../run/worker-slot.js';
import {ensureFits} from '../solver/strategies.js';
import {loadGarden} from './setup/inputs.js';
import {mazeFor} from './setup/plan.js';
import {buildPrograms, userCodeFilesOf} from './setup/programs.js';
import {chooseSolver} from './setup/solver.js';
import type {Flags} from './shell/flags.js';
import {Exit, printNotes, warn} from './shell/output.js';

export async function run(inputs: string[], flags: Flags): Promise<number> {
	const {output, force} = flags;
	if (output === undefined) throw new InputError('render needs -o FILE.png or -o FILE.gif');
	ensureNamedAs(output, ['png', 'gif']);
	const lens = findLens(flags.lens);
	const [gardenPath, mazePlace] = inputs;
	const mazePath = mazePlace === undefined ? undefined : await mazeFor(gardenPath, mazePlace);
	ensureWritable(output, new ProtectedFiles([...inputs, mazePath ?? gardenPath, ...userCodeFilesOf(flags)]));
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
	if (read?.treeError) warn(`warning: ${mazePath} is invalid, and the picture marks where: ${read.treeError.reason}`);
	if (!hasRun) {
		await writeOutput(output, drawPng(read ?? {maze: new Maze(garden)}, lens, hasLegend));
		return Exit.done;
	}

	const solver = chooseSolver(await loadCatalog(flags), flags);
	ensureFits(solver, garden);
	await buildPrograms([solver]);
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
	const solverRun = new SolverRun(new WorkerSlot(threads, true), solver, request);
	const interrupts = new InterruptHandler();
	const maze = await solverRun.finish(interrupts);
	printNotes(solverRun.status.notes);
	if (solverRun.failure) warn(solverRun.failure.error);
	const foundNothing = !maze || (solverRun.failure && maze.leaves === read?.maze.leaves);
	if (foundNothing) warn(`the run found no maze to draw, so ${output} was not written`);
	else if (!isAnimated) await writeOutput(output, drawPng({maze}, lens, hasLegend));
	else
		await writeOutput(
			output,
			await drawGif(garden, solverRun.recording.gifFrames(MOST_GIF_FRAMES, maze), lens, solver.name),
		);
	return interrupts.exitCode ?? (solverRun.failure ? Exit.invalid : Exit.done);
}

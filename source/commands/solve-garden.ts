import {isStream} from '../files/paths.js';
import {saveMaze} from '../files/save.js';
import {messageOf} from '../garden/errors.js';
import type {Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import {BoundRun} from '../run/bound-run.js';
import type {Entrant} from '../run/catalog.js';
import type {Interruption} from '../run/interruption.js';
import {LocalRun} from '../run/local-run.js';
import {type Ending, limitsFor, type Run, type RunListener, type Status} from '../run/run.js';
import {SharedMazes} from '../run/shared-mazes.js';
import {ThreadRun} from '../run/thread-run.js';
import {findStrategy, strategies} from '../solver/strategies.js';
import {threadsFor} from '../solver/strips/pass.js';
import type {Flags} from './flags.js';
import {warn} from './output.js';

const AUTOSAVE_MS = 10_000;
/** What is held back from a time limit for checking and writing the maze. */
const FINISHING_SECONDS = 0.02;
const FINISHING_SECONDS_PER_CELL = 80e-9;

export type Task = {
	garden: Garden;
	entrant: Entrant;
	threads: number;
	/** Where the best maze is saved every ten seconds. The caller saves the last. */
	output?: string;
	from?: Maze;
	/** When the task's time began, by `performance.now()`. */
	startedAt: number;
	/** Other gardens are being solved meanwhile, so this one needs a thread of its own. */
	hasCompany: boolean;
	onStatus(status: Status): void;
};

export type Result = {maze: Maze; ending: Ending; bound?: number};

/** Runs a strategy with no UI, and the bound beside it if the flags ask for it or a thread is spare. */
export async function solveGarden(task: Task, flags: Flags, interruption: Interruption): Promise<Result> {
	const {garden, entrant, threads, output, from} = task;
	const spent =
		(performance.now() - task.startedAt) / 1000 + FINISHING_SECONDS + FINISHING_SECONDS_PER_CELL * garden.cells.length;
	const seconds = flags.time && Math.max(flags.time - spent, flags.time / 4);
	const settings = {seed: flags.seed ?? 1, threads, limits: limitsFor(garden, {seconds, steps: flags.steps})};
	const listener: RunListener = {onStatus: task.onStatus, onPrint: line => warn(`${entrant.name} printed: ${line}`)};
	const run: Run =
		entrant.url || task.hasCompany
			? new ThreadRun(entrant, {...settings, garden, from}, listener)
			: new LocalRun(findStrategy(entrant.name, strategies), SharedMazes.create(garden, from), settings, listener);
	// A garden too small to share leaves a thread free, whose bound may prove the maze optimal before the time is up.
	const hasSpareThread = seconds !== undefined && threads > 1 && threadsFor(garden.area, threads) === 1;
	const bound =
		flags.bound || hasSpareThread
			? new BoundRun(garden, {threads: 1, seconds}, leaves => run.send({type: 'bound', leaves}))
			: undefined;

	const autosave = output && !isStream(output) ? keepSaving(run, output, Boolean(flags.force)) : undefined;
	const ending = await interruption.guard(run.ended, () => run.send({type: 'stop'}));
	clearInterval(autosave);
	const maze = run.best();
	if (!flags.bound || ending.reason === 'optimal' || ending.reason === 'failed') bound?.stop();
	if (!flags.bound || !bound) return {maze, ending};
	await interruption.guard(bound.ended, () => bound.stop());
	return {maze, ending, bound: ending.reason === 'optimal' ? maze.leaves : bound.value};
}

function keepSaving(run: Run, output: string, force: boolean): NodeJS.Timeout {
	let savedLeaves = 0;
	return setInterval(() => {
		const maze = run.best();
		if (maze.leaves <= savedLeaves) return;
		try {
			saveMaze(output, maze, force);
			savedLeaves = maze.leaves;
		} catch (error) {
			warn(`${messageOf(error)}; will try again`);
		}
	}, AUTOSAVE_MS);
}

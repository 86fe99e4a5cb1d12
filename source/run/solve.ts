import {InputError, messageOf} from '../basics/errors.js';
import type {Garden} from '../garden/garden.js';
import {ensureSameGarden, type Maze} from '../garden/maze.js';
import {score} from '../garden/score.js';
import {inspectTree} from '../garden/tree.js';
import {ensureFits, findStrategy, strategies} from '../solver/strategies.js';
import type {Parameters, Strategy} from '../solver/strategy.js';
import {usableCores} from './cores.js';
import {limitsFor, type RunStatus} from './run.js';
import {SharedMazes} from './shared-mazes.js';
import {runStrategy} from './strategy-engine.js';

export type Progress = {phase: string; leaves: number; steps: number; seconds: number};

export type SolveOptions = {
	/** A built-in strategy's name, or your own strategy. `auto` unless given. */
	strategy?: string | Strategy;
	seed?: number;
	/** The seconds to run for. With neither this nor `steps`, the run stops at k leaves or when it stops improving. */
	seconds?: number;
	/** Improve for this many steps. The same seed, steps and threads give the same maze. */
	steps?: number;
	/** The number of threads to use. The default is one for each core. */
	threads?: number;
	/** A maze to go on from. The result is never worse. */
	from?: Maze;
	/** Values that are passed to a strategy of your own. The built-in strategies take none. */
	parameters?: Parameters;
	/** Ends the run early. The promise still resolves, with the best maze so far. */
	signal?: AbortSignal;
	/** Called many times a second, with the leaves of the best maze so far. */
	onProgress?(progress: Progress): void;
};

export type Solution = {
	maze: Maze;
	leaves: number;
	score: number;
	optimal: boolean;
	steps: number;
	seconds: number;
	/** Messages about work that was cut short, or done another way because something failed. */
	notes: string[];
};

/** The error with which `solve` rejects if the strategy fails or `onProgress` throws. */
export class SolveError extends Error {
	override name = 'SolveError';
	/** The best maze that was found before the failure. */
	readonly maze: Maze;

	constructor(message: string, maze: Maze) {
		super(message);
		this.maze = maze;
	}
}

/** Solves a garden on this thread and its helpers, giving the event loop a turn every few milliseconds. */
export async function solve(garden: Garden, options: SolveOptions = {}): Promise<Solution> {
	const {strategy: wanted = strategies[0], seed = 1, threads = usableCores(), from, signal} = options;
	const strategy = typeof wanted === 'string' ? findStrategy(wanted, strategies) : wanted;
	ensureFits(strategy, garden);
	ensureValidOptions(garden, options);

	let listenerError: unknown;
	const stop = (): void => run.send({type: 'stop'});
	const onStatus = ({phase, best, steps, seconds}: RunStatus): void => {
		try {
			if (!listenerError) options.onProgress?.({phase, leaves: best, steps, seconds});
		} catch (error) {
			listenerError = error;
			stop();
		}
	};

	const mazes = SharedMazes.create(garden, from);
	const settings = {seed, threads, parameters: options.parameters, limits: limitsFor(garden, options)};
	const run = runStrategy(strategy, {mazes, settings, listener: {onStatus}});
	if (signal?.aborted) stop();
	signal?.addEventListener('abort', stop);
	const ending = await run.ended;
	signal?.removeEventListener('abort', stop);

	const maze = mazes.best();
	if (listenerError) throw new SolveError(`onProgress failed: ${messageOf(listenerError)}`, maze);
	if (ending.reason === 'failed') throw new SolveError(ending.error, maze);
	const {steps, seconds, notes} = run.status;
	const {leaves} = maze;
	return {maze, leaves, score: score(leaves, garden.k), optimal: ending.reason === 'optimal', steps, seconds, notes};
}

function ensureValidOptions(garden: Garden, {seconds, steps, threads, from}: SolveOptions): void {
	for (const [name, value] of Object.entries({seconds, steps, threads})) {
		if (value === undefined || (value > 0 && (name === 'seconds' ? Number.isFinite(value) : Number.isInteger(value))))
			continue;
		throw new InputError(`${name} is ${value}; expected a ${name === 'seconds' ? 'number' : 'whole number'} above 0`);
	}

	if (!from) return;
	ensureSameGarden(garden, from, 'from');
	const {treeError} = inspectTree(from);
	if (treeError) throw new InputError(`from is an invalid maze: ${treeError.reason}`);
}

// The three kinds of solver, with their traits and how each one starts: a built-in strategy, a plug-in and a program.
import {fileURLToPath} from 'node:url';
import type {Parameters, Strategy} from '../solver/strategy.js';
import type {Program} from './programs/program.js';
import type {RunContext, Runner} from './run.js';
import {runStrategy} from './strategy-engine.js';
import {ThreadRunner} from './thread-runner.js';
import type {WorkerSlot} from './worker-slot.js';
import {PluginThread} from './workers/spawn.js';

export type Solver = Omit<Strategy, 'run'> & {
	kind: 'solver';
	/** The values from `--set`. */
	settings?: Parameters;
	/** True for our own strategies, which take no settings, have steps of a known size, and yield only valid mazes. */
	isBuiltIn: boolean;
	/** Whether the solver can be given a maze to continue from. A program cannot. */
	canResume: boolean;
	/** Whether the solver gets all of `--time`. Otherwise the time for starting up and saving is taken off first. */
	getsFullTime: boolean;
	/** Whether the solver gets its `--set` values as text. Otherwise they are parsed into numbers and booleans. */
	takesText: boolean;
	/** The file of a plug-in. */
	file?: string;
	program?: Program;
	/** The arguments that repeat a run in the app. */
	argumentsFor?(this: Solver, garden: string, seed: number): string[];
	start(this: Solver, context: RunContext, slot: WorkerSlot): Runner;
};

const STRATEGY_TRAITS = {kind: 'solver', canResume: true, getsFullTime: false, takesText: false} as const;

export function builtInSolver(strategy: Strategy): Solver {
	const start: Solver['start'] = (context, slot) =>
		slot.mayBlock
			? runStrategy(strategy, context)
			: new ThreadRunner({name: strategy.name}, context, () => slot.thread);
	return {...strategy, ...STRATEGY_TRAITS, isBuiltIn: true, start};
}

export function pluginSolver(description: Omit<Strategy, 'run'>, url: string): Solver {
	return {
		...description,
		...STRATEGY_TRAITS,
		isBuiltIn: false,
		file: fileURLToPath(url),
		// Each run gets a new thread, so that nothing that a plug-in leaves behind reaches the next run.
		start(context) {
			return new ThreadRunner({name: this.name, url}, context, () => new PluginThread('solver'));
		},
	};
}

export function programSolver(program: Program): Solver {
	return {
		kind: 'solver',
		name: program.command,
		description: `Your program: ${program.command}`,
		finishes: true,
		isBuiltIn: false,
		canResume: false,
		getsFullTime: true,
		takesText: true,
		program,
		argumentsFor(garden, seed) {
			const set = Object.entries(this.settings ?? {}).map(setting => setting.join('='));
			const given = Object.entries({...program.flags, set}).flatMap(([flag, values = []]) =>
				[values].flat().flatMap(value => [`--${flag}`, value]),
			);
			return [garden, '--solver', program.command, '--seed', String(seed), ...given];
		},
		start(context, slot) {
			return new ThreadRunner({name: this.name, program}, context, () => slot.thread);
		},
	};
}

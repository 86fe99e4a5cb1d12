// The three kinds of solver: a built-in strategy, a plug-in and a program. All that differs between them is set here.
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
	/** A built-in strategy takes no settings, has steps of a known size, and never yields an invalid maze. */
	isBuiltIn: boolean;
	/** The solver is given the maze that its run starts from. */
	canResume: boolean;
	/** The solver receives its time limit, so no part of that time is reserved for saving. */
	getsFullTime: boolean;
	/** The settings are passed on as they were typed, and not as numbers or booleans. */
	takesText: boolean;
	/** The file of a plug-in. */
	file?: string;
	program?: Program;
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
		start(context, slot) {
			return new ThreadRunner({name: this.name, program}, context, () => slot.thread);
		},
	};
}

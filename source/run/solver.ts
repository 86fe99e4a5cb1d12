// The three kinds of solver: a built-in strategy, a plug-in and a program. All that differs between them is set here.
import {fileURLToPath} from 'node:url';
import type {Parameters, Strategy} from '../solver/strategy.js';
import type {Lane} from './lane.js';
import type {Program} from './programs/program.js';
import type {Run, RunParts} from './run.js';
import {runStrategy} from './strategy-engine.js';
import {ThreadRun} from './thread-run.js';
import {PluginThread} from './workers/spawn.js';

/** Anything that the menu can offer to make a maze with. */
export type Entrant = Omit<Strategy, 'run'> & {
	kind: 'solver';
	/** The values that `--set` has given. */
	settings?: Parameters;
	/** A built-in strategy takes no settings, has steps of a known size, and never yields an invalid maze. */
	isBuiltIn: boolean;
	/** The solver is given the maze that its run starts from. */
	canResume: boolean;
	/** The solver is told its time limit, so no part of that time is held back for saving. */
	getsFullTime: boolean;
	/** The settings are passed on as they were typed, and not as numbers or booleans. */
	takesText: boolean;
	/** The file of a plug-in. */
	file?: string;
	program?: Program;
	start(this: Entrant, parts: RunParts, lane: Lane): Run;
};

const STRATEGY_TRAITS = {kind: 'solver', canResume: true, getsFullTime: false, takesText: false} as const;

export function builtInEntrant(strategy: Strategy): Entrant {
	const start: Entrant['start'] = (parts, lane) =>
		lane.mayBlock ? runStrategy(strategy, parts) : new ThreadRun({name: strategy.name}, parts, () => lane.thread);
	return {...strategy, ...STRATEGY_TRAITS, isBuiltIn: true, start};
}

export function pluginEntrant(description: Omit<Strategy, 'run'>, url: string): Entrant {
	return {
		...description,
		...STRATEGY_TRAITS,
		isBuiltIn: false,
		file: fileURLToPath(url),
		// Each run gets a new thread, so that nothing that a plug-in leaves behind reaches the next run.
		start(parts) {
			return new ThreadRun({name: this.name, url}, parts, () => new PluginThread('solver'));
		},
	};
}

/** A program's name is its command. */
export function programEntrant(program: Program): Entrant {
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
		start(parts, lane) {
			return new ThreadRun({name: this.name, program}, parts, () => lane.thread);
		},
	};
}

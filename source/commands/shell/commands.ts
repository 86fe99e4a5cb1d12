import * as solve from '../solve/solve.js';
import type {FlagName, Flags} from './flags.js';

export type CommandName = 'open' | 'solve' | 'compare' | 'check' | 'repair' | 'view' | 'bound' | 'generate' | 'render';

export type CommandSpec = {
	usage: string;
	summary: string;
	/** The fewest and the most paths that the command takes. */
	inputs: [number, number];
	flags: FlagName[];
	examples: string[];
	/** Commands are loaded on demand, so that those without a UI never load Ink. */
	load(): Promise<{run(inputs: string[], flags: Flags, command: CommandName): Promise<number>}>;
};

const MANY = Number.POSITIVE_INFINITY;
const PROGRAM_FLAGS: FlagName[] = ['solver', 'build', 'reads', 'writes'];
const SOLVER_FLAGS: FlagName[] = ['strategy', 'seed', 'time', 'steps', 'threads', 'plugin', ...PROGRAM_FLAGS, 'set'];
const RUN_FLAGS: FlagName[] = ['output', 'name', ...SOLVER_FLAGS, 'force'];
const DISPLAY_FLAGS: FlagName[] = ['lens', 'graphics', 'ascii', 'mouse'];
const SOLVE_FLAGS: FlagName[] = [...RUN_FLAGS, 'from', 'zip', 'bound', 'json'];

export const commands: Record<CommandName, CommandSpec> = {
	open: {
		usage: '[GARDEN...]',
		summary: 'Pick a strategy, watch it, and save',
		inputs: [0, MANY],
		flags: [...SOLVE_FLAGS, ...DISPLAY_FLAGS],
		examples: ['input.txt', 'input.txt --solver mine.cpp'],
		load: () => import('../open.js'),
	},
	solve: {
		usage: 'solve GARDEN...',
		summary: 'Solve gardens, or a folder of them, without a UI',
		inputs: [1, MANY],
		flags: SOLVE_FLAGS,
		examples: ['solve 03.in --time 10 -o 03.out', 'solve gardens -o mazes --zip submission.zip'],
		load: async () => solve,
	},
	check: {
		usage: 'check GARDEN MAZE',
		summary: 'Judge a maze, or a folder of them',
		inputs: [2, 2],
		flags: ['json', 'name'],
		examples: ['check 03.in 03.out'],
		load: () => import('../check.js'),
	},
	compare: {
		usage: 'compare GARDEN...',
		summary: 'Run strategies and programs on many gardens, and sum up',
		inputs: [1, MANY],
		flags: [...SOLVER_FLAGS, 'seeds', 'output', 'against', 'best', 'zip', 'bound', 'force', 'json'],
		examples: [
			'compare tests --solver ./mine --strategy auto --time 1 -o first',
			'compare tests --solver ./mine --seeds 3 --against first',
			'compare gardens --solver mine.cpp --best best --zip upload.zip',
		],
		load: () => import('../compare/compare.js'),
	},
	repair: {
		usage: 'repair GARDEN MAZE',
		summary: 'Make a maze valid, with few changes',
		inputs: [2, 2],
		flags: ['output', 'force', 'json'],
		examples: ['repair 03.in mine.out -o 03.out'],
		load: () => import('../repair.js'),
	},
	view: {
		usage: 'view GARDEN MAZE...',
		summary: "Show anyone's maze, or a folder of them, with any fault",
		inputs: [2, 5],
		flags: [...RUN_FLAGS.filter(flag => flag !== 'strategy'), ...DISPLAY_FLAGS],
		examples: ['view 03.in mine.out'],
		load: () => import('../view.js'),
	},
	bound: {
		usage: 'bound GARDEN',
		summary: 'Print a number of leaves that no maze can exceed',
		inputs: [1, 1],
		flags: ['time', 'threads', 'json'],
		examples: ['bound 03.in --time 10'],
		load: () => import('../bound.js'),
	},
	generate: {
		usage: 'generate --rows M --columns N',
		summary: 'Make a garden, or a set of them',
		inputs: [0, 0],
		flags: ['rows', 'columns', 'kind', 'rocks', 'seed', 'count', 'output', 'force'],
		examples: [
			'generate --rows 150 --columns 150 --kind caves -o caves.in',
			'generate --count 100 --kind mixed -o tests',
		],
		load: () => import('../generate.js'),
	},
	render: {
		usage: 'render GARDEN [MAZE] -o FILE',
		summary: 'Draw a maze as a PNG, or a run as a GIF',
		inputs: [1, 2],
		flags: ['output', 'lens', ...SOLVER_FLAGS, 'force'],
		examples: ['render 03.in 03.out --lens loss -o 03.png', 'render 03.in --strategy auto -o run.gif'],
		load: () => import('../render.js'),
	},
};

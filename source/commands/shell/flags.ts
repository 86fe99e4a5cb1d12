import {MAX_SIDE} from '../../garden/garden.js';

export type FlagSpec = {
	help: string;
	short?: string;
	/** The value's placeholder in the help. A flag without one is a switch. */
	value?: string;
	range?: [least: number, most: number, hasFraction?: boolean];
	choices?: string[];
	isRepeatable?: boolean;
	/** The switch is on by default, and `--no-NAME` turns it off. */
	isNegative?: boolean;
};

const SPECS = {
	output: {short: 'o', value: 'PATH', help: 'The file to write, or the folder for several gardens'},
	name: {value: 'PATTERN', help: "Name the mazes so; {} is the garden's name without its extension"},
	strategy: {value: 'NAME', isRepeatable: true, help: 'The strategy to run; the app skips its menu, and races several'},
	seed: {value: 'N', range: [0, Number.MAX_SAFE_INTEGER], help: 'The random seed (default: 1)'},
	time: {value: 'SECONDS', range: [0.001, 1e6, true], help: 'Keep improving for this long, for each garden'},
	steps: {value: 'N', range: [1, Number.MAX_SAFE_INTEGER], help: 'Keep improving for this many steps, repeatably'},
	threads: {value: 'N', range: [1, 256], help: 'How many threads to use (default: one for each core)'},
	from: {value: 'MAZE', help: 'Go on from a saved maze'},
	plugin: {value: 'FILE', isRepeatable: true, help: 'Add your own strategy; may be repeated'},
	solver: {
		value: 'COMMAND',
		isRepeatable: true,
		help: 'Add your own program, as a command or a C, C++ or Python file; may be repeated',
	},
	build: {value: 'COMMAND', help: 'Run this once before the programs, and in the app on r'},
	reads: {value: 'NAME', isRepeatable: true, help: 'Run programs in a folder of their own, with the garden in NAME'},
	writes: {value: 'NAME', isRepeatable: true, help: 'Run programs in a folder of their own, where they write NAME'},
	set: {
		value: 'NAME=VALUE',
		isRepeatable: true,
		help: "Set a plug-in's or program's parameter; in compare, a list",
	},
	seeds: {value: 'N', range: [1, 100_000], help: 'Run each garden with so many seeds (default: 1)'},
	against: {value: 'FOLDER', help: 'Set this comparison beside one that -o has kept'},
	best: {value: 'FOLDER', help: 'Keep the best maze ever found for each garden, and measure against it'},
	count: {value: 'N', range: [1, 100_000], help: 'Make so many, in the folder that -o names (64x64 unless given)'},
	zip: {value: 'FILE', help: 'Pack the checked mazes for upload'},
	bound: {help: 'Also report the most leaves that any maze could have'},
	force: {help: 'Replace a file that would be kept, or be asked about'},
	json: {help: 'Print one line of JSON for each result'},
	ascii: {help: 'Draw with plain ASCII'},
	graphics: {
		value: 'KIND',
		choices: ['auto', 'kitty', 'sixel', 'off'],
		help: 'How to draw in pixels: auto (the default), kitty, sixel or off',
	},
	mouse: {isNegative: true, help: 'Leave the mouse to the terminal, for selecting text'},
	lens: {value: 'NAME', help: 'How to colour the maze'},
	rows: {value: 'M', range: [1, MAX_SIDE], help: 'The rows of the new garden'},
	columns: {value: 'N', range: [1, MAX_SIDE], help: 'Its columns'},
	kind: {value: 'KIND', help: 'Its kind, or mixed for any (default: scattered)'},
	rocks: {value: 'PERCENT', range: [0, 100, true], help: 'Its share of rocks (default: by kind)'},
	help: {short: 'h', help: 'Show help'},
	version: {help: 'Show the version'},
} satisfies Record<string, FlagSpec>;

export type FlagName = keyof typeof SPECS;
export const flagSpecs: Record<FlagName, FlagSpec> = SPECS;

export type Flags = {[Name in FlagName]?: ValueOf<(typeof SPECS)[Name]>};
type ValueOf<Spec> = Spec extends {range: unknown} ? number : Spec extends {value: string} ? TextOf<Spec> : boolean;
type TextOf<Spec> = Spec extends {isRepeatable: true} ? string[] : string;

export function spellingOf(name: FlagName): string {
	return `--${flagSpecs[name].isNegative ? 'no-' : ''}${name}`;
}

import {digestOf} from '../../files/digest.js';
import {listGardens} from '../../files/folders.js';
import {statOf} from '../../files/paths.js';
import {readGarden} from '../../files/read.js';
import {selectFree} from '../../garden/bytes.js';
import {formatGarden} from '../../garden/format.js';
import type {Garden} from '../../garden/garden.js';
import {loadCatalog} from '../../run/catalog.js';
import {applySettings} from '../../run/parameters.js';
import type {Solver} from '../../run/solver.js';
import {findStrategy} from '../../solver/strategies.js';
import {loadGarden} from '../setup/inputs.js';
import type {Flags} from '../shell/flags.js';
import {Exit, reportError, warn} from '../shell/output.js';

/** A garden without its grid, which `load` reads again for the runs, so that many gardens take little memory. */
export type GardenSummary = {
	input: string;
	digest: string;
	cells: number;
	rockShare: number;
	load(): Promise<Garden>;
	/** The upper bound on leaves, if it has been computed. */
	bound?: number;
	/** The leaves of the garden's maze in the `--best` folder. */
	record?: number;
};

export type ComparisonInputs = {solvers: Solver[]; gardens: GardenSummary[]; code: number};

/** Reads every garden before any run, so that errors are reported at once. Unreadable gardens are left out. */
export async function readInputs(paths: string[], flags: Flags): Promise<ComparisonInputs> {
	const catalog = await loadCatalog(flags);
	const named = new Set([
		...(flags.strategy ?? []).map(name => findStrategy(name, catalog)),
		...catalog.filter(({isBuiltIn}) => !isBuiltIn),
	]);
	const result: ComparisonInputs = {
		solvers: applySettings(named.size > 0 ? [...named] : catalog, flags.set ?? [], true),
		gardens: [],
		code: Exit.done,
	};
	const {files, notes} = await listGardens(paths);
	for (const note of notes) warn(note);
	for (const input of files) {
		try {
			const garden = await loadGarden(input);
			result.gardens.push(summarize(input, garden));
			if (named.size === 0) result.solvers = result.solvers.filter(solver => takes(solver, garden, input));
		} catch (error) {
			result.code = reportError(error);
		}
	}

	return result;
}

function takes(solver: Solver, garden: Garden, input: string): boolean {
	const refusal = solver.refuse?.(garden);
	if (refusal) warn(`note: ${solver.name} is left out, since ${input} is ${refusal}`);
	return !refusal;
}

function summarize(input: string, garden: Garden): GardenSummary {
	const cells = garden.rows * garden.columns;
	const free = selectFree(garden.cells).reduce((sum, isFree) => sum + isFree, 0);
	const digest = digestOf(formatGarden(garden));
	// A pipe can be read only once.
	const held = input === '-' || statOf(input)?.isFile() === false ? garden : undefined;
	return {input, digest, cells, rockShare: 1 - free / cells, load: async () => held ?? readGarden(input)};
}

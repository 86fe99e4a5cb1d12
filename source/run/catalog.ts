import {existsSync} from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {InputError} from '../basics/errors.js';
import {realPlace} from '../files/paths.js';
import {strategies} from '../solver/strategies.js';
import type {Strategy} from '../solver/strategy.js';
import type {Program, ProgramFlags} from './programs/program.js';
import {builtInSolver, pluginSolver, programSolver, type Solver} from './solver.js';
import {PluginThread} from './workers/spawn.js';

const LOAD_SECONDS = 5;

type Probed = Omit<Strategy, 'run'> | {error: string};
type Sources = ProgramFlags & {plugin?: string[]; solver?: string[]};

/** The built-in strategies, then the plug-ins, then the programs. */
export async function loadCatalog(sources: Sources): Promise<Solver[]> {
	const {plugin: pluginFiles = []} = sources;
	const catalog: Solver[] = strategies.map(builtInSolver);
	for (const file of pluginFiles) {
		const plugin = await probe(file);
		if (catalog.some(({name}) => name === plugin.name)) {
			throw new InputError(`${file}: there is already a strategy called "${plugin.name}"; give this one another name`);
		}

		catalog.push(plugin);
	}

	for (const program of await loadPrograms(sources)) {
		const {command} = program;
		if (catalog.some(({name}) => name === command)) {
			throw new InputError(
				`--solver "${command}": there is already a strategy of that name; give a program once, with its path`,
			);
		}

		catalog.push(programSolver(program));
	}

	return catalog;
}

async function loadPrograms({solver: commands = [], build, reads, writes}: Sources): Promise<Program[]> {
	const flags = {build, reads, writes};
	for (const [flag, names] of Object.entries({reads, writes})) {
		const wrong = names?.find(name => path.isAbsolute(name) || /(^|[\\/])\.{0,2}$/.test(name));
		if (wrong !== undefined)
			throw new InputError(`--${flag} is "${wrong}"; expected a file's path from the folder in which the program runs`);
	}

	if (commands.length > 0) return (await import('./programs/program.js')).programsFor(commands, flags);
	const [name] = Object.entries(flags).find(([, value]) => value?.length) ?? [];
	if (name) throw new InputError(`--${name} is for a program; name one with --solver`);
	return [];
}

export function programsAmong(solvers: Solver[]): Program[] {
	return [...new Set(solvers.flatMap(({program}) => program ?? []))];
}

/** The solver to run when none is named: the only program, or else the first built-in strategy. */
export function defaultSolver(catalog: Solver[]): Solver {
	const programs = catalog.filter(({program}) => program);
	return programs.length === 1 ? programs[0] : catalog[0];
}

async function probe(file: string): Promise<Solver> {
	if (!existsSync(file)) throw new InputError(`${file}: no such plug-in file`);
	const url = pathToFileURL(realPlace(file)).href;
	const thread = new PluginThread<Probed>('probe', url);
	let timer: NodeJS.Timeout | undefined;
	const reply = await new Promise<Probed>(resolve => {
		thread.listener = {onMessage: resolve, onDeath: error => resolve({error})};
		timer = setTimeout(resolve, LOAD_SECONDS * 1000, {error: `it was still loading after ${LOAD_SECONDS} s`});
	});
	clearTimeout(timer);
	void thread.end();
	if ('error' in reply) throw new InputError(`${file}: cannot load this plug-in: ${reply.error}`);
	return pluginSolver(reply, url);
}

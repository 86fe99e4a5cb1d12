import {InputError} from '../../basics/errors.js';
import {listed} from '../../basics/words.js';
import {defaultSolver} from '../../run/catalog.js';
import {applySettings} from '../../run/parameters.js';
import type {Solver} from '../../run/solver.js';
import {findStrategy} from '../../solver/strategies.js';
import {system} from '../../system/system.js';
import type {Flags} from '../shell/flags.js';
import {warn} from '../shell/output.js';

/** Picks the solver from the flags, for a command that cannot show the app's menu of solvers. */
export function chooseSolver(catalog: Solver[], flags: Flags): Solver {
	return applySettings([namedOrDefault(catalog, flags)], flags.set ?? [], false)[0];
}

function namedOrDefault(catalog: Solver[], {strategy = [], solver: commands = []}: Flags): Solver {
	if (strategy.length > 1)
		throw new InputError(`--strategy is given ${strategy.length} times; give it once, or use compare`);
	if (strategy.length === 1) return findStrategy(strategy[0], catalog);
	if (commands.length > 1) throw new InputError('there are several programs; name one with --strategy, or use compare');
	const solver = defaultSolver(catalog);
	const unused = catalog.flatMap(({name, file}) => (file ? [`--strategy ${system.shellWord(name)}`] : []));
	if (unused.length > 0) warn(`note: running ${solver.name}; for a plug-in, give ${listed(unused, 'or')}`);
	return solver;
}

import {InputError} from '../../../basics/errors.js';
import {listed, printable} from '../../../basics/words.js';
import {type Comparison, type ComparisonSetup, readComparison} from '../../../files/comparison.js';
import {printNotes, warn} from '../../shell/output.js';
import {compareGardens} from './changes.js';
import {describeChanges} from './describe.js';
import {type NamedSolver, type NameMatch, pairSolvers} from './pair-solvers.js';

/**
 * Reads a saved comparison before any run, warns where its setup differs, and throws if nothing can be compared.
 * Returns a function that describes the new results beside the saved ones.
 */
export function openAgainst(
	folder: string,
	setup: ComparisonSetup,
	solvers: NamedSolver[],
): (now: Comparison) => string {
	const before = readComparison(folder);
	const {time, steps, gardens, entrants: oldNames} = before.setup;
	const pairs = pairSolvers(oldNames, solvers);
	const digests = new Set(gardens.map(({digest}) => digest));
	const lacking = setup.gardens.filter(({digest}) => !digests.has(digest)).map(({input}) => input);
	const unpaired = setup.entrants.filter(name => !pairs.some(([, paired]) => paired === name));
	const nothingToCompare = (problem: string): InputError => new InputError(`${folder}: nothing to compare: ${problem}`);
	if (pairs.length === 0) throw nothingToCompare(`it has none of these solvers, but ${listed(oldNames, 'and')}`);
	if (lacking.length === setup.gardens.length) throw nothingToCompare('it has none of these gardens');
	printNotes(before.notes);
	if (time !== setup.time || steps !== setup.steps)
		warn(`note: ${folder}: it had other limits: --time ${time ?? 'none'}, --steps ${steps ?? 'none'}`);
	if (lacking.length > 0) warn(`note: ${folder}: it lacks ${listed(lacking, 'and')}`);
	if (unpaired.length > 0) warn(`note: ${folder}: it has no runs of ${listed(unpaired, 'or')}`);

	const describe = (pair: NameMatch, now: Comparison): string => {
		const title = printable(`${pair[1]} against ${pair[0] === pair[1] ? '' : `${pair[0]} in `}${folder}`);
		const changes = compareGardens(before, now, pair);
		return changes.length === 0 ? `${title}: no garden has runs in both` : `${title}\n${describeChanges(changes)}`;
	};

	return now => pairs.flatMap(pair => (now.setup.entrants.includes(pair[1]) ? describe(pair, now) : [])).join('\n\n');
}

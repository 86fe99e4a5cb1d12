import {InputError} from '../../../basics/errors.js';
import {listed, printable} from '../../../basics/words.js';
import {type Comparison, readComparison, type Setup} from '../../../files/comparison.js';
import {warnOfNotes} from '../../shell/output.js';
import {changesOf} from './changes.js';
import {describeChanges} from './describe.js';
import {type Named, pairEntrants} from './namesakes.js';

/** A kept comparison, for this one to be set beside. */
export class Against {
	readonly #folder: string;
	readonly #before: Comparison;
	readonly #pairs: Array<[before: string, now: string]>;

	/** Says what makes the two unlike before any run, and throws if nothing at all can be compared. */
	constructor(folder: string, setup: Setup, entrants: Named[]) {
		const before = readComparison(folder);
		this.#folder = folder;
		this.#before = before;
		this.#pairs = pairEntrants(before.setup.entrants, entrants);
		warnOfNotes([...before.notes, ...this.#mismatchesWith(setup)]);
	}

	describe(now: Comparison): string {
		const parts = this.#pairs.map(pair => {
			const title = printable(`${pair[1]} against ${pair[0] === pair[1] ? '' : `${pair[0]} in `}${this.#folder}`);
			const changes = changesOf(this.#before, now, pair);
			return changes.length === 0 ? `${title}: no garden has runs in both` : `${title}\n${describeChanges(changes)}`;
		});
		return parts.join('\n\n');
	}

	#mismatchesWith(now: Setup): string[] {
		const before = this.#before.setup;
		const digests = new Set(before.gardens.map(({digest}) => digest));
		const strangers = now.gardens.filter(({digest}) => !digests.has(digest)).map(({input}) => input);
		const unpaired = now.entrants.filter(name => !this.#pairs.some(([, paired]) => paired === name));
		const hopeless = (problem: string): InputError => new InputError(`${this.#folder}: nothing to compare: ${problem}`);
		if (this.#pairs.length === 0)
			throw hopeless(`it has none of these entrants, but ${listed(before.entrants, 'and')}`);
		if (strangers.length === now.gardens.length) throw hopeless('it has none of these gardens');
		const notes = [
			(before.time !== now.time || before.steps !== now.steps) &&
				`it had other limits: --time ${before.time ?? 'none'}, --steps ${before.steps ?? 'none'}`,
			strangers.length > 0 && `it lacks ${listed(strangers, 'and')}`,
			unpaired.length > 0 && `it has no runs of ${listed(unpaired, 'or')}`,
		];
		return notes.flatMap(note => (note ? `${this.#folder}: ${note}` : []));
	}
}

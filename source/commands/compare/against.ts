import {counted, grouped, listed, printable} from '../../basics/words.js';
import type {Comparison, RunRecord} from '../../files/comparison.js';
import {formatTable} from '../shell/table.js';
import {combine, type Estimate, meanOf, noiseOf} from './statistics.js';

/** One garden's mean leaves, and their change as a share of the larger. */
export type Change = {input: string; before: number; now: number; share: Estimate};

/** The same name is the same entrant. If that leaves one on each side, such as two builds of a program, so are those. */
function pairEntrants(before: string[], now: string[]): Array<[string, string]> {
	const [gone, fresh] = [before.filter(name => !now.includes(name)), now.filter(name => !before.includes(name))];
	const same = now.filter(name => before.includes(name)).map((name): [string, string] => [name, name]);
	return gone.length === 1 && fresh.length === 1 ? [...same, [gone[0], fresh[0]]] : same;
}

/** An entrant's runs, by their garden's digest. */
function runsOf({setup, runs}: Comparison, entrant: string): Map<string, RunRecord[]> {
	const digests = new Map(setup.gardens.map(({input, digest}) => [input, digest]));
	const found = new Map<string, RunRecord[]>();
	for (const run of runs.filter(({strategy}) => strategy === entrant)) {
		const digest = digests.get(run.input) ?? '';
		const earlier = found.get(digest) ?? [];
		// A garden that was given twice, under two names, counts once.
		if (earlier.every(({input}) => input === run.input)) found.set(digest, [...earlier, run]);
	}

	return found;
}

export function changesOf(before: Comparison, now: Comparison, [oldName, newName]: [string, string]): Change[] {
	const earlier = runsOf(before, oldName);
	return [...runsOf(now, newName)].flatMap(([digest, runs]) => {
		const olds = earlier.get(digest);
		if (!olds) return [];
		const [old, fresh] = [olds, runs].map(list => meanOf(list.map(run => run.leaves)));
		const scale = 1 / Math.max(old.value, fresh.value, 1);
		const share = combine([
			[scale, fresh],
			[-scale, old],
		]);
		return [{input: runs[0].input, before: old.value, now: fresh.value, share}];
	});
}

function verdictOn(change: Estimate): 'better' | 'worse' | 'the same' | 'within noise' | undefined {
	const noise = noiseOf(change);
	if (Math.abs(change.value) < 1e-12) return 'the same';
	if (noise === undefined) return undefined;
	if (Math.abs(change.value) <= noise) return 'within noise';
	return change.value > 0 ? 'better' : 'worse';
}

const signed = (share: number): string => `${share < 0 ? '-' : '+'}${Math.abs(100 * share).toFixed(2)}%`;
const leavesText = (leaves: number): string => grouped(Math.round(leaves));

/** With one seed on either side the seeds' noise is unknown. The gardens' differences hold it, and more, so they serve. */
export function conclusionOf(changes: Change[]): string {
	const bySeeds = combine(changes.map(({share}) => [1 / changes.length, share]));
	const overall = bySeeds.freedom > 0 ? bySeeds : meanOf(changes.map(({share}) => share.value));
	const [noise, verdict] = [noiseOf(overall), verdictOn(overall)];
	const start = `${signed(overall.value)} leaves over ${counted(changes.length, 'garden')}`;
	if (verdict === 'the same') return `${start}: the same`;
	if (noise === undefined) return `${start}; the noise is unknown, so give both comparisons --seeds 3 or more`;
	const source = bySeeds.freedom > 0 ? "the seeds' noise" : 'the noise between gardens';
	const size = `${source} (${signed(noise).slice(1)} either way)`;
	return `${start}: ${verdict === 'within noise' ? `within ${size}` : `${verdict}, by more than ${size}`}`;
}

/** Sets a comparison beside an earlier one in `folder`, garden by garden. */
export function describeAgainst(before: Comparison, now: Comparison, folder: string): string {
	const pairs = pairEntrants(before.setup.entrants, now.setup.entrants);
	const parts = pairs.map(pair => {
		const title = printable(`${pair[1]} against ${pair[0] === pair[1] ? '' : `${pair[0]} in `}${folder}`);
		const changes = changesOf(before, now, pair);
		if (changes.length === 0) return `${title}: no garden has runs in both`;
		const rows = changes.map(({input, before: old, now: fresh, share}) => [
			`  ${input}`,
			leavesText(old),
			leavesText(fresh),
			signed(share.value),
			verdictOn(share) ?? '',
		]);
		return `${title}\n${formatTable([['  garden', 'before', 'now', 'change', ''], ...rows])}\n  ${conclusionOf(changes)}`;
	});
	return parts.join('\n\n');
}

/** What would make the two unlike, to be said before any run. It is `problem` if nothing at all can be compared. */
export function mismatchesOf(
	{setup: before}: Comparison,
	now: Comparison['setup'],
): {notes: string[]; problem?: string} {
	const digests = new Set(before.gardens.map(({digest}) => digest));
	const paired = pairEntrants(before.entrants, now.entrants).map(([, name]) => name);
	const strangers = now.gardens.filter(({digest}) => !digests.has(digest)).map(({input}) => input);
	const unpaired = now.entrants.filter(name => !paired.includes(name));
	if (paired.length === 0)
		return {notes: [], problem: `it has none of these entrants, but ${listed(before.entrants, 'and')}`};
	if (strangers.length === now.gardens.length) return {notes: [], problem: 'it has none of these gardens'};
	const notes = [
		(before.time !== now.time || before.steps !== now.steps) &&
			`it had other limits: --time ${before.time ?? 'none'}, --steps ${before.steps ?? 'none'}`,
		strangers.length > 0 && `it lacks ${listed(strangers, 'and')}`,
		unpaired.length > 0 && `it has no runs of ${listed(unpaired, 'or')}`,
	];
	return {notes: notes.flatMap(note => (note ? [note] : []))};
}

import jStat from 'jstat';
import {counted, grouped, listed, printable} from '../../../basics/words.js';
import {formatTable} from '../../shell/table.js';
import {type GardenComparison, leavesOf, type RunsBeforeOrAfter, relativeChangeOf} from './changes.js';
import {isSignificant, type SignificanceResult, testGarden, testGardens} from './significance.js';

const signed = (share: number): string => `${share < 0 ? '-' : '+'}${Math.abs(100 * share).toFixed(2)}%`;
const meanOf = (side: RunsBeforeOrAfter): string =>
	side.valid.length > 0 ? grouped(Math.round(jStat.mean(leavesOf(side)))) : '-';

/** A table of one solver's gardens, followed by the overall conclusion and the failed runs. */
export function describeChanges(changes: GardenComparison[]): string {
	const tested = changes.filter(change => relativeChangeOf(change) !== undefined);
	const shares = tested.map(change => relativeChangeOf(change) ?? 0);
	const overall = tested.length > 0 ? testGardens(tested) : undefined;
	const rows = changes.map(change => {
		const [share, own] = [relativeChangeOf(change), testGarden(change)];
		// One of many gardens may be significant by chance, so it is marked only if the test of all gardens is significant.
		const word = isSignificant(overall) && isSignificant(own) ? own : '';
		const failures = change.before.failed.length + change.now.failed.length;
		const remarks = [share === 0 ? 'the same' : word, failures > 0 ? counted(failures, 'failure') : ''];
		const cells = [meanOf(change.before), meanOf(change.now), share === undefined ? '-' : signed(share)];
		return [`  ${change.input}`, ...cells, remarks.filter(Boolean).join(', ')];
	});
	const conclusion = overall ? conclusionOf(shares, overall) : 'no garden has valid runs on both sides';
	const lines = [conclusion, ...failuresOf(changes)].map(line => `  ${printable(line)}`);
	return [formatTable([['  garden', 'before', 'now', 'change', ''], ...rows]), ...lines].join('\n');
}

function conclusionOf(shares: number[], result: SignificanceResult): string {
	// The mean is geometric, since one garden that goes from few leaves to many would dominate an arithmetic one.
	const share = Math.expm1(jStat.mean(shares.map(Math.log1p)));
	const start = `${signed(share)} leaves over ${counted(shares.length, 'garden')}`;
	if (shares.every(each => each === 0)) return `${start}: the same`;
	if (result === 'unknown') return `${start}: the noise is unknown, so give both comparisons more gardens or --seeds`;
	if (result === 'few') return `${start}: too few gardens have changed to tell; give six or more, or one alone`;
	if (result === 'noise') return `${start}: within the noise`;
	if (result === (share > 0 ? 'better' : 'worse')) return `${start}: ${result}, by more than the noise`;
	return `${start}: mixed, since most changes are ${result === 'better' ? 'gains' : 'losses'} and the large ones are not`;
}

function failuresOf(changes: GardenComparison[]): string[] {
	return (['before', 'now'] as const).flatMap(side => {
		const failed = changes.flatMap(change => change[side].failed);
		if (failed.length === 0) return [];
		const total = failed.length + jStat.sum(changes.map(change => change[side].valid.length));
		const runs = listed(
			failed.map(({input, seed, verdict}) => `${input}, seed ${seed} (${verdict})`),
			'and',
		);
		return `${side}, ${grouped(failed.length)} of ${counted(total, 'run')} failed, which the figures leave out: ${runs}`;
	});
}

import jStat from 'jstat';
import {counted, grouped, printable} from '../../basics/words.js';
import type {RunRecord} from '../../files/comparison.js';
import {formatTable} from '../shell/table.js';
import type {GardenSummary} from './inputs.js';
import {labelsFor, legendOf} from './labels.js';

export type FinishedGarden = {garden: GardenSummary; runs: RunRecord[]};

const {max, mean, min, sum} = jStat;
const SIDES = [16, 32, 64, 128, 256, 512, 1024, 4096];
const ROCK_STEP = 10;

export function percent(share: number): string {
	return `${(Math.floor(10_000 * share + 1e-6) / 100).toFixed(2)}%`;
}

/** A run's leaves as a share of `best`. If `best` is 0, every valid run counts as 100%. */
export function shareOf(run: RunRecord, best: number): number {
	return best === 0 ? Number(run.verdict === 'valid') : run.leaves / best;
}

/** The most leaves known for a garden, from these runs or from its maze in the `--best` folder. */
export function bestOf({garden, runs}: FinishedGarden): number {
	return max([garden.record ?? 0, ...runs.map(run => run.leaves)]);
}

function tableOf(title: string, solvers: string[], gardens: FinishedGarden[]): string[][] {
	const hasBound = gardens.every(({garden}) => garden.bound !== undefined);
	const hasSeeds = gardens[0].runs.length > solvers.length;
	const all = gardens.flatMap(finished => {
		const [best, {bound = 0}] = [bestOf(finished), finished.garden];
		const bestBySeed = new Map(
			finished.runs.toSorted((a, b) => a.leaves - b.leaves).map(run => [run.seed, run.leaves]),
		);
		return finished.runs.map(run => ({...run, best, bound, isBestOfSeed: run.leaves === bestBySeed.get(run.seed)}));
	});
	const spreadOf = (finished: FinishedGarden, solver: string): number => {
		const leaves = finished.runs.flatMap(run => (run.strategy === solver ? run.leaves : []));
		return (max(leaves) - min(leaves)) / Math.max(bestOf(finished), 1);
	};

	const rows = [...labelsFor(solvers)].map(([solver, label]) => {
		const runs = all.filter(run => run.strategy === solver);
		const valid = runs.filter(run => run.verdict === 'valid');
		const ofBest = mean(runs.map(run => shareOf(run, run.best)));
		const cells = [
			`  ${label}`,
			((sum(runs.map(run => run.score)) * gardens.length) / runs.length).toFixed(2),
			percent(ofBest),
			...(hasBound ? [percent(mean(runs.map(run => shareOf(run, run.bound))))] : []),
			grouped(valid.filter(run => run.isBestOfSeed).length),
			grouped(runs.length - valid.length),
			hasSeeds ? percent(mean(gardens.map(finished => spreadOf(finished, solver)))) : '-',
			`${max(runs.map(run => run.seconds)).toFixed(2)} s`,
		];
		return {cells, ofBest};
	});
	const heads = ['points', 'of best', ...(hasBound ? ['of bound'] : []), 'wins', 'failures', 'spread', 'slowest'];
	const ranked = rows.sort((a, b) => b.ofBest - a.ofBest).map(row => row.cells);
	return [[`${title} (${grouped(gardens.length)})`, ...heads], ...ranked];
}

type Grouping = {title: string; rankOf(garden: GardenSummary): number; nameOf(rank: number): string};

const GROUPINGS: Grouping[] = [
	{
		title: 'By size',
		rankOf: ({cells}) => SIDES.find(side => cells <= side ** 2) as number,
		nameOf: side => `up to ${side}x${side}`,
	},
	{
		title: 'By share of rocks',
		rankOf: ({rockShare}) => ROCK_STEP * Math.ceil((100 * rockShare) / ROCK_STEP - 1e-9),
		nameOf: top => (top <= 0 ? 'no rocks' : `${top - ROCK_STEP} to ${top}% rocks`),
	},
];

export function summaryOf(solvers: string[], gardens: FinishedGarden[]): string {
	const format = (rows: string[][]): string => formatTable(rows.map(row => [...row, '']));
	const parts = GROUPINGS.map(({title, rankOf, nameOf}) => {
		const ranks = [...new Set(gardens.map(({garden}) => rankOf(garden)))].sort((a, b) => a - b);
		if (ranks.length === 1) return `${title}: one group, ${nameOf(ranks[0])}`;
		const ofRank = (rank: number): FinishedGarden[] => gardens.filter(({garden}) => rankOf(garden) === rank);
		const tables = ranks.flatMap(rank => tableOf(nameOf(rank), solvers, ofRank(rank)));
		return `${title}\n${format(tables)}`;
	});
	const seeds = counted(gardens[0].runs.length / solvers.length, 'seed');
	const title = `${counted(gardens.length, 'garden')}, ${seeds}, out of ${grouped(10 * gardens.length)} points`;
	const legend = legendOf(labelsFor(solvers)).map(line => `  ${printable(line)}`);
	return [[title, format(tableOf('all gardens', solvers, gardens)), ...legend].join('\n'), ...parts].join('\n\n');
}

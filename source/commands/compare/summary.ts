import {counted, grouped, printable} from '../../basics/words.js';
import type {RunRecord} from '../../files/comparison.js';
import {formatTable} from '../shell/table.js';
import type {GardenFacts} from './field.js';
import {labelsFor, legendOf} from './labels.js';
import {mean, most, sum} from './statistics.js';

/** A garden, with the runs of every entrant on every seed. */
export type Finished = {garden: GardenFacts; runs: RunRecord[]};

const SIDES = [16, 32, 64, 128, 256, 512, 1024, 4096];
const ROCK_STEP = 10;

export function percent(share: number): string {
	return `${(Math.floor(10_000 * share + 1e-6) / 100).toFixed(2)}%`;
}

/** Where no maze has a leaf, every valid one is as good as the best. */
export function shareOf(run: RunRecord, best: number): number {
	return best === 0 ? Number(run.verdict === 'valid') : run.leaves / best;
}

/** The most leaves that are known for a garden: of these runs, or its record. */
export function bestOf({garden, runs}: Finished): number {
	return Math.max(garden.record ?? 0, most(runs.map(run => run.leaves)));
}

/** One entrant's figures on one garden. */
type Figures = Record<'points' | 'ofBest' | 'ofBound' | 'wins' | 'failures' | 'spread' | 'slowest', number>;

function figuresOf(entrant: string, {garden, runs}: Finished): Figures {
	const own = runs.filter(run => run.strategy === entrant);
	const leaves = own.map(run => run.leaves);
	const best = bestOf({garden, runs});
	const bestBySeed = new Map<number, number>();
	for (const run of runs) bestBySeed.set(run.seed, Math.max(run.leaves, bestBySeed.get(run.seed) ?? 0));
	return {
		points: mean(own.map(run => run.score)),
		ofBest: mean(own.map(run => shareOf(run, best))),
		ofBound: mean(own.map(run => shareOf(run, garden.bound ?? 0))),
		wins: own.filter(run => run.verdict === 'valid' && run.leaves === bestBySeed.get(run.seed)).length,
		failures: own.filter(run => run.verdict !== 'valid').length,
		spread: (most(leaves) + most(leaves.map(count => -count))) / Math.max(best, 1),
		slowest: most(own.map(run => run.seconds)),
	};
}

function tableOf(title: string, entrants: string[], gardens: Finished[]): string[][] {
	const hasBound = gardens.every(({garden}) => garden.bound !== undefined);
	const hasSeeds = gardens[0].runs.length > entrants.length;
	const rows = [...labelsFor(entrants)].map(([entrant, label]) => {
		const figures = gardens.map(garden => figuresOf(entrant, garden));
		const all = (name: keyof Figures): number[] => figures.map(each => each[name]);
		const cells = [
			`  ${label}`,
			sum(all('points')).toFixed(2),
			percent(mean(all('ofBest'))),
			...(hasBound ? [percent(mean(all('ofBound')))] : []),
			grouped(sum(all('wins'))),
			grouped(sum(all('failures'))),
			hasSeeds ? percent(mean(all('spread'))) : '-',
			`${most(all('slowest')).toFixed(2)} s`,
		];
		return {cells, rank: mean(all('ofBest'))};
	});
	const heads = ['points', 'of best', ...(hasBound ? ['of bound'] : []), 'wins', 'failures', 'spread', 'slowest'];
	return [
		[`${title} (${grouped(gardens.length)})`, ...heads],
		...rows.sort((a, b) => b.rank - a.rank).map(row => row.cells),
	];
}

type Grouping = {title: string; rankOf(garden: GardenFacts): number; nameOf(rank: number): string};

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

/** Every entrant's figures: over all the gardens, then by size and by share of rocks. */
export function summaryOf(entrants: string[], gardens: Finished[]): string {
	const format = (rows: string[][]): string => formatTable(rows.map(row => [...row, '']));
	const parts = GROUPINGS.map(({title, rankOf, nameOf}) => {
		const ranks = [...new Set(gardens.map(({garden}) => rankOf(garden)))].sort((a, b) => a - b);
		if (ranks.length === 1) return `${title}: one group, ${nameOf(ranks[0])}`;
		const ofRank = (rank: number): Finished[] => gardens.filter(({garden}) => rankOf(garden) === rank);
		const tables = ranks.flatMap(rank => tableOf(nameOf(rank), entrants, ofRank(rank)));
		return `${title}\n${format(tables)}`;
	});
	const seeds = counted(gardens[0].runs.length / entrants.length, 'seed');
	const title = `${counted(gardens.length, 'garden')}, ${seeds}, out of ${grouped(10 * gardens.length)} points`;
	const legend = legendOf(labelsFor(entrants)).map(line => `  ${printable(line)}`);
	return [[title, format(tableOf('all gardens', entrants, gardens)), ...legend].join('\n'), ...parts].join('\n\n');
}

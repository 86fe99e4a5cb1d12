import {grouped, leafCount, percentOf} from '../../basics/words.js';
import {checkedText} from '../../files/save.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {score, totalScore} from '../../garden/score.js';
import {formatTable} from '../shell/table.js';
import type {HeadlessResult} from './headless-run.js';

/** The error of a run whose maze has no leaf, and was not saved for that reason. */
export const NO_LEAF = 'found no leaf';

type Facts = {input: string; output?: string; strategy: string; seed: number; seconds: number};

/** One garden's result. It holds no grid, so that ten thousand reports take little memory. */
export type SolveReport = Facts & {
	size: string;
	k: number;
	/** The leaves of the maze in the output, which is not the run's maze if a better one was kept. */
	leaves: number;
	score: number;
	/** The leaves of the run's own best maze, whatever the output holds. */
	found: number;
	steps: number;
	optimal: boolean;
	bound?: number;
	error?: string;
	/** The maze's text, if it has no output file. */
	text?: string;
};

/** A garden that could not be read or solved at all. */
export type FailedGardenReport = {input: string; error: string};

export function reportOn(garden: Garden, written: Maze | undefined, result: HeadlessResult, facts: Facts): SolveReport {
	const {found, steps, isOptimal, bound, error} = result;
	const leaves = written?.leaves ?? 0;
	return {
		...facts,
		size: `${garden.rows}x${garden.columns}`,
		k: garden.k,
		leaves,
		score: written ? score(leaves, garden.k) : 0,
		found,
		steps,
		optimal: isOptimal || (written !== undefined && leaves === bound),
		bound,
		error,
		text: written && facts.output === undefined ? checkedText(written) : undefined,
	};
}

/** Updates a report when the output turns out to hold a different maze, or none. */
export function correctedReport(report: SolveReport, held: Maze | undefined): SolveReport {
	if (!held) return {...report, output: undefined, error: report.error ?? NO_LEAF};
	const {leaves} = held;
	return {...report, leaves, score: score(leaves, report.k), optimal: report.optimal || leaves === report.bound};
}

export function toJson(report: SolveReport | FailedGardenReport): object {
	if (!('leaves' in report)) return report;
	const {input, output, strategy, seed, leaves, k, found, optimal, bound, error} = report;
	return {
		input,
		output: output ?? null,
		strategy,
		seed,
		leaves,
		k,
		score: report.score,
		seconds: Number(report.seconds.toFixed(3)),
		steps: report.steps,
		optimal,
		bound,
		...(found < leaves && {kept: true, found}),
		error,
		maze: report.text,
	};
}

export function toLine(report: SolveReport): string {
	const {leaves, k, bound, optimal, output, seconds} = report;
	const gap = optimal
		? ', optimal'
		: bound === undefined
			? ''
			: `, ${percentOf(leaves, bound)} of the bound, ${grouped(bound)}`;
	const place = output === undefined ? '' : `, in ${output}`;
	return `${leafCount(leaves)}${gap}; k ${grouped(k)}, score ${report.score.toFixed(2)}, ${seconds.toFixed(1)} s${place}`;
}

function remarkOn({error, found, leaves, optimal}: SolveReport): string {
	if (error) return error === NO_LEAF ? ` (${NO_LEAF})` : ' (the run failed)';
	if (found < leaves) return ' (kept, it is better)';
	return optimal ? ' (optimal)' : '';
}

export function toTable(reports: Array<SolveReport | FailedGardenReport>, hasBound: boolean): string {
	const row = (cells: string[], bound: string): string[] => (hasBound ? cells.toSpliced(4, 0, bound) : cells);
	const rows = reports.map(report => {
		if (!('leaves' in report)) return row([report.input, '-', '-', '-', '0.00', '-', 'failed'], '-');
		const {input, output = '', size, k, leaves, seconds, bound = 0} = report;
		const cells = [input, size, grouped(k), grouped(leaves), report.score.toFixed(2), seconds.toFixed(1)];
		return row([...cells, (output + remarkOn(report)).trim()], grouped(bound));
	});
	const total = totalScore(reports.map(report => ('leaves' in report ? report.score : 0)));
	return formatTable([
		row(['garden', 'size', 'k', 'leaves', 'score', 'seconds', 'output'], 'bound'),
		...rows,
		row(['total', '', '', '', total.toFixed(2), '', `of ${10 * reports.length}`], ''),
	]);
}

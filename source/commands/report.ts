import {formatMaze} from '../garden/format.js';
import type {Maze} from '../garden/maze.js';
import {score, totalScore} from '../garden/score.js';
import {gapText, grouped, leafCount} from '../garden/words.js';
import {formatTable} from './table.js';

/** What came of one garden. `maze` is the one that its output holds, which is not the run's if a better one was kept. */
export type Report = {
	input: string;
	output?: string;
	strategy: string;
	seed: number;
	maze: Maze;
	/** The leaves that the run itself found. */
	found: number;
	seconds: number;
	optimal: boolean;
	bound?: number;
	error?: string;
};

/** A garden that could not be read or solved at all. */
export type Failure = {input: string; error: string};

function scoreOf({maze}: Report): number {
	return score(maze.leaves, maze.garden.k);
}

export function toJson(report: Report | Failure): object {
	if (!('maze' in report)) return report;
	const {input, output, strategy, seed, maze, found, optimal, bound, error} = report;
	return {
		input,
		output: output ?? null,
		strategy,
		seed,
		leaves: maze.leaves,
		k: maze.garden.k,
		score: scoreOf(report),
		seconds: Number(report.seconds.toFixed(3)),
		optimal,
		bound,
		...(found < maze.leaves && {kept: true, found}),
		error,
		maze: output === undefined ? formatMaze(maze) : undefined,
	};
}

export function toLine(report: Report): string {
	const {maze, bound, optimal, output, seconds} = report;
	const gap = optimal ? ', optimal' : bound === undefined ? '' : `, ${gapText(maze.leaves, bound)}`;
	const place = output === undefined ? '' : `, in ${output}`;
	return `${leafCount(maze.leaves)}${gap}; k ${grouped(maze.garden.k)}, score ${scoreOf(report).toFixed(2)}, ${seconds.toFixed(1)} s${place}`;
}

export function toTable(reports: Array<Report | Failure>, hasBound: boolean): string {
	const row = (cells: string[], bound: string): string[] => (hasBound ? cells.toSpliced(4, 0, bound) : cells);
	const rows = reports.map(report => {
		if (!('maze' in report)) return row([report.input, '-', '-', '-', '0.00', '-', 'failed'], '-');
		const {input, output = '', maze, found, seconds, optimal, error, bound = 0} = report;
		const {rows: m, columns: n, k} = maze.garden;
		const remark = error
			? ' (the run failed)'
			: found < maze.leaves
				? ' (kept, it is better)'
				: optimal
					? ' (optimal)'
					: '';
		return row(
			[
				input,
				`${m}x${n}`,
				grouped(k),
				grouped(maze.leaves),
				scoreOf(report).toFixed(2),
				seconds.toFixed(1),
				output + remark,
			],
			grouped(bound),
		);
	});
	const total = totalScore(reports.map(report => ('maze' in report ? scoreOf(report) : 0)));
	return formatTable([
		row(['garden', 'size', 'k', 'leaves', 'score', 'seconds', 'output'], 'at most'),
		...rows,
		row(['total', '', '', '', total.toFixed(2), '', `of ${10 * reports.length}`], ''),
	]);
}

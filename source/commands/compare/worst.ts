import {printable} from '../../basics/words.js';
import type {RunRecord} from '../../files/comparison.js';
import type {Solver} from '../../run/solver.js';
import {argumentFor, commandLineOf, TemporaryMazeFiles} from '../solve/temporary-mazes.js';
import {bestOf, type FinishedGarden, percent, shareOf} from './summary.js';

const SHOWN = 3;

export type RunWithMaze = {record: RunRecord; file?: string; maze?: string | Uint8Array};
type Ranked = RunWithMaze & {share: number};

const isFailed = ({record}: RunWithMaze): number => Number(record.verdict !== 'valid');
const shareOfK = ({record}: RunWithMaze): number => shareOf(record, record.k);
const worstFirst = (a: Ranked, b: Ranked): number =>
	isFailed(b) - isFailed(a) ||
	a.share - b.share ||
	shareOfK(a) - shareOfK(b) ||
	(a.record.input < b.record.input ? -1 : 1);

/** Tracks each solver's worst gardens. To bound memory, it holds mazes only for those and for unfinished gardens. */
export class WorstRuns {
	readonly #worst = new Map<string, Ranked[]>();
	/** The worst run so far of each solver on each unfinished garden. */
	#open: RunWithMaze[] = [];
	readonly #scratch = new TemporaryMazeFiles();

	add(added: RunWithMaze): void {
		const {input, strategy, leaves} = added.record;
		const worstSoFar = this.#open.find(({record}) => record.input === input && record.strategy === strategy);
		if (!worstSoFar || (isFailed(added) - isFailed(worstSoFar) || worstSoFar.record.leaves - leaves) > 0)
			this.#open = [...this.#open.filter(each => each !== worstSoFar), added];
	}

	/** Adds a finished garden's runs to each solver's list of worst runs, ranked by their share of its best leaves. */
	close(finished: FinishedGarden): void {
		const own = this.#open.filter(({record}) => record.input === finished.garden.input);
		this.#open = this.#open.filter(each => !own.includes(each));
		for (const run of own.map(each => ({...each, share: shareOf(each.record, bestOf(finished))}))) {
			const ranked = [...(this.#worst.get(run.record.strategy) ?? []), run];
			this.#worst.set(run.record.strategy, ranked.sort(worstFirst).slice(0, SHOWN));
		}
	}

	/** Lists the worst runs, each with a command to view it. A maze that has no file gets a temporary one for that. */
	describe(solvers: Solver[]): string {
		const lines = solvers.flatMap(solver => [
			`Worst gardens of ${solver.name}`,
			...(this.#worst.get(solver.name) ?? []).flatMap(run => {
				const {input, seed, verdict, reason} = run.record;
				const result =
					reason === null
						? `${percent(run.share)} of the best, ${percent(shareOfK(run))} of k`
						: `${verdict}: ${reason}`;
				const file = run.file ?? (run.maze && this.#scratch.write(run.maze));
				const again = solver.argumentsFor?.(argumentFor(input), seed);
				const words = file === undefined ? again : ['view', argumentFor(input), argumentFor(file)];
				return [`  ${input}, seed ${seed}: ${result}`, ...(words ? [`    ${commandLineOf(words)}`] : [])];
			}),
		]);
		return lines.map(printable).join('\n');
	}
}

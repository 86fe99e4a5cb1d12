import {printable} from '../../basics/words.js';
import type {RunRecord} from '../../files/comparison.js';
import type {Entrant} from '../../run/solver.js';
import {argumentFor, commandLineOf, ScratchMazes} from '../solve/scratch-mazes.js';
import {bestOf, type Finished, percent, shareOf} from './summary.js';

const SHOWN = 3;

/** A run, and its maze: in a file, or else in memory. */
export type Exhibit = {record: RunRecord; file?: string; maze?: string | Uint8Array};
type Ranked = Exhibit & {share: number};

const isFailed = ({record}: Exhibit): number => Number(record.verdict !== 'valid');
const shareOfK = ({record}: Exhibit): number => shareOf(record, record.k);
const worstFirst = (a: Ranked, b: Ranked): number =>
	isFailed(b) - isFailed(a) ||
	a.share - b.share ||
	shareOfK(a) - shareOfK(b) ||
	(a.record.input < b.record.input ? -1 : 1);

/** Remembers each entrant's worst gardens. It holds the mazes of those alone, and of the gardens still being run. */
export class WorstRuns {
	readonly #worst = new Map<string, Ranked[]>();
	/** For each garden that is still being run and each entrant, the worst seed so far. */
	#open: Exhibit[] = [];
	readonly #scratch = new ScratchMazes();

	add(exhibit: Exhibit): void {
		const {input, strategy, leaves} = exhibit.record;
		const rival = this.#open.find(({record}) => record.input === input && record.strategy === strategy);
		if (!rival || (isFailed(exhibit) - isFailed(rival) || rival.record.leaves - leaves) > 0)
			this.#open = [...this.#open.filter(each => each !== rival), exhibit];
	}

	/** Ranks a garden's runs, now that its best is known. */
	close(finished: Finished): void {
		const own = this.#open.filter(({record}) => record.input === finished.garden.input);
		this.#open = this.#open.filter(each => !own.includes(each));
		for (const run of own.map(each => ({...each, share: shareOf(each.record, bestOf(finished))}))) {
			const ranked = [...(this.#worst.get(run.record.strategy) ?? []), run];
			this.#worst.set(run.record.strategy, ranked.sort(worstFirst).slice(0, SHOWN));
		}
	}

	/** Mazes that have no file get one among the temporary files, so that each command works. */
	describe(entrants: Entrant[]): string {
		const lines = entrants.flatMap(entrant => [
			`Worst gardens of ${entrant.name}`,
			...(this.#worst.get(entrant.name) ?? []).flatMap(run => {
				const {input, seed, verdict, reason} = run.record;
				const result =
					reason === null
						? `${percent(run.share)} of the best, ${percent(shareOfK(run))} of k`
						: `${verdict}: ${reason}`;
				const file = run.file ?? (run.maze && this.#scratch.write(run.maze));
				const again = wordsToRun(entrant, run.record);
				const words = file === undefined ? again : ['view', argumentFor(input), argumentFor(file)];
				return [`  ${input}, seed ${seed}: ${result}`, ...(words ? [`    ${commandLineOf(words)}`] : [])];
			}),
		]);
		return lines.map(printable).join('\n');
	}
}

/** The words that open a program in the app as it was run here. */
function wordsToRun(entrant: Entrant, {input, seed}: RunRecord): string[] | undefined {
	if (!entrant.program) return undefined;
	const {command, flags} = entrant.program;
	const set = Object.entries(entrant.settings ?? {}).map(setting => setting.join('='));
	const given = Object.entries({...flags, set}).flatMap(([flag, values = []]) =>
		[values].flat().flatMap(value => [`--${flag}`, value]),
	);
	return [argumentFor(input), '--solver', command, '--seed', String(seed), ...given];
}

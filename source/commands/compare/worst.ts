import {printable} from '../../basics/words.js';
import type {RunRecord} from '../../files/comparison.js';
import type {Entrant} from '../../run/catalog.js';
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
	/** By garden and entrant, the worst seed so far. */
	readonly #open = new Map<string, Map<string, Exhibit>>();
	readonly #scratch = new ScratchMazes();

	add(exhibit: Exhibit): void {
		const {input, strategy, leaves} = exhibit.record;
		const byEntrant = this.#open.get(input) ?? new Map<string, Exhibit>();
		const rival = byEntrant.get(strategy);
		this.#open.set(input, byEntrant);
		if (!rival || (isFailed(exhibit) - isFailed(rival) || rival.record.leaves - leaves) > 0)
			byEntrant.set(strategy, exhibit);
	}

	/** Ranks a garden's runs, now that its best is known. */
	close({garden, runs}: Finished): void {
		const best = bestOf({garden, runs});
		for (const [name, exhibit] of this.#open.get(garden.input) ?? []) {
			const ranked = [...(this.#worst.get(name) ?? []), {...exhibit, share: shareOf(exhibit.record, best)}];
			this.#worst.set(name, ranked.sort(worstFirst).slice(0, SHOWN));
		}

		this.#open.delete(garden.input);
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
	if (entrant.kind !== 'program') return undefined;
	const {command, flags} = entrant.program;
	const set = Object.entries(entrant.settings ?? {}).map(setting => setting.join('='));
	const given = Object.entries({...flags, set}).flatMap(([flag, values = []]) =>
		[values].flat().flatMap(value => [`--${flag}`, value]),
	);
	return [argumentFor(input), '--solver', command, '--seed', String(seed), ...given];
}

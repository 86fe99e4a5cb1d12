import {mkdtempSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {printable} from '../../basics/words.js';
import type {RunRecord} from '../../files/comparison.js';
import {writeWhole} from '../../files/write.js';
import type {Entrant} from '../../run/catalog.js';
import {system} from '../../system/system.js';
import {most} from './statistics.js';
import {type Finished, percent, shareOf} from './summary.js';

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
	#scratch?: string;
	#written = 0;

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
		const best = most(runs.map(run => run.leaves));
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
				const file = run.file ?? this.#write(run.maze);
				const set = Object.entries(entrant.settings ?? {}).flatMap(setting => ['--set', setting.join('=')]);
				const again =
					entrant.kind === 'program'
						? [argumentFor(input), '--solver', entrant.command, '--seed', String(seed), ...set]
						: [];
				const words = file === undefined ? again : ['view', argumentFor(input), argumentFor(file)];
				return [
					`  ${input}, seed ${seed}: ${result}`,
					...(words.length > 0 ? [`    nowruz-tui ${words.map(system.shellWord).join(' ')}`] : []),
				];
			}),
		]);
		return lines.map(printable).join('\n');
	}

	#write(maze?: string | Uint8Array): string | undefined {
		if (!maze?.length) return undefined;
		this.#scratch ??= mkdtempSync(path.join(tmpdir(), 'nowruz-'));
		const file = path.join(this.#scratch, `${++this.#written}.out`);
		writeWhole(file, maze);
		return file;
	}
}

/** A path that cannot be taken for a flag. */
function argumentFor(file: string): string {
	return /^-./.test(file) ? `./${file}` : file;
}

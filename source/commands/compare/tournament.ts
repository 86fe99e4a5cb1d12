import {grouped} from '../../basics/words.js';
import type {Comparison, ComparisonFolder} from '../../files/comparison.js';
import {digestOf} from '../../files/digest.js';
import {fileNameOf} from '../../files/names.js';
import {stampOf} from '../../files/paths.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {BoundRun} from '../../run/bound-run.js';
import {Interruption} from '../../run/interruption.js';
import {type InLane, RunQueue} from '../../run/queue.js';
import {limitsFor} from '../../run/run.js';
import type {Entrant} from '../../run/solver.js';
import {warnIfChanged} from '../setup/inputs.js';
import type {Flags} from '../shell/flags.js';
import {Exit, jsonLine, reportError, showProgress, warn} from '../shell/output.js';
import {Commentary} from './commentary.js';
import type {Field} from './field.js';
import type {Records} from './records.js';
import type {Finished} from './summary.js';
import {runTrial, type TrialResult} from './trial.js';
import {WorstRuns} from './worst.js';

/** What a shell gives for a command whose reader has gone. */
const SIGPIPE_CODE = 141;
const BAR_WIDTH = 24;

/** Where the runs and their best mazes are kept. */
type Keepers = {folder?: ComparisonFolder; records: Records};
/** A garden whose tasks have begun, with the stamp that its file had then. A task without an entrant is its bound. */
type Round = Finished & {number: number; grid?: Promise<Garden>; stamp: string; tasksLeft: number};
type Task = {round: Round; entrant?: Entrant; seed: number};

/** Runs every entrant on every garden and seed, one thread each, and tells and keeps each result as it comes. */
export class Tournament {
	/** The gardens on which every run has ended, by their numbers. */
	readonly finished: Array<Finished | undefined> = [];
	readonly worst = new WorstRuns();
	readonly commentary: Commentary;
	readonly mazeDigests: Comparison['mazeDigests'] = new Map();
	readonly #field: Field;
	readonly #seeds: number[];
	readonly #flags: Flags;
	readonly #keepers: Keepers;
	readonly #interruption = new Interruption();
	#done = 0;

	constructor(field: Field, seeds: number[], flags: Flags, keepers: Keepers) {
		this.commentary = new Commentary(field, Boolean(flags.json));
		this.#field = field;
		this.#seeds = seeds;
		this.#flags = flags;
		this.#keepers = keepers;
	}

	get exitCode(): number {
		return this.#interruption.exitCode ?? this.#field.code;
	}

	get #tasksPerGarden(): number {
		return this.#field.entrants.length * this.#seeds.length + Number(Boolean(this.#flags.bound));
	}

	async run(threads: number): Promise<void> {
		const lanes = Math.min(threads, this.#field.gardens.length * this.#tasksPerGarden);
		const queue = new RunQueue({threads: lanes, lanes});
		this.#showProgress();
		const work = queue.each(this.#tasks(), async (task, inLane) => {
			try {
				await this.#do(task, inLane);
			} catch (error) {
				// Results that cannot be kept are not worth making.
				this.#field.code = Math.max(this.#field.code, reportError(error));
				queue.cancel();
			}
		});
		await this.#interruption.guard(work, () => queue.cancel());
		showProgress('');
	}

	*#tasks(): Generator<Task> {
		for (const [number, garden] of this.#field.gardens.entries()) {
			const round: Round = {garden, runs: [], number, stamp: stampOf(garden.input), tasksLeft: this.#tasksPerGarden};
			if (this.#flags.bound) yield {round, seed: 0};
			for (const seed of this.#seeds) for (const entrant of this.#field.entrants) yield {round, entrant, seed};
		}
	}

	async #do({round, entrant, seed}: Task, inLane: InLane): Promise<void> {
		const {input} = round.garden;
		round.grid ??= this.#keepers.records.load(round.number);
		const garden = await round.grid;
		if (entrant) {
			const limits = limitsFor(garden, {seconds: this.#flags.time, steps: this.#flags.steps});
			const keepsFilesIn = this.#keepers.folder?.filesPathOf(round.number, entrant.name, seed);
			const onBest = (maze: Maze): Promise<void> => this.#offer(round, maze);
			const trial = {input, garden, gardenName: fileNameOf(input), entrant, seed, limits, keepsFilesIn, onBest};
			const result = await inLane(lane => runTrial(trial, lane, this.#interruption));
			if (!result) return;
			await this.#take(round, entrant, result);
		} else {
			round.garden.bound = await inLane(() => this.#bound(garden, input));
		}

		this.#done++;
		this.#showProgress();
		if (--round.tasksLeft > 0) return;
		this.finished[round.number] = {garden: round.garden, runs: round.runs};
		this.worst.close(round);
		await this.#keepers.records.close(round.number);
		await warnIfChanged(input, round.stamp, garden);
	}

	async #bound(garden: Garden, input: string): Promise<number> {
		const bound = new BoundRun(garden, {threads: 1, seconds: this.#flags.time});
		await this.#interruption.guard(bound.ended, () => bound.stop());
		for (const note of [bound.error, bound.note]) if (note) warn(`note: ${input}: ${note}`);
		return bound.value;
	}

	async #take(round: Round, entrant: Entrant, {record, best, maze, log, notes}: TrialResult): Promise<void> {
		const {folder} = this.#keepers;
		const file = folder?.add(round.number, record, jsonLine(record), maze, log);
		round.runs.push(record);
		if (record.verdict === 'valid' && typeof maze === 'string' && this.#seeds.length > 1)
			this.mazeDigests.set(record, digestOf(maze));
		this.worst.add(file === undefined ? {record, maze} : {record, file});
		if (record.verdict !== 'valid') this.#field.code = Math.max(this.#field.code, Exit.invalid);
		const isRead = this.commentary.tellRun(record, entrant, notes);
		if (best) await this.#offer(round, best);
		// As with `| head`, the reader has seen enough. The runs go on only if they are also kept.
		if (!isRead && !(folder ?? this.#flags.best ?? this.#flags.zip)) this.#interruption.interrupt(SIGPIPE_CODE);
	}

	async #offer({number}: Round, maze: Maze): Promise<void> {
		const news = await this.#keepers.records.offer(number, maze);
		if (news) this.commentary.tell(news);
	}

	#showProgress(): void {
		const total = this.#field.gardens.length * this.#tasksPerGarden;
		const bar = '#'.repeat(Math.floor((BAR_WIDTH * this.#done) / total)).padEnd(BAR_WIDTH, '.');
		showProgress(`[${bar}] ${grouped(this.#done)} of ${grouped(total)}`);
	}
}

import {grouped, leafCount, printable} from '../../basics/words.js';
import type {ComparisonFolder} from '../../files/comparison.js';
import type {Garden} from '../../garden/garden.js';
import {BoundRun} from '../../run/bound-run.js';
import type {Entrant} from '../../run/catalog.js';
import {Interruption} from '../../run/interruption.js';
import {type InLane, RunQueue} from '../../run/queue.js';
import type {Flags} from '../shell/flags.js';
import {Exit, jsonLine, print, reportError, showProgress, warn} from '../shell/output.js';
import type {Field} from './field.js';
import type {Finished} from './summary.js';
import {runTrial, type TrialResult} from './trial.js';
import {WorstRuns} from './worst.js';

const BAR_WIDTH = 24;

/** A garden whose tasks have begun. A task without an entrant is its bound. */
type Round = Finished & {number: number; grid?: Promise<Garden>; tasksLeft: number};
type Task = {round: Round; entrant?: Entrant; seed: number};

/** Runs every entrant on every garden and seed, one thread each, and tells and keeps each result as it comes. */
export class Tournament {
	/** The gardens on which every run has ended, by their numbers. */
	readonly finished: Array<Finished | undefined> = [];
	readonly worst = new WorstRuns();
	readonly #field: Field;
	readonly #seeds: number[];
	readonly #flags: Flags;
	readonly #folder?: ComparisonFolder;
	readonly #interruption = new Interruption();
	readonly #widths: {input: number; strategy: number};
	#code: number;
	#done = 0;

	constructor(field: Field, seeds: number[], flags: Flags, folder?: ComparisonFolder) {
		const longest = (names: string[]): number => names.reduce((width, name) => Math.max(width, name.length), 0);
		this.#field = field;
		this.#seeds = seeds;
		this.#flags = flags;
		this.#folder = folder;
		this.#code = field.code;
		this.#widths = {
			input: longest(field.gardens.map(({input}) => input)),
			strategy: longest(field.entrants.map(({name}) => name)),
		};
	}

	get exitCode(): number {
		return this.#interruption.exitCode ?? this.#code;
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
				this.#code = Math.max(this.#code, reportError(error));
				queue.cancel();
			}
		});
		await this.#interruption.guard(work, () => queue.cancel());
		showProgress('');
	}

	*#tasks(): Generator<Task> {
		for (const [number, garden] of this.#field.gardens.entries()) {
			const round: Round = {garden, runs: [], number, tasksLeft: this.#tasksPerGarden};
			if (this.#flags.bound) yield {round, seed: 0};
			for (const seed of this.#seeds) for (const entrant of this.#field.entrants) yield {round, entrant, seed};
		}
	}

	async #do({round, entrant, seed}: Task, inLane: InLane): Promise<void> {
		const {input} = round.garden;
		round.grid ??= round.garden.load();
		const garden = await round.grid;
		if (entrant) {
			const trial = {input, garden, entrant, seed, limits: {seconds: this.#flags.time, steps: this.#flags.steps}};
			const result = await inLane(lane => runTrial(trial, lane, this.#interruption));
			if (!result) return;
			this.#take(round, result);
		} else {
			round.garden.bound = await inLane(() => this.#bound(garden, input));
		}

		this.#done++;
		this.#showProgress();
		if (--round.tasksLeft > 0) return;
		this.finished[round.number] = {garden: round.garden, runs: round.runs};
		this.worst.close(round);
	}

	async #bound(garden: Garden, input: string): Promise<number> {
		const bound = new BoundRun(garden, {threads: 1, seconds: this.#flags.time});
		await this.#interruption.guard(bound.ended, () => bound.stop());
		for (const note of [bound.error, bound.note]) if (note) warn(`note: ${input}: ${note}`);
		return bound.value;
	}

	#take(round: Round, {record, maze, log, notes}: TrialResult): void {
		const {input, strategy, seed, verdict, reason, leaves, score, seconds} = record;
		const line = jsonLine(record);
		const file = this.#folder?.add(round.number, record, line, maze, log);
		round.runs.push(record);
		this.worst.add(file === undefined ? {record, maze} : {record, file});
		if (verdict !== 'valid') this.#code = Math.max(this.#code, Exit.invalid);
		for (const note of notes) warn(`note: ${input}, ${strategy}, seed ${seed}: ${note}`);
		const cells = [
			input.padEnd(this.#widths.input),
			strategy.padEnd(this.#widths.strategy),
			`seed ${seed}`,
			leafCount(leaves).padStart(14),
			score.toFixed(2).padStart(5),
			`${seconds.toFixed(2)} s`.padStart(8),
			...(reason === null ? [] : [`${verdict}: ${reason}`]),
		];
		showProgress('');
		print(this.#flags.json ? line : printable(cells.join('  ')));
	}

	#showProgress(): void {
		const total = this.#field.gardens.length * this.#tasksPerGarden;
		const filled = Math.floor((BAR_WIDTH * this.#done) / total);
		showProgress(`[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${grouped(this.#done)} of ${grouped(total)}`);
	}
}

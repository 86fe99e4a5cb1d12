import type {Maze} from '../../garden/maze.js';
import {PrintFilter} from '../print-filter.js';
import type {Trace} from '../processes.js';
import {type Ending, type Engine, type EngineHost, NO_PHASE, type Status} from '../run.js';
import {Log} from './log.js';
import {OutputReader} from './output-reader.js';
import type {Prepared} from './program.js';
import {ProgramMazes} from './program-mazes.js';
import {ProgramProcess} from './program-process.js';
import {DEFAULT_SECONDS, Sitting} from './sitting.js';
import {verdictOn} from './verdict.js';

const LOG_MS = 250;
/** A program that has been silent for so long in the middle of a maze has probably not flushed the rest. */
const UNFLUSHED_SECONDS = 0.1;
/** What a shell in the program says of a child that we have stopped. */
const OBITUARY = /^(Terminated|Killed)(: \d+)?( {2,}.*)?\n/gm;

export type ProgramJob = {name: string; prepared: Prepared; trace: Trace};

/** Runs a program as a strategy: each maze or change that it prints, and each maze that it writes, is a step. */
export class ProgramEngine implements Engine {
	ending?: Ending;
	steps = 0;
	readonly #job: ProgramJob;
	readonly #mazes: ProgramMazes;
	readonly #reader: OutputReader;
	readonly #sitting: Sitting;
	readonly #process: ProgramProcess;
	readonly #log = new Log();
	readonly #prints: PrintFilter;
	readonly #limits: {seconds: number; steps: number};
	readonly #host: EngineHost;
	#notes: string[] = [];
	/** Why we have cut the program off, if we have. */
	#cut?: Ending;
	#logTimer?: NodeJS.Timeout;
	/** When it last printed on stdout, by the run's clock. */
	#printedAt = 0;
	#wasSilent = false;

	constructor(job: ProgramJob, host: EngineHost) {
		const {mazes: shared, settings, listener} = host;
		const {seconds, steps = Number.POSITIVE_INFINITY} = settings.limits;
		const isWatched = settings.pace !== undefined;
		this.#job = job;
		this.#mazes = new ProgramMazes(shared);
		this.#reader = new OutputReader(shared.garden);
		this.#prints = new PrintFilter(line => listener.onPrint?.(line));
		this.#limits = {seconds: seconds ?? (isWatched ? Number.POSITIVE_INFINITY : DEFAULT_SECONDS), steps};
		this.#host = host;
		this.#sitting = new Sitting(job.prepared, job.trace, shared.garden, settings);
		const onStderr = (chunk: Buffer): void => this.#hearStderr(chunk);
		this.#process = new ProgramProcess(this.#sitting.launch, {onStderr, onChange: host.wake});
	}

	get status(): Status {
		return {
			phase: this.steps === 0 ? 'no maze yet' : NO_PHASE,
			leaves: this.#mazes.working.leaves,
			best: this.#host.mazes.bestLeaves,
			found: this.#mazes.found ?? 0,
			steps: this.steps,
			seconds: this.#host.clock(),
			focus: [],
			notes: [...this.#process.notes, ...this.#notes],
			ending: this.ending,
		};
	}

	get maze(): Maze {
		return this.#mazes.working;
	}

	get isClosing(): boolean {
		return this.#cut !== undefined;
	}

	step(): 'stepped' | 'idle' | 'waiting' {
		if (this.#host.clock() >= this.#limits.seconds) this.end({reason: 'limit'});
		const written = this.#sitting.files?.next(this.#process.isOver);
		if (written) return this.#mazes.takeFile(written.bytes) ? this.#countStep() : 'idle';
		const printed = this.#reader.next();
		if (printed) {
			this.#mazes.take(printed);
			return this.#countStep();
		}

		const chunk = this.#isFlooded ? undefined : this.#process.take();
		if (chunk) {
			this.#reader.push(chunk);
			this.#printedAt = this.#host.clock();
		} else if (this.#process.isOver || this.#isFlooded) {
			this.#finish();
		} else {
			return 'waiting';
		}

		return 'idle';
	}

	/** The run ends once all that the program has printed and written is read. */
	end(ending: Ending): void {
		if (this.#cut) return;
		// A program that has ended by itself is not cut off, however long its output takes to read.
		const isRunning = this.#process.outcome === undefined;
		this.#cut = isRunning ? ending : {reason: 'finished'};
		this.#wasSilent = this.#host.clock() - this.#printedAt > UNFLUSHED_SECONDS;
		if (isRunning) this.#sitting.files?.keepBeforeStop();
		this.#process.end();
	}

	hold(isHeld: boolean): void {
		this.#process.hold(isHeld);
	}

	get #isCutOff(): boolean {
		return this.#cut !== undefined && this.#cut.reason !== 'finished';
	}

	/** A program whose answer may be in a file is free to use stdout as its log. */
	get #isFlooded(): boolean {
		return this.#reader.isFlooded && !this.#sitting.files;
	}

	#countStep(): 'stepped' {
		if (++this.steps >= this.#limits.steps) this.#conclude({reason: 'limit'});
		return 'stepped';
	}

	#hearStderr(heard: Buffer): void {
		const chunk = this.#isCutOff ? Buffer.from(heard.toString('latin1').replaceAll(OBITUARY, ''), 'latin1') : heard;
		this.#log.push(chunk);
		this.#prints.push(chunk);
		this.#logTimer ??= setTimeout(() => this.#tellLog(), LOG_MS);
	}

	#tellLog(): void {
		clearTimeout(this.#logTimer);
		this.#logTimer = undefined;
		if (this.#log.size > 0) this.#host.listener.onLog?.(this.#log.text);
	}

	#finish(): void {
		const cut = this.#isCutOff ? this.#cut : undefined;
		const last = this.#reader.end(cut !== undefined || this.#process.outcome !== 0);
		if (last) {
			this.#mazes.take(last);
			this.steps++;
		}

		this.#conclude(cut);
	}

	#conclude(cut?: Ending): void {
		const {outcome, failure} = this.#process;
		this.#process.close();
		this.#prints.flush();
		this.#tellLog();
		const {ending, notes} = verdictOn({
			...this.#job,
			host: this.#host,
			mazes: this.#mazes,
			reader: this.#reader,
			sitting: this.#sitting,
			log: this.#log.text,
			cut,
			outcome,
			failure,
			isFlooded: this.#isFlooded,
			isUnflushed: cut !== undefined && this.#wasSilent && this.#reader.isMidway,
		});
		const leftOver = this.#sitting.clearUp();
		this.#notes = leftOver ? [...notes, leftOver] : notes;
		this.ending = ending;
	}
}

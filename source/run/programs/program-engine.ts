import {counted, quoted} from '../../basics/words.js';
import {formatGarden} from '../../garden/format.js';
import type {Maze} from '../../garden/maze.js';
import {system} from '../../system/system.js';
import {PrintFilter} from '../print-filter.js';
import type {Trace} from '../processes.js';
import {type Ending, type Engine, type EngineHost, type Failure, NO_PHASE, type Status} from '../run.js';
import {Log} from './log.js';
import {OutputReader} from './output-reader.js';
import {ProgramMazes, type Refusal} from './program-mazes.js';
import {ProgramProcess} from './program-process.js';

/** What a program is told that it has when no time is given. If nobody watches it, it is held to that. */
const DEFAULT_SECONDS = 120;
const LOG_MS = 250;
const LONGEST_QUOTED_LINE = 200;

export type Program = {name: string; command: string; trace: Trace};

/** Runs a program as a strategy: each maze or change that it prints is a step. */
export class ProgramEngine implements Engine {
	ending?: Ending;
	readonly #name: string;
	readonly #mazes: ProgramMazes;
	readonly #reader: OutputReader;
	readonly #process: ProgramProcess;
	readonly #log = new Log();
	readonly #prints: PrintFilter;
	readonly #limits: {seconds: number; steps: number};
	readonly #host: EngineHost;
	steps = 0;
	#notes: string[] = [];
	/** Why we have cut the program off, if we have. */
	#cut?: Ending;
	#logTimer?: NodeJS.Timeout;

	constructor({name, command, trace}: Program, host: EngineHost) {
		const {mazes: shared, settings, listener} = host;
		const {seconds, steps = Number.POSITIVE_INFINITY} = settings.limits;
		const isWatched = settings.pace !== undefined;
		this.#name = name;
		this.#mazes = new ProgramMazes(shared);
		this.#reader = new OutputReader(shared.garden);
		this.#prints = new PrintFilter(line => listener.onPrint?.(line));
		this.#limits = {seconds: seconds ?? (isWatched ? Number.POSITIVE_INFINITY : DEFAULT_SECONDS), steps};
		this.#host = host;
		const variables: NodeJS.ProcessEnv = {
			NOWRUZ_SEED: `${settings.seed}`,
			NOWRUZ_SECONDS: `${seconds ?? DEFAULT_SECONDS}`,
		};
		for (const [key, value] of Object.entries(settings.parameters ?? {}))
			variables[`NOWRUZ_SET_${key.toUpperCase()}`] = String(value);
		const launch = {command, input: formatGarden(shared.garden), trace, variables};
		this.#process = new ProgramProcess(launch, {onStderr: chunk => this.#hearStderr(chunk), onChange: host.wake});
	}

	get status(): Status {
		return {
			phase: this.steps === 0 ? 'no maze yet' : NO_PHASE,
			leaves: this.#mazes.working.leaves,
			best: this.#host.mazes.bestLeaves,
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
		const printed = this.#reader.next();
		if (printed) {
			this.#mazes.take(printed);
			if (++this.steps >= this.#limits.steps) this.#conclude({reason: 'limit'});
			return 'stepped';
		}

		const chunk = this.#reader.isFlooded ? undefined : this.#process.take();
		if (chunk) this.#reader.push(chunk);
		else if (this.#process.isOver || this.#reader.isFlooded) this.#finish();
		else return 'waiting';
		return 'idle';
	}

	/** The run ends once all that the program has printed is read. */
	end(ending: Ending): void {
		// A program that has ended by itself is not cut off, however long its output takes to read.
		this.#cut ??= this.#process.outcome === undefined ? ending : {reason: 'finished'};
		this.#process.end();
	}

	hold(isHeld: boolean): void {
		this.#process.hold(isHeld);
	}

	#hearStderr(chunk: Buffer): void {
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
		const cut = this.#cut?.reason === 'finished' ? undefined : this.#cut;
		const last = this.#reader.end(cut !== undefined || this.#process.outcome !== 0);
		if (last) {
			this.#mazes.take(last);
			this.steps++;
		}

		this.#conclude(cut);
	}

	#conclude(cut?: Ending): void {
		const {isFlooded} = this.#reader;
		const crash = cut || isFlooded ? undefined : this.#crash;
		this.#process.close();
		this.#prints.flush();
		this.#tellLog();
		const refusal = this.#judge(cut !== undefined || crash !== undefined);
		const fail = (verdict: Failure['verdict'], cause: string): void => {
			const output = this.#mazes.hasValid ? undefined : refusal?.output;
			this.ending = {reason: 'failed', verdict, cause, error: `${this.#name} ${VERBS[verdict]}: ${cause}`, output};
		};

		const printed = refusal?.output.length ? `; its output is invalid: ${refusal.reason}` : '';
		if (crash) fail('crashed', crash);
		else if (isFlooded) fail('invalid', `it printed far more than a maze takes, and was stopped${printed}`);
		else if (this.#mazes.hasValid || cut?.reason === 'stopped') this.ending = cut ?? {reason: 'finished'};
		else if (cut) fail('timeout', `no valid maze after ${this.#host.clock().toFixed(1)} s${printed}`);
		else fail('invalid', refusal?.reason ?? 'it printed no maze');
	}

	/** Returns why the output, or the last maze of several, is refused. */
	#judge(isCutOff: boolean): Refusal | undefined {
		const lone = this.#reader.loneOutput(isCutOff);
		if (lone) return this.#mazes.judgeWhole(lone);
		const {stray} = this.#reader;
		const refusal = this.#mazes.lastRefusal();
		const notes = [
			stray && `${this.#name} printed ${counted(stray.count, 'line')} that had to be skipped; ${stray.line}`,
			refusal && !isCutOff && this.#mazes.hasValid && `${this.#name} ended on an invalid maze: ${refusal.reason}`,
		];
		this.#notes = notes.flatMap(note => (note ? [note] : []));
		return refusal;
	}

	get #crash(): string | undefined {
		const {outcome = 'it was killed'} = this.#process;
		if (outcome === 0) return undefined;
		// cmd.exe breaks its message for an unknown command after a comma.
		const lastLine = this.#log.text.trimEnd().replaceAll(',\r\n', ', ').split('\n').at(-1);
		const cause = typeof outcome === 'string' ? outcome : system.describeExit(outcome);
		return `${cause}${lastLine ? `; its stderr ends ${quoted(lastLine, LONGEST_QUOTED_LINE)}` : ''}`;
	}
}

const VERBS = {crashed: 'crashed', invalid: 'gave an invalid answer', timeout: 'ran out of time'};

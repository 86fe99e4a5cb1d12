import type {GardenData} from '../garden/garden.js';
import type {Entrant} from './catalog.js';
import {dropTrace, endTraced, newTrace, type Trace} from './processes.js';
import type {Prepared} from './programs/program.js';
import type {ProgramJob} from './programs/program-state.js';
import type {Frame} from './recording.js';
import type {Command, Ending, Run, RunListener, RunParts, RunSettings, Status} from './run.js';
import {failure, startingStatus} from './run.js';
import type {SharedMazes} from './shared-mazes.js';
import {Stopwatch} from './stopwatch.js';
import {followSuspension} from './suspension.js';
import type {Thread} from './workers/spawn.js';

export type SolverJob = {
	type: 'start';
	garden: GardenData;
	memory: SharedArrayBuffer;
	name: string;
	url?: string;
	program?: ProgramJob;
	settings: RunSettings;
};
export type SolverMessage = {
	status?: Status;
	printed?: string;
	log?: string;
	frames?: Frame[];
	hasBegun?: true;
	loadError?: string;
};
export type SolverThread = Thread<SolverMessage>;

/** How long a thread has to stop by itself, when told to or when its time is up. */
const GRACE_MS = 200;
/** A program's thread ends the program in time by itself, and then reads what it printed. */
const PROGRAM_GRACE_MS = 3000;
/** A plug-in that nobody watches and no time limits is given up after this long in one step. */
const STUCK_SECONDS = 10;
/** A watchdog that is so late has been held up, as by Ctrl+Z, and must not blame the strategy for the silence. */
const LONGEST_GAP_MS = 1000;

/** Runs a strategy on another thread, which can be ended whatever the strategy does. */
export class ThreadRun implements Run {
	status: Status;
	readonly ended: Promise<Ending>;
	readonly #name: string;
	readonly #mazes: SharedMazes;
	readonly #listener: RunListener;
	readonly #thread: SolverThread;
	readonly #isPlugin: boolean;
	/** Only a program has one. */
	readonly #trace?: Trace;
	readonly #stopwatch = new Stopwatch();
	readonly #watchdog: NodeJS.Timeout;
	#heardAt = 0;
	#watchedAt = performance.now();
	#stopAt = Number.POSITIVE_INFINITY;
	#resolve?: (ending: Ending) => void;
	#isEnding = false;
	/** Starting the thread and loading the strategy are off the clock. */
	#hasBegun = false;
	readonly #unfollow: () => void;

	/** A program comes with `prepared`. */
	constructor(entrant: Entrant, {mazes, settings, listener}: RunParts, thread: SolverThread, prepared?: Prepared) {
		const {name} = entrant;
		this.#name = name;
		this.#isPlugin = entrant.kind === 'plug-in';
		this.#mazes = mazes;
		this.#thread = thread;
		this.#listener = listener;
		this.status = startingStatus(this.#mazes.bestLeaves);
		this.ended = new Promise(resolve => {
			this.#resolve = resolve;
		});
		const program = prepared && {name, prepared, trace: newTrace()};
		const url = entrant.kind === 'plug-in' ? entrant.url : undefined;
		this.#trace = program?.trace;
		const {garden, memory} = mazes;
		thread.listener = {
			onMessage: message => this.#hear(message),
			onDeath: cause => {
				const advice = 'check the folder for temporary files, --reads and --writes';
				const what =
					program && !this.#hasBegun ? `it could not be set up: ${cause}; ${advice}` : `its thread died: ${cause}`;
				void this.#abort(failure('crashed', name, `failed: ${what}`));
			},
		};
		thread.post({type: 'start', garden, memory, name, url, program, settings} satisfies SolverJob);
		const isUnwatched = this.#isPlugin && settings.pace === undefined;
		this.#watchdog = setInterval(() => this.#watch(settings.limits.seconds, isUnwatched), GRACE_MS / 2);
		this.#unfollow = followSuspension(this, program !== undefined);
	}

	get isGoing(): boolean {
		return this.#stopwatch.isRunning;
	}

	/** How long the strategy has been running without a word. */
	get silentSeconds(): number {
		return this.#stopwatch.seconds - this.#heardAt;
	}

	send(command: Command): void {
		if (this.#isEnding) return;
		if (command.type === 'pause' || command.type === 'step') this.#stopwatch.stop();
		if (command.type === 'resume') this.#stopwatch.start();
		if (command.type === 'stop') this.#stopAt = Math.min(this.#stopAt, performance.now() + this.#graceMs);
		this.#thread.post(command);
	}

	get #graceMs(): number {
		return this.#trace === undefined ? GRACE_MS : PROGRAM_GRACE_MS;
	}

	#hear({status, printed, log, frames, hasBegun, loadError}: SolverMessage): void {
		if (loadError) void this.#abort(failure('crashed', this.#name, `could not be loaded: ${loadError}`));
		if (hasBegun) this.#stopwatch.reset();
		this.#hasBegun ||= Boolean(hasBegun);
		if (frames) this.#listener.onFrames?.(frames);
		if (log !== undefined) this.#listener.onLog?.(log);
		if (printed !== undefined) this.#listener.onPrint?.(printed);
		if (!status || this.#isEnding) return;
		this.#heardAt = this.#stopwatch.seconds;
		this.status = {...status, ending: undefined};
		if (!status.ending) this.#listener.onStatus?.(this.status);
		else if (this.#isPlugin) void this.#abort(status.ending);
		else this.#finish(status.ending);
	}

	#watch(seconds: number | undefined, isUnwatched: boolean): void {
		const gapMs = performance.now() - this.#watchedAt;
		this.#watchedAt += gapMs;
		if (gapMs > LONGEST_GAP_MS) {
			this.#heardAt = this.#stopwatch.seconds;
			this.#stopAt += gapMs;
		}

		const silence = this.silentSeconds;
		const stuck = failure('timeout', this.#name, `did not yield for ${silence.toFixed(1)} s, and was stopped`);
		const grace = this.#graceMs / 1000;
		if (performance.now() > this.#stopAt) {
			void this.#abort(silence > 2 ? stuck : {reason: 'stopped'});
		} else if (seconds === undefined || !this.#hasBegun) {
			if ((isUnwatched || seconds !== undefined) && silence > STUCK_SECONDS) void this.#abort(stuck);
		} else if (this.#stopwatch.seconds > seconds + grace && silence > grace) {
			const isEmptyHanded = this.#trace !== undefined && this.#mazes.bestLeaves === 0;
			void this.#abort(isEmptyHanded || (isUnwatched && silence > seconds / 2) ? stuck : {reason: 'limit'});
		}
	}

	/** Ends the thread along with the run. */
	async #abort(ending: Ending): Promise<void> {
		if (this.#isEnding) return;
		this.#isEnding = true;
		this.#mazes.seal();
		const ended = this.#thread.end();
		const note = this.#trace && endTraced(this.#trace);
		if (note) this.status = {...this.status, notes: [...this.status.notes, note]};
		await Promise.race([ended, new Promise(resolve => setTimeout(resolve, GRACE_MS).unref())]);
		this.#finish(ending);
	}

	#finish(ending: Ending): void {
		this.#isEnding = true;
		clearInterval(this.#watchdog);
		this.#unfollow();
		if (this.#trace) dropTrace(this.#trace);
		this.status = {...this.status, best: this.#mazes.bestLeaves, ending};
		this.#resolve?.(ending);
		this.#listener.onStatus?.(this.status);
	}
}

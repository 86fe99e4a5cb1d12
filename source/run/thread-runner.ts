import {messageOf} from '../basics/errors.js';
import type {GardenData} from '../garden/garden.js';
import {allocateResources, type CleanupHandles, killAndCleanUp, releaseResources} from './processes.js';
import type {PreparedProgram, Program} from './programs/program.js';
import type {ProgramStartData} from './programs/program-state.js';
import type {RecordedFrame} from './recording.js';
import type {RunContext, RunControlMessage, RunEnding, Runner, RunSettings, RunStatus} from './run.js';
import {BUILDING, failure, startingStatus} from './run.js';
import {watchForSharedFiles} from './shared-files.js';
import {Stopwatch} from './stopwatch.js';
import {pauseOnSuspend} from './suspension.js';
import type {Thread} from './workers/spawn.js';

export type SolverStartMessage = {
	type: 'start';
	garden: GardenData;
	memory: SharedArrayBuffer;
	name: string;
	url?: string;
	program?: ProgramStartData;
	settings: RunSettings;
};
export type SolverMessage = {
	status?: RunStatus;
	printed?: string;
	log?: string;
	frames?: RecordedFrame[];
	hasBegun?: true;
	loadError?: string;
};
export type SolverThread = Thread<SolverMessage>;

/** The code to run: a built-in strategy by its name, a plug-in by its URL, or a program. */
type Code = {name: string; url?: string; program?: Program};

/** How long a thread has to stop by itself, after a stop command or its time limit. */
const GRACE_MS = 200;
/** A program's thread gets longer, since it stops the program itself and then reads the remaining output. */
const PROGRAM_GRACE_MS = 3000;
/** Seconds of silence that end a plug-in with no UI and no time limit, or a run with a time limit that is loading. */
const STUCK_SECONDS = 10;
/** A longer gap between two checks of the thread means that we were suspended, so the solver is not blamed for it. */
const LONGEST_GAP_MS = 1000;

/** Runs a solver on another thread, which can be ended whatever the solver does. A program is built first. */
export class ThreadRunner implements Runner {
	status: RunStatus;
	readonly ended: Promise<RunEnding>;
	readonly #code: Code;
	readonly #context: RunContext;
	readonly #build = new AbortController();
	/** The commands received while the program was being built. */
	readonly #queuedCommands: RunControlMessage[] = [];
	readonly #stopwatch = new Stopwatch();
	#thread?: SolverThread;
	#resources?: CleanupHandles;
	#watchdog?: NodeJS.Timeout;
	/** Stops watching the current folder. Returns a warning if the program used the same files as another run. */
	#stopWatchingFiles?: () => string | undefined;
	#lastStatusAt = 0;
	#lastTickAt = 0;
	#stopAt = Number.POSITIVE_INFINITY;
	#resolve?: (ending: RunEnding) => void;
	#isEnding = false;
	/** False while the thread starts and the strategy loads, which does not count as running time. */
	#hasBegun = false;
	#stopPausingOnSuspend?: () => void;

	constructor(code: Code, context: RunContext, takeThread: () => SolverThread) {
		const {program} = code;
		this.#code = code;
		this.#context = context;
		this.status = {...startingStatus(context.mazes.bestLeaves), ...(program?.needsBuild && {phase: BUILDING})};
		this.ended = new Promise(resolve => {
			this.#resolve = resolve;
		});
		if (program) void this.#buildAndStart(program, takeThread);
		else this.#start(takeThread());
	}

	get isClockRunning(): boolean {
		return this.#stopwatch.isRunning;
	}

	get silentSeconds(): number {
		return this.#thread ? this.#stopwatch.seconds - this.#lastStatusAt : 0;
	}

	send(command: RunControlMessage): void {
		if (this.#isEnding) return;
		if (!this.#thread) {
			if (command.type === 'stop') this.#build.abort();
			else this.#queuedCommands.push(command);
			return;
		}

		if (command.type === 'pause' || command.type === 'step') this.#stopwatch.stop();
		if (command.type === 'resume') this.#stopwatch.start();
		if (command.type === 'stop') this.#stopAt = Math.min(this.#stopAt, performance.now() + this.#graceMs);
		this.#thread.post(command);
	}

	/** A build can fail here only in the app. The other commands build before they run anything. */
	async #buildAndStart(program: Program, takeThread: () => SolverThread): Promise<void> {
		const {signal} = this.#build;
		try {
			const prepared = await program.prepare(signal);
			signal.throwIfAborted();
			this.#start(takeThread(), prepared);
		} catch (error) {
			if (signal.aborted) return this.#finish({reason: 'stopped'});
			const [cause, {log}] = [messageOf(error), error as {log?: string}];
			const advice = log ? 'Press o for all its errors, and r to try again.' : 'Then press r.';
			if (log) this.#context.listener.onLog?.(log);
			this.#finish({reason: 'failed', verdict: 'crashed', cause, advice, error: `${cause}. ${advice}`});
		}
	}

	#start(thread: SolverThread, prepared?: PreparedProgram): void {
		const {name, url} = this.#code;
		const {mazes, listener} = this.#context;
		const seed = (prepared && listener.onBuilt?.(prepared.codeDigest)) ?? this.#context.settings.seed;
		const settings = {...this.#context.settings, seed};
		const program = prepared && {name, prepared, resources: allocateResources()};
		this.#thread = thread;
		this.#resources = program?.resources;
		this.status = startingStatus(mazes.bestLeaves);
		if (prepared && !prepared.folder) this.#stopWatchingFiles = watchForSharedFiles(prepared.command);
		thread.listener = {onMessage: message => this.#handleMessage(message), onDeath: cause => this.#handleDeath(cause)};
		const {garden, memory} = mazes;
		thread.post({type: 'start', garden, memory, name, url, program, settings} satisfies SolverStartMessage);
		const isHeadlessPlugin = url !== undefined && settings.pace === undefined;
		this.#stopwatch.reset();
		this.#lastTickAt = performance.now();
		this.#watchdog = setInterval(() => this.#onWatchdogTick(settings.limits.seconds, isHeadlessPlugin), GRACE_MS / 2);
		this.#stopPausingOnSuspend = pauseOnSuspend(this, program !== undefined);
		for (const command of this.#queuedCommands) this.send(command);
	}

	#handleDeath(cause: string): void {
		const advice = 'check the folder for temporary files, --reads and --writes';
		const what =
			this.#resources && !this.#hasBegun ? `it could not be set up: ${cause}; ${advice}` : `its thread died: ${cause}`;
		void this.#abort(failure('crashed', this.#code.name, `failed: ${what}`));
	}

	get #graceMs(): number {
		return this.#resources === undefined ? GRACE_MS : PROGRAM_GRACE_MS;
	}

	#handleMessage({status, printed, log, frames, hasBegun, loadError}: SolverMessage): void {
		if (loadError) void this.#abort(failure('crashed', this.#code.name, `could not be loaded: ${loadError}`));
		if (hasBegun) this.#stopwatch.reset();
		this.#hasBegun ||= Boolean(hasBegun);
		if (frames) this.#context.listener.onFrames?.(frames);
		if (log !== undefined) this.#context.listener.onLog?.(log);
		if (printed !== undefined) this.#context.listener.onPrint?.(printed);
		if (!status || this.#isEnding) return;
		this.#lastStatusAt = this.#stopwatch.seconds;
		this.status = {...status, ending: undefined};
		if (!status.ending) this.#context.listener.onStatus?.(this.status);
		else if (this.#code.url) void this.#abort(status.ending);
		else this.#finish(status.ending);
	}

	#onWatchdogTick(seconds: number | undefined, isHeadlessPlugin: boolean): void {
		const gapMs = performance.now() - this.#lastTickAt;
		this.#lastTickAt += gapMs;
		if (gapMs > LONGEST_GAP_MS) {
			this.#lastStatusAt = this.#stopwatch.seconds;
			this.#stopAt += gapMs;
		}

		const silence = this.silentSeconds;
		const stuck = failure('timeout', this.#code.name, `did not yield for ${silence.toFixed(1)} s, and was stopped`);
		const grace = this.#graceMs / 1000;
		if (performance.now() > this.#stopAt) {
			void this.#abort(silence > 2 ? stuck : {reason: 'stopped'});
		} else if (seconds === undefined || !this.#hasBegun) {
			if ((isHeadlessPlugin || seconds !== undefined) && silence > STUCK_SECONDS) void this.#abort(stuck);
		} else if (this.#stopwatch.seconds > seconds + grace && silence > grace) {
			const hasNoMaze = this.#resources !== undefined && this.#context.mazes.bestLeaves === 0;
			void this.#abort(hasNoMaze || (isHeadlessPlugin && silence > seconds / 2) ? stuck : {reason: 'limit'});
		}
	}

	/** Ends the thread along with the run. */
	async #abort(ending: RunEnding): Promise<void> {
		if (this.#isEnding) return;
		this.#isEnding = true;
		this.#context.mazes.seal();
		const ended = this.#thread?.end();
		const note = this.#resources && killAndCleanUp(this.#resources);
		if (note) this.status = {...this.status, notes: [...this.status.notes, note]};
		await Promise.race([ended, new Promise(resolve => setTimeout(resolve, GRACE_MS).unref())]);
		this.#finish(ending);
	}

	#finish(ending: RunEnding): void {
		this.#isEnding = true;
		clearInterval(this.#watchdog);
		this.#stopPausingOnSuspend?.();
		if (this.#resources) releaseResources(this.#resources);
		const notes = [...this.status.notes, this.#stopWatchingFiles?.() ?? []].flat();
		this.status = {...this.status, notes, best: this.#context.mazes.bestLeaves, ending};
		this.#resolve?.(ending);
		this.#context.listener.onStatus?.(this.status);
	}
}

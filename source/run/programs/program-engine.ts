import type {Maze} from '../../garden/maze.js';
import {type Engine, NO_PHASE, type RunEnding, type RunStatus} from '../run.js';
import {DEFAULT_SECONDS} from './environment.js';
import {notesOnUsersFiles} from './folder/notes.js';
import {ProgramState} from './program-state.js';
import {verdictOn} from './verdict.js';

const LOG_MS = 250;
/** A program that is silent this long in the middle of a maze has probably not flushed the rest. */
const UNFLUSHED_SECONDS = 0.1;

/** Runs a program as a strategy. A step is a maze that it prints or writes, or a change of one cell that it prints. */
export class ProgramEngine extends ProgramState implements Engine {
	ending?: RunEnding;
	steps = 0;
	isClosing = false;
	readonly #logTimer = setInterval(() => this.#reportLog(), LOG_MS);
	#reportedBytes = 0;
	#notes: Array<string | undefined> = [];
	/** When the program last printed on stdout, by the run's clock. */
	#printedAt = 0;

	get status(): RunStatus {
		return {
			phase: this.steps === 0 ? 'no maze yet' : NO_PHASE,
			leaves: this.maze.leaves,
			best: this.host.mazes.bestLeaves,
			found: this.mazes.found ?? 0,
			steps: this.steps,
			seconds: this.host.clock(),
			focus: [],
			notes: [this.prepared.note, ...this.process.notes, ...this.#notes].flatMap(note => note || []),
			ending: this.ending,
		};
	}

	get maze(): Maze {
		return this.mazes.working;
	}

	step(): 'stepped' | 'idle' | 'waiting' {
		const {limits, pace} = this.host.settings;
		const seconds = limits.seconds ?? (pace === undefined ? DEFAULT_SECONDS : Number.POSITIVE_INFINITY);
		if (this.host.clock() >= seconds) this.end({reason: 'limit'});
		const written = this.environment.files?.next(this.process.isOver);
		if (written) return this.mazes.takeFile(written) ? this.#countStep() : 'idle';
		const printed = this.reader.next();
		if (printed) {
			this.mazes.take(printed);
			return this.#countStep();
		}

		const chunk = this.isFlooded ? undefined : this.process.take();
		if (chunk) {
			this.reader.push(chunk);
			this.#printedAt = this.host.clock();
		} else if (this.process.isOver || this.isFlooded) {
			const last = this.reader.end(this.cutoff !== undefined || this.process.outcome !== 0);
			if (last) this.mazes.take(last);
			if (last) this.steps++;
			this.#conclude();
		} else {
			return 'waiting';
		}

		return 'idle';
	}

	/** Stops the program. The run itself ends only once all the program's output and files have been read. */
	end(ending: RunEnding): void {
		if (this.isClosing) return;
		this.isClosing = true;
		// A program that has ended by itself is not cut off, however long its output takes to read.
		if (this.process.outcome !== undefined) return;
		this.cutoff = ending;
		this.wasSilent = this.host.clock() - this.#printedAt > UNFLUSHED_SECONDS;
		this.environment.files?.keepBeforeStop();
		this.process.end();
	}

	hold(isHeld: boolean): void {
		this.process.hold(isHeld);
	}

	#countStep(): 'stepped' {
		if (++this.steps === this.host.settings.limits.steps) {
			this.cutoff = {reason: 'limit'};
			this.#conclude();
		}

		return 'stepped';
	}

	#reportLog(): void {
		if (this.stderr.size > this.#reportedBytes) this.host.listener.onLog?.(this.stderr.text);
		this.#reportedBytes = this.stderr.size;
	}

	#conclude(): void {
		this.process.close();
		this.prints.flush();
		const {ending, notes} = verdictOn(this);
		if (ending.reason === 'failed') this.stderr.push(Buffer.from(this.prepared.log));
		clearInterval(this.#logTimer);
		this.#reportLog();
		const others = this.environment.files?.reportOthers(this.mazes.fileNames, this.host.settings.keptFilesFolder);
		this.#notes = [...notes, ...notesOnUsersFiles(this), others, this.environment.cleanUp()];
		this.ending = ending;
	}
}

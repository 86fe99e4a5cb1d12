import type {MazeFile} from '../../files/read.js';
import type {Area, Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {readIfPossible} from '../../garden/parse-maze.js';
import {score} from '../../garden/score.js';
import type {Fault} from '../../garden/tree.js';
import type {Entrant} from '../../run/catalog.js';
import type {Lane} from '../../run/lane.js';
import {Recording} from '../../run/recording.js';
import type {Failure, Run} from '../../run/run.js';
import {type Command, type RunRequest, type Status, startingStatus} from '../../run/run.js';
import type {Editor} from '../pages/edit/editor.js';
import {History} from './history.js';
import type {Pace} from './pace.js';

/** What it takes to start a run. */
export type Recipe = {entrant: Entrant; seed: number; from?: Maze; isResumed?: boolean; area?: Area};

type Listener = {onStatus(): void; onPrint(line: string): void};

/** An entry in a garden's list of runs: a strategy's run, going or ended, a maze from a file, or work by hand. */
export class Attempt {
	static fromFile(name: string, file: string, {maze, fault, flaw}: MazeFile): Attempt {
		const attempt = new Attempt(name, maze.garden, startingStatus(0));
		attempt.file = file;
		attempt.#hold(maze, fault, flaw);
		return attempt;
	}

	static byHand(editor: Editor): Attempt {
		const attempt = new Attempt('by hand', editor.state.maze.garden, startingStatus(0));
		attempt.editor = editor;
		attempt.takeEdits();
		attempt.noteFiled();
		return attempt;
	}

	static start(
		lane: Lane,
		recipe: Recipe,
		{garden, limits}: Pick<RunRequest, 'garden' | 'limits'>,
		pace: Pace,
		listener: Listener,
	): Attempt {
		const {entrant, seed, from, isResumed, area} = recipe;
		const attempt = new Attempt(entrant.name, garden, startingStatus(from?.leaves ?? 0));
		attempt.recipe = recipe;
		attempt.pace = pace;
		attempt.#run = lane.start(
			entrant,
			{garden, limits, seed, from, isResumed, area, isRecorded: true, pace: pace.stepsPerSecond},
			{
				onFrames: frames => attempt.recording.add(frames),
				onPrint(line) {
					if (entrant.kind === 'plug-in') attempt.log += `${line}\n`;
					listener.onPrint(line);
				},
				onLog(text) {
					attempt.log = text;
					listener.onStatus();
				},
				onStatus(status) {
					attempt.#hear(status);
					listener.onStatus();
				},
			},
		);
		return attempt;
	}

	readonly recording = new Recording();
	name: string;
	readonly history = new History();
	status: Status;
	/** How the run was started. It is absent for a maze that was read from a file. */
	recipe?: Recipe;
	file?: string;
	editor?: Editor;
	fault?: Fault;
	/** Why the judge would refuse the form of its file. */
	flaw?: string;
	pace?: Pace;
	/** What a program has printed on stderr, or a plug-in anywhere. */
	log = '';
	isPaused = false;
	isStopping = false;
	readonly #garden: Garden;
	#run?: Run;
	#maze?: Maze;
	/** For work by hand, the maze that it began as or was last saved as. */
	#filed?: Maze;

	private constructor(name: string, garden: Garden, status: Status) {
		this.#garden = garden;
		this.name = name;
		this.status = status;
	}

	get isRunning(): boolean {
		return this.#run !== undefined;
	}

	get ended(): Promise<unknown> {
		return this.#run?.ended ?? Promise.resolve();
	}

	/** The leaves of its best maze. */
	get leaves(): number {
		return this.#run?.bestLeaves ?? this.status.best;
	}

	/** What the judge would give. */
	get score(): number {
		return this.fault || this.flaw || this.status.isEmptyHanded ? 0 : score(this.leaves, this.#garden.k);
	}

	/** Its best maze. */
	get maze(): Maze {
		return this.#maze ?? (this.#run as Run).best();
	}

	get logLines(): string[] {
		return this.log.trimEnd().split(/\r?\n/);
	}

	get silentSeconds(): number {
		return this.#run?.silentSeconds ?? 0;
	}

	/** Lends the maze to show: the latest while it runs, and then the best. */
	readLatest(use: (cells: Uint8Array) => void): void {
		if (this.#run) this.#run.readLatest(use);
		else use(this.maze.cells);
	}

	send(command: Command): void {
		if (command.type === 'pause' || command.type === 'step' || command.type === 'resume')
			this.isPaused = command.type !== 'resume';
		this.isStopping ||= command.type === 'stop';
		this.#run?.send(command);
	}

	shiftPace(levels: number): void {
		this.pace?.shift(levels);
		this.#sendPace();
	}

	/** It is work by hand that would be lost. */
	get isUnfiled(): boolean {
		return this.#filed !== undefined && Buffer.compare(this.#filed.cells, this.maze.cells) !== 0;
	}

	noteFiled(): void {
		this.#filed = this.maze;
	}

	takeEdits(): void {
		const {maze, fault} = (this.editor as Editor).state;
		this.#hold(maze, fault);
	}

	/** Its file has been saved over. */
	rewrite(maze: Maze): void {
		this.#hold(maze);
	}

	#hold(maze: Maze, fault?: Fault, flaw?: string): void {
		this.#maze = maze;
		this.fault = fault;
		this.flaw = flaw;
		this.status = {...startingStatus(fault ? 0 : maze.leaves), ending: {reason: 'finished'}};
		this.history.add(this.history.seconds, this.leaves);
	}

	/** Takes what a program printed in place of a valid maze, if it can be read at all. */
	#showRefused({output, cause}: Failure): void {
		const read = output && readIfPossible(this.#garden, output);
		if (!read) return;
		const {seconds, steps, notes, ending} = this.status;
		this.#hold(read.maze, read.fault, read.fault ? undefined : cause);
		this.status = {...this.status, seconds, steps, notes, ending};
	}

	#sendPace(): void {
		if (this.pace) this.send({type: 'pace', stepsPerSecond: this.pace.stepsPerSecond});
	}

	#hear(status: Status): void {
		this.status = status;
		this.history.add(status.seconds, status.best);
		if (status.ending) {
			this.#maze = this.maze;
			this.#run = undefined;
			if (status.ending.reason === 'failed') this.#showRefused(status.ending);
		} else if (this.pace?.quicken(status)) {
			this.#sendPace();
		}
	}
}

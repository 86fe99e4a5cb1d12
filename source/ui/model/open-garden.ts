import {nameOf} from '../../files/names.js';
import type {PolledFile} from '../../files/polled-file.js';
import type {MazeFile} from '../../files/read.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {BoundProgress} from '../../run/bound-run.js';
import type {EditedCandidate} from '../pages/edit/edited-candidate.js';
import {type Candidate, isValid, runsAmong, scoreOf, validLeavesOf} from './candidate.js';
import {MazeFiles} from './maze-files.js';
import type {RunCandidate} from './run-candidate.js';
import {FileCandidate} from './static-candidate.js';

/** The most runs that are remembered for a garden, and the most memory that their mazes may take. */
const MOST_RUNS = 50;
const MOST_RUN_BYTES = 128e6;

export type UnreadableGarden = {kind: 'unreadable'; name: string; error: string};

export class OpenGarden {
	readonly kind = 'garden';
	readonly garden: Garden;
	readonly name: string;
	readonly path?: string;
	readonly mazeFiles: MazeFiles;
	candidates: Candidate[] = [];
	/** Why the folder of mazes that the user is viewing has none for this garden. It is cleared when one is found. */
	missing?: string;
	/** The default starting maze for runs. */
	from?: Maze;
	bound?: {leaves: number; quality: BoundProgress};
	readonly #fileCandidates = new Map<PolledFile, FileCandidate>();

	constructor(garden: Garden, name: string, output: string, path?: string) {
		this.path = path;
		this.garden = garden;
		this.name = name;
		this.mazeFiles = new MazeFiles(garden, output);
	}

	/** The valid candidate with most leaves. A tie goes first to one that is cleanly saved, then to an edited one. */
	get best(): Candidate | undefined {
		const valid = this.candidates.filter(isValid).map(candidate => ({candidate, leaves: candidate.leaves}));
		const most = Math.max(...valid.map(({leaves}) => leaves));
		const leaders = valid.filter(({leaves}) => leaves === most).map(({candidate}) => candidate);
		const saved = leaders.filter(each => each.kind === 'file' && each.isInFile && !each.formatError);
		return (
			saved.find(candidate => candidate === this.#fileCandidates.get(this.mazeFiles.output)) ??
			saved[0] ??
			leaders.find(candidate => candidate.kind === 'edited') ??
			leaders.find(candidate => !candidate.formatError) ??
			leaders[0]
		);
	}

	/**
	 * The best maze, if it needs saving. It does if no file holds it. It also does if its text has a format error while a
	 * run or an edit has made a maze that the judge would accept.
	 */
	get unsavedBest(): Candidate | undefined {
		const {best} = this;
		const isRefused =
			best?.formatError && this.candidates.some(each => each.kind !== 'file' && validLeavesOf(each) >= 0);
		return best && (isRefused || this.mazeFiles.filesHolding(best).length === 0) ? best : undefined;
	}

	get unsavedEdits(): EditedCandidate[] {
		const edited = this.candidates.filter(candidate => candidate.kind === 'edited');
		return edited.filter(candidate => candidate.hasEdits && this.mazeFiles.filesHolding(candidate).length === 0);
	}

	get score(): number {
		return Math.max(0, ...this.candidates.map(candidate => scoreOf(candidate, this.garden.k)));
	}

	/** Why one of the garden's maze files could not be read or found. */
	get problem(): string | undefined {
		return this.mazeFiles.files.find(file => file.problem)?.problem ?? this.missing;
	}

	get running(): RunCandidate[] {
		return runsAmong(this.candidates).filter(run => run.isRunning && !run.isStopping);
	}

	/** Adds a candidate. Beyond the limit on runs, the oldest ended run is dropped, but never the best. */
	add(candidate: Candidate): void {
		this.candidates.push(candidate);
		const runs = runsAmong(this.candidates);
		if (runs.length <= Math.min(MOST_RUNS, MOST_RUN_BYTES / this.garden.cells.length)) return;
		const most = Math.max(...runs.map(run => run.leaves));
		const [best, leader] = [this.best, runs.find(run => run.leaves === most)];
		const oldest = runs.find(run => run !== best && run !== leader && !run.isRunning);
		this.candidates = this.candidates.filter(each => each !== oldest);
	}

	stop(): void {
		for (const run of this.running) run.send({type: 'stop'});
	}

	/** Polls a file from now on, and lists its maze as a candidate. For a pipe, `piped` is what was read from it. */
	async follow(path: string, piped?: MazeFile): Promise<PolledFile> {
		const file = this.mazeFiles.add(path);
		if (file.isStream) file.held ??= piped;
		await file.poll(false);
		this.#updateFileCandidate(file);
		return file;
	}

	/** Brings the maze files up to date with the disk, and returns those that have changed. */
	async poll(isDebounced = false): Promise<PolledFile[]> {
		const changed: PolledFile[] = [];
		for (const file of this.mazeFiles.files) if (await file.poll(isDebounced)) changed.push(file);
		for (const file of changed) this.#updateFileCandidate(file);
		return changed;
	}

	#updateFileCandidate(file: PolledFile): void {
		const candidate = this.#fileCandidates.get(file);
		if (!file.held) return;
		this.missing = undefined;
		if (!candidate) {
			this.#addFileCandidate(new FileCandidate(file.path === '-' ? 'stdin' : nameOf(file.path), file, file.held));
			return;
		}

		const {state, leaves, overwritten} = candidate;
		candidate.state = file.held;
		if (leaves <= Math.max(candidate.leaves, overwritten?.leaves ?? 0)) return;
		candidate.overwritten ??= new FileCandidate(`old ${candidate.name}`, file, state);
		candidate.overwritten.state = state;
		if (!overwritten) this.add(candidate.overwritten);
	}

	#addFileCandidate(candidate: FileCandidate): void {
		// Files with the same name are shown by their paths.
		const sameNamed = [...this.#fileCandidates.values()].filter(other => nameOf(other.file.path) === candidate.name);
		if (sameNamed.length > 0) for (const each of [candidate, ...sameNamed]) each.name = each.file.path;
		this.#fileCandidates.set(candidate.file, candidate);
		this.add(candidate);
	}
}

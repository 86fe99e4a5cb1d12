import {nameOf} from '../../files/names.js';
import type {PolledFile} from '../../files/polled-file.js';
import type {MazeFile} from '../../files/read.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {BoundQuality} from '../../run/bound-run.js';
import type {HandWork} from '../pages/edit/hand-work.js';
import type {RunWork} from './run-work.js';
import {Shelf} from './shelf.js';
import {FileWork} from './still-work.js';
import {isValid, meritOf, runsAmong, scoreOf, type Work} from './work.js';

/** The most runs that are remembered for a garden, and the most memory that their mazes may take. */
const MOST_RUNS = 50;
const MOST_RUN_BYTES = 128e6;

/** A file that was named as a garden and could not be read. */
export type Unreadable = {kind: 'unreadable'; name: string; error: string};

/** One garden, with all the work that has been done on it, and its files. */
export class Entry {
	readonly kind = 'garden';
	readonly garden: Garden;
	/** What the screen calls it. */
	readonly name: string;
	/** The file that the garden was read from. */
	readonly path?: string;
	readonly shelf: Shelf;
	works: Work[] = [];
	/** Why no maze was found for it in a folder, until one is. */
	missing?: string;
	/** The maze that runs go on from, unless told otherwise. */
	from?: Maze;
	/** No maze has more leaves. */
	bound?: {leaves: number; grade: BoundQuality};
	readonly #fileWorks = new Map<PolledFile, FileWork>();

	constructor(garden: Garden, name: string, output: string, path?: string) {
		this.path = path;
		this.garden = garden;
		this.name = name;
		this.shelf = new Shelf(garden, output);
	}

	/** The valid work with most leaves. Of equals, one that needs no saving comes first, and then work by hand. */
	get best(): Work | undefined {
		const valid = this.works.filter(isValid).map(work => ({work, leaves: work.leaves}));
		const most = Math.max(...valid.map(({leaves}) => leaves));
		const leaders = valid.filter(({leaves}) => leaves === most).map(({work}) => work);
		const filed = leaders.filter(work => work.kind === 'file' && work.isInFile && !work.flaw);
		return (
			filed.find(work => work === this.#fileWorks.get(this.shelf.output)) ??
			filed[0] ??
			leaders.find(work => work.kind === 'hand') ??
			leaders.find(work => !work.flaw) ??
			leaders[0]
		);
	}

	/** The best maze, if quitting would lose it, or would leave it in a refused form when the judge would take another. */
	get unsavedBest(): Work | undefined {
		const {best} = this;
		const isRefused = best?.flaw && this.works.some(work => work.kind !== 'file' && meritOf(work) >= 0);
		return best && (isRefused || this.shelf.holdersOf(best).length === 0) ? best : undefined;
	}

	/** The work by hand that quitting would lose. */
	get unsavedEdits(): HandWork[] {
		const hands = this.works.filter(work => work.kind === 'hand');
		return hands.filter(work => work.hasEdits && this.shelf.holdersOf(work).length === 0);
	}

	/** The most that the judge would give for any of its work. */
	get score(): number {
		return Math.max(0, ...this.works.map(work => scoreOf(work, this.garden.k)));
	}

	/** Why a maze that it was meant to have could not be read. */
	get problem(): string | undefined {
		return this.shelf.files.find(file => file.problem)?.problem ?? this.missing;
	}

	get running(): RunWork[] {
		return runsAmong(this.works).filter(run => run.isRunning && !run.isStopping);
	}

	/** Lists some work. Beyond the limit the oldest run is forgotten, but never the best. */
	add(work: Work): void {
		this.works.push(work);
		const runs = runsAmong(this.works);
		if (runs.length <= Math.min(MOST_RUNS, MOST_RUN_BYTES / this.garden.cells.length)) return;
		const most = Math.max(...runs.map(run => run.leaves));
		const [best, leader] = [this.best, runs.find(run => run.leaves === most)];
		const oldest = runs.find(run => run !== best && run !== leader && !run.isRunning);
		this.works = this.works.filter(each => each !== oldest);
	}

	stop(): void {
		for (const run of this.running) run.send({type: 'stop'});
	}

	/** Lists the maze in a file, now and whenever it changes. For a pipe, `piped` is what has been read from it. */
	async follow(path: string, piped?: MazeFile): Promise<PolledFile> {
		const file = this.shelf.add(path);
		if (file.isStream) file.held ??= piped;
		await file.look(false);
		this.#list(file);
		return file;
	}

	/** Brings its files up to date with the disk, and returns those that have changed. */
	async look(isPatient = false): Promise<PolledFile[]> {
		const changed: PolledFile[] = [];
		for (const file of this.shelf.files) if (await file.look(isPatient)) changed.push(file);
		for (const file of changed) this.#list(file);
		return changed;
	}

	#list(file: PolledFile): void {
		const work = this.#fileWorks.get(file);
		if (!file.held) return;
		this.missing = undefined;
		if (!work) {
			this.#listAnew(new FileWork(file.path === '-' ? 'stdin' : nameOf(file.path), file, file.held));
			return;
		}

		const {state, leaves, former} = work;
		work.state = file.held;
		if (leaves <= Math.max(work.leaves, former?.leaves ?? 0)) return;
		work.former ??= new FileWork(`old ${work.name}`, file, state);
		work.former.state = state;
		if (!former) this.add(work.former);
	}

	#listAnew(work: FileWork): void {
		// Files of one name are told apart by their paths.
		const namesakes = [...this.#fileWorks.values()].filter(other => nameOf(other.file.path) === work.name);
		if (namesakes.length > 0) for (const each of [work, ...namesakes]) each.name = each.file.path;
		this.#fileWorks.set(work.file, work);
		this.add(work);
	}
}

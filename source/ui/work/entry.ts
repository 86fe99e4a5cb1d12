import {nameOf} from '../../files/names.js';
import {isSameFile} from '../../files/paths.js';
import type {MazeFile} from '../../files/read.js';
import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {score} from '../../garden/score.js';
import {BackgroundBound} from './bounds.js';
import {Attempt} from './run-work.js';

/** The most runs that are remembered for a garden, and the most memory that their mazes may take. */
const MOST_ATTEMPTS = 50;
const MOST_ATTEMPT_BYTES = 128e6;
const NO_MAZE = -1;

/** One garden and all that has been done with it. */
export class GardenEntry {
	readonly garden: Garden;
	/** What the screen calls it. */
	readonly name: string;
	readonly bounding: BackgroundBound;
	output: string;
	attempts: Attempt[] = [];
	/** The mazes from files that the garden opens on, until it has runs. */
	featured: Attempt[] = [];
	/** Why the maze that it was meant to have could not be read. */
	problem?: string;
	/** The maze that runs go on from, unless told otherwise. */
	from?: Maze;
	/** The leaves of the best maze in any file, and of the one in the output, if the judge takes that file. */
	#filedLeaves = NO_MAZE;
	#outputLeaves = NO_MAZE;

	constructor(garden: Garden, name: string, output: string) {
		this.garden = garden;
		this.name = name;
		this.output = output;
		this.bounding = new BackgroundBound(garden, () => this.running);
	}

	/** Of the valid attempts with most leaves: work by hand, or else the first that the judge would take. */
	get best(): Attempt | undefined {
		const valid = this.attempts.filter(attempt => !attempt.fault && !attempt.status.isEmptyHanded);
		const most = Math.max(...valid.map(attempt => attempt.leaves));
		const leaders = valid.filter(attempt => attempt.leaves >= most);
		return leaders.find(attempt => attempt.editor) ?? leaders.find(attempt => !attempt.flaw) ?? leaders[0];
	}

	get bestLeaves(): number {
		return this.best?.leaves ?? 0;
	}

	/** The most that the judge would give for any of its runs or files. */
	get score(): number {
		const saved = this.#outputLeaves === NO_MAZE ? 0 : score(this.#outputLeaves, this.garden.k);
		return Math.max(saved, ...this.attempts.map(attempt => attempt.score));
	}

	/** The best maze is in no file, so quitting would lose it. A run that was stopped before its first leaf has none. */
	get isUnsaved(): boolean {
		const {best} = this;
		if (!best || best.leaves <= this.#filedLeaves) return false;
		return best.leaves > 0 || ['finished', 'optimal'].includes(best.status.ending?.reason ?? '');
	}

	/** The work by hand that is in no file. */
	get unfiledEdits(): Attempt[] {
		return this.attempts.filter(attempt => attempt.isUnfiled);
	}

	/** The output lacks the best maze, or has it in a form that the judge refuses. */
	get isOutputBehind(): boolean {
		const {best} = this;
		return best !== undefined && (best.leaves > this.#outputLeaves || best.isUnfiled);
	}

	get running(): Attempt[] {
		return this.attempts.filter(attempt => attempt.isRunning && !attempt.isStopping);
	}

	/** No maze has more leaves than this, if that is known yet. */
	get bound(): number | undefined {
		const proof = this.attempts.find(({status}) => status.ending?.reason === 'optimal');
		return proof?.leaves ?? this.bounding.value;
	}

	add(attempt: Attempt): void {
		this.attempts.push(attempt);
		if (this.attempts.length <= Math.min(MOST_ATTEMPTS, MOST_ATTEMPT_BYTES / this.garden.cells.length)) return;
		const {best} = this;
		const oldest = this.attempts.find(old => old !== best && !old.isRunning && !old.editor);
		this.attempts = this.attempts.filter(old => old !== oldest);
	}

	fileAt(file: string): Attempt | undefined {
		return this.attempts.find(attempt => attempt.file !== undefined && isSameFile(attempt.file, file));
	}

	/** Lists a maze from a file, unless that file is listed already. */
	addFile(file: string, read: MazeFile): Attempt {
		const listed = this.fileAt(file);
		if (listed) return listed;
		const attempt = Attempt.fromFile(file === '-' ? 'stdin' : nameOf(file), file, read);
		// Files of one name are told apart by their paths.
		const namesakes = this.attempts.filter(other => other.file !== undefined && nameOf(other.file) === attempt.name);
		if (namesakes.length > 0) for (const each of [attempt, ...namesakes]) each.name = each.file as string;
		this.add(attempt);
		if (read.fault) return attempt;
		this.#filedLeaves = Math.max(this.#filedLeaves, attempt.leaves);
		if (!read.flaw && isSameFile(file, this.output)) this.#outputLeaves = attempt.leaves;
		return attempt;
	}

	/** Takes note that `file`, which is the output from now on, holds this maze in the judge's form. */
	noteSaved(file: string, maze: Maze): void {
		this.output = file;
		this.#outputLeaves = maze.leaves;
		this.#filedLeaves = Math.max(this.#filedLeaves, maze.leaves);
		this.problem = undefined;
		this.fileAt(file)?.rewrite(maze);
		for (const edits of this.unfiledEdits) if (Buffer.compare(edits.maze.cells, maze.cells) === 0) edits.noteFiled();
	}

	stop(): void {
		for (const attempt of this.running) attempt.send({type: 'stop'});
	}
}

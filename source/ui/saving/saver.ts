import {InputError, messageOf} from '../../basics/errors.js';
import {counted, leafCount} from '../../basics/words.js';
import type {FollowedFile} from '../../files/followed-file.js';
import {isSameFile, statOf, unusedPath} from '../../files/paths.js';
import type {MazeFile} from '../../files/read.js';
import {rescue} from '../../files/rescue.js';
import {checkedText, saveMaze, whatIsAt} from '../../files/save.js';
import {writeWhole} from '../../files/write.js';
import {formatMaze} from '../../garden/format.js';
import type {Dialogs} from '../dialogs/dialogs.js';
import type {Entry} from '../work/entry.js';
import {isValid, type Work} from '../work/work.js';
import type {Destinations} from './destinations.js';

const NOTHING_TO_SAVE = 'There is no valid maze to save yet.';

/** The leaves that a file has after a save. `isKept` means that they are those of a better maze that was there. */
type Written = {leaves: number; isKept?: boolean};

/** What a file holds, in words that follow its name. */
export function contentsOf({held}: FollowedFile): string {
	if (!held) return 'holds no whole maze now';
	if (held.fault) return `has an invalid maze: ${held.fault.reason}`;
	return `has ${leafCount(held.maze.leaves)}${held.flaw ? `, in a form that the judge refuses: ${held.flaw}` : ''}`;
}

/** Only work by hand is written if it is invalid, and only as a draft. */
const textOf = (work: Work, maze = work.maze): string =>
	(work.kind === 'hand' && work.fault ? formatMaze : checkedText)(maze);

const notSaved = (path: string, leaves: number): string =>
	`Not saved: ${path} already has a better maze, with ${leafCount(leaves)}.`;

function whyNotOutput(entry: Entry, work: Work): string | undefined {
	if (!isValid(work)) return 'is invalid';
	return work.leaves < (entry.best?.leaves ?? 0) ? 'has fewer leaves than the best' : undefined;
}

/** Writes mazes: the best to their gardens' outputs, and copies and drafts to wherever the user says. */
export class Saver {
	readonly #destinations: Destinations;
	readonly #dialogs: Dialogs;
	/** What we have put into each file. Whether it is still there is for the garden's shelf to say. */
	readonly #written = new Map<FollowedFile, {entry: Entry; work: Work; held?: MazeFile}>();

	constructor(destinations: Destinations) {
		this.#destinations = destinations;
		this.#dialogs = destinations.dialogs;
	}

	/** What each file that we have written holds now. */
	get receipts(): string[] {
		return [...this.#written].map(([file, {entry, work}]) => {
			const hasEdits =
				work.kind === 'hand' && file !== entry.shelf.output && entry.shelf.holdersOf(work).includes(file);
			return `${file.path} ${hasEdits ? 'has your edits' : contentsOf(file)}`;
		});
	}

	/** Saves the best maze to the output. Of equals, that is the one on screen if it was made by hand. */
	async save(entry: Entry, onScreen?: Work): Promise<void> {
		const {output} = entry.shelf;
		await entry.follow(output.path);
		await entry.look();
		const work = onScreen?.kind === 'hand' && !whyNotOutput(entry, onScreen) ? onScreen : entry.best;
		if (!work) throw new InputError(NOTHING_TO_SAVE);
		const plan = {prompt: 'Save to:', file: output.path, spare: () => this.#offerFor(entry, work, 'copy')};
		const isOutdone = onScreen?.hasMaze && onScreen.leaves < work.leaves && entry.shelf.fileOf(work) === output;
		if (isOutdone) this.#dialogs.say(notSaved(output.path, work.leaves));
		else await this.#destinations.find(plan, file => this.#write(entry, work, file));
	}

	/** Saves work by hand: to the output if it is good enough for that, and otherwise as a draft. */
	async saveEdits(entry: Entry, work: Work): Promise<void> {
		await entry.follow(entry.shelf.output.path);
		await (whyNotOutput(entry, work) ? this.#saveDraft(entry, work) : this.save(entry, work));
	}

	/** Asks for a path for the work by hand that is on screen, or else for the best maze. The output stays what it was. */
	async copy(entry: Entry, onScreen?: Work): Promise<void> {
		await entry.look();
		const work = onScreen?.kind === 'hand' ? onScreen : entry.best;
		if (!work) throw new InputError(NOTHING_TO_SAVE);
		const plan = {prompt: 'Save a copy to:', file: this.#offerFor(entry, work, 'copy'), opening: ''};
		await this.#destinations.find(plan, file => this.#write(entry, work, file));
	}

	/** Saves the best maze of each garden that `isBehind`, and then asks for a draft for any edits that are left unsaved. */
	async saveAll(gardens: Entry[], isBehind: (entry: Entry) => unknown): Promise<void> {
		for (const entry of gardens) await entry.look();
		const behind = gardens.filter(isBehind);
		this.#dialogs.announce(behind.length > 0 ? 'Saving...' : 'There is nothing new to save.');
		for (const entry of behind) {
			await this.#dialogs.breathe();
			await this.save(entry);
		}

		const saved = behind.filter(({best, shelf}) => best && shelf.fileOf(best) === shelf.output);
		const [first, last] = [saved[0], saved.at(-1)].map(entry => entry?.shelf.output.path);
		if (saved.length > 1) this.#dialogs.say(`Saved ${counted(saved.length, 'garden')}: ${first} to ${last}`, 'done');
		for (const entry of gardens) for (const work of entry.unsavedEdits) await this.#saveDraft(entry, work);
	}

	/** Keeps all that is unsaved when there is nobody left to ask. Returns a note for whatever had to be rescued. */
	async keep(entry: Entry): Promise<string[]> {
		const {path} = entry.shelf.output;
		const rescued = (work: Work): string => rescue({kind: 'maze', contents: textOf(work)}, path);
		const best = entry.unsavedBest;
		const notes: string[] = [];
		if (best) await this.#write(entry, best, path).catch(error => notes.push(`${messageOf(error)}; ${rescued(best)}`));
		for (const work of entry.unsavedEdits.filter(each => each !== best || notes.length === 0))
			notes.push(`your edits${work.fault ? ', which leave an invalid maze,' : ''} were unsaved; ${rescued(work)}`);
		return notes;
	}

	async #saveDraft(entry: Entry, work: Work): Promise<void> {
		const why = whyNotOutput(entry, work);
		const opening = why ? `Your maze ${why}, so it cannot be ${entry.shelf.output.path}. ` : '';
		const plan = {prompt: 'Save your edits to:', file: this.#offerFor(entry, work, 'draft'), opening};
		await this.#destinations.find(plan, file => this.#write(entry, work, file));
	}

	/** The draft that these edits went to before, or else a name that is free. */
	#offerFor({shelf}: Entry, work: Work, extension: 'copy' | 'draft'): string {
		const own = shelf.files.findLast(file => file !== shelf.output && this.#isOwn(file, work));
		return own?.path ?? unusedPath(`${shelf.output.path}.${extension}`);
	}

	/** Whether a file still holds the draft that we wrote there of these edits. */
	#isOwn(file: FollowedFile, work: Work): boolean {
		const written = this.#written.get(file);
		return work.kind === 'hand' && written?.work === work && written.held === file.held;
	}

	async #write(entry: Entry, work: Work, path: string): Promise<void> {
		const isOutput = isSameFile(path, entry.shelf.output.path);
		const {leaves, isKept} = await (isOutput ? this.#writeOutput(entry, work) : this.#writeSpare(entry, work, path));
		const file = await entry.follow(path);
		this.#written.set(file, {entry, work, held: file.held});
		const what = work.kind === 'hand' && !isOutput ? 'your edits' : leafCount(leaves);
		if (isKept) this.#dialogs.say(notSaved(path, leaves));
		else this.#dialogs.say(`Saved ${what} to ${path}`, 'done');
	}

	/** Not even `--force` makes the output worse, since a better maze there is listed, and is the best. */
	async #writeOutput(entry: Entry, work: Work): Promise<Written> {
		const output = await entry.follow(entry.shelf.output.path);
		const {path} = output;
		if (entry.shelf.fileOf(work) === output && isValid(work)) return {leaves: work.leaves};
		this.#destinations.ensureWritable(path);
		if (work.kind === 'hand' && whyNotOutput(entry, work)) throw new InputError(`${path} is for the best valid maze`);
		if (whatIsAt(path, entry.garden) === 'unrelated')
			await this.#destinations.confirm(path, 'exists and is not a valid maze for this garden', output.isViewed);
		const {maze} = work;
		const kept = saveMaze(path, maze, false);
		return {leaves: (kept?.maze ?? maze).leaves, isKept: kept !== undefined};
	}

	async #writeSpare(entry: Entry, work: Work, path: string): Promise<Written> {
		this.#destinations.ensureSpare(path);
		await entry.look();
		const own = entry.shelf.files.find(file => this.#isOwn(file, work) && isSameFile(file.path, path))?.held;
		const isNoLoss = own && (own.fault || (isValid(work) && own.maze.leaves <= work.leaves));
		if (!isNoLoss && statOf(path)) await this.#destinations.confirm(path, 'exists');
		const {maze} = work;
		writeWhole(path, textOf(work, maze));
		return {leaves: maze.leaves};
	}
}

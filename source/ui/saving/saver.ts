import {InputError, messageOf} from '../../basics/errors.js';
import {counted, leafCount} from '../../basics/words.js';
import {whatIsAt} from '../../files/existing.js';
import {isSameFile, stampOf, statOf, unusedPath} from '../../files/paths.js';
import type {ReplacePolicy} from '../../files/policy.js';
import type {PolledFile} from '../../files/polled-file.js';
import {hasGardenChanged, type MazeFile} from '../../files/read.js';
import {rescue} from '../../files/rescue.js';
import {checkedText, saveMaze} from '../../files/save.js';
import {writeWhole} from '../../files/write.js';
import {formatMaze} from '../../garden/format.js';
import type {Dialogs} from '../dialogs/dialogs.js';
import type {HandWork} from '../pages/edit/hand-work.js';
import type {Entry} from '../work/entry.js';
import {isValid, type Work} from '../work/work.js';
import type {Destinations} from './destinations.js';

const NOTHING_TO_SAVE = 'There is no valid maze to save yet.';

/** What a file holds, in words that follow its name. */
export function contentsOf({held, path}: PolledFile): string {
	if (!held) return statOf(path) ? 'holds no whole maze' : 'is gone';
	if (held.fault) return `is invalid: ${held.fault.reason}`;
	return `has ${leafCount(held.maze.leaves)}${held.flaw ? `, in a form that the judge refuses: ${held.flaw}` : ''}`;
}

/** Only work by hand is written if it is invalid, and only as a draft. */
const textOf = (work: Work, maze = work.maze): string =>
	(work.kind === 'hand' && work.fault ? formatMaze : checkedText)(maze);

const notSaved = (path: string, leaves: number, ours: number): string =>
	`Not saved: ${path} already has ${leaves > ours ? 'a better maze' : 'a maze as good'}, with ${leafCount(leaves)}.`;

const outdatedNote = ({name}: Entry): string =>
	`${name} has changed since it was opened, and the maze is for the garden as it was before`;

function editsOrBest(entry: Entry, edits?: HandWork): Work {
	const work = edits ?? entry.best;
	if (!work) throw new InputError(NOTHING_TO_SAVE);
	return work;
}

function whyNotOutput(entry: Entry, work: Work): string | undefined {
	if (!isValid(work)) return 'is invalid';
	return work.leaves < (entry.best?.leaves ?? 0) ? 'has fewer leaves than the best' : undefined;
}

/** Writes mazes: the best to their gardens' outputs, and copies and drafts to wherever the user says. */
export class Saver {
	readonly #destinations: Destinations;
	readonly #dialogs: Dialogs;
	/** The files that we have written, with the edits in each draft. Whether they are still there is for a shelf to say. */
	readonly #written = new Map<PolledFile, {entry: Entry; edits?: HandWork; held?: MazeFile}>();
	/** What has been said beside a save, and is said again on the shell's screen at the end. */
	readonly #warnings = new Set<string>();

	constructor(destinations: Destinations) {
		this.#destinations = destinations;
		this.#dialogs = destinations.dialogs;
	}

	/** What each file that we have written holds now, and its garden's output too, which may be behind a copy. */
	get receipts(): string[] {
		const lines = [...this.#written].flatMap(([file, {entry, edits}]) => {
			const {output} = entry.shelf;
			const hasEdits = edits && file !== output && entry.shelf.holdersOf(edits).includes(file);
			const own = `${file.path} ${hasEdits ? 'has your edits' : contentsOf(file)}`;
			return output.held ? [own, `${output.path} ${contentsOf(output)}`] : own;
		});
		return [...new Set(lines), ...[...this.#warnings].map(warning => `warning: ${warning}`)];
	}

	/** Saves the best maze to the output. Of equals, that is the one on screen if it was made by hand. */
	async save(entry: Entry, onScreen?: Work): Promise<void> {
		const output = await entry.follow(entry.shelf.output.path);
		await entry.look();
		const edits = onScreen?.kind === 'hand' && !whyNotOutput(entry, onScreen) ? onScreen : undefined;
		const work = editsOrBest(entry, edits);
		const plan = {prompt: 'Save to:', file: output.path, spare: () => this.#offerFor(entry, 'copy', edits)};
		const isOutdone = onScreen && entry.shelf.fileOf(onScreen) !== output && entry.shelf.fileOf(work) === output;
		if (isOutdone) this.#dialogs.say(notSaved(output.path, work.leaves, onScreen.leaves), undefined, [output.path]);
		else await this.#destinations.find(plan, file => this.#write(entry, file, edits));
	}

	/** Saves work by hand: to the output if it is good enough for that, and otherwise as a draft. */
	async saveEdits(entry: Entry, edits: HandWork): Promise<void> {
		await entry.follow(entry.shelf.output.path);
		await entry.look();
		await (whyNotOutput(entry, edits) ? this.#saveDraft(entry, edits) : this.save(entry, edits));
	}

	/** Asks for a path for the work by hand that is on screen, or else for the best maze. The output stays what it was. */
	async copy(entry: Entry, onScreen?: Work): Promise<void> {
		await entry.look();
		const edits = onScreen?.kind === 'hand' && onScreen.hasMaze ? onScreen : undefined;
		if (!edits && !entry.best) throw new InputError(NOTHING_TO_SAVE);
		const plan = {prompt: 'Save a copy to:', file: this.#offerFor(entry, 'copy', edits), opening: ''};
		await this.#destinations.find(plan, file => this.#write(entry, file, edits));
	}

	/** Saves the best maze of each garden that `isBehind`, and then asks for a draft for any edits that are left unsaved. */
	async saveAll(gardens: Entry[], isBehind: (entry: Entry) => unknown): Promise<void> {
		for (const entry of gardens) await entry.look();
		const behind = gardens.filter(isBehind);
		const warned = this.#warnings.size;
		this.#dialogs.announce(behind.length > 0 ? 'Saving...' : 'There is nothing new to save.');
		for (const entry of behind) {
			await this.#dialogs.breathe();
			await this.save(entry);
		}

		const saved = behind.filter(({best, shelf}) => best && shelf.fileOf(best) === shelf.output);
		const paths = saved.map(({shelf}) => shelf.output.path);
		const warnings = [...this.#warnings].slice(warned);
		if (saved.length > 1)
			this.#tellSaved(`Saved ${counted(saved.length, 'garden')}: ${paths[0]} to ${paths.at(-1)}`, warnings, paths);
		for (const entry of gardens) for (const work of entry.unsavedEdits) await this.#saveDraft(entry, work);
	}

	/** Keeps all that is unsaved when there is nobody left to ask. Returns a note for whatever had to be rescued. */
	async keep(entry: Entry): Promise<string[]> {
		const {path} = entry.shelf.output;
		const rescued = (work: Work): string => rescue({kind: 'maze', contents: textOf(work)}, path);
		await entry.look();
		const best = entry.unsavedBest;
		const notes: string[] = [];
		if (best) await this.#write(entry, path).catch(error => notes.push(`${messageOf(error)}; ${rescued(best)}`));
		for (const work of entry.unsavedEdits.filter(each => each !== best || notes.length === 0))
			notes.push(`your edits${work.fault ? ', which leave an invalid maze,' : ''} were unsaved; ${rescued(work)}`);
		return notes;
	}

	async #saveDraft(entry: Entry, edits: HandWork): Promise<void> {
		const why = whyNotOutput(entry, edits);
		const opening = why ? `Your maze ${why}, so it cannot be ${entry.shelf.output.path}. ` : '';
		const plan = {prompt: 'Save your edits to:', file: this.#offerFor(entry, 'draft', edits), opening};
		await this.#destinations.find(plan, file => this.#write(entry, file, edits));
	}

	/** The draft that these edits went to before, or else a name that is free. */
	#offerFor(entry: Entry, extension: 'copy' | 'draft', edits?: HandWork): string {
		return this.#draftsOf(entry, edits).at(-1)?.path ?? unusedPath(`${entry.shelf.output.path}.${extension}`);
	}

	/** The files that still hold what we wrote there of some edits. */
	#draftsOf({shelf}: Entry, edits?: HandWork): PolledFile[] {
		return shelf.files.filter(file => {
			const written = this.#written.get(file);
			return edits && file !== shelf.output && written?.edits === edits && written.held === file.held;
		});
	}

	/** Writes some edits, or else the maze that is the best once every question has been answered. */
	async #write(entry: Entry, path: string, edits?: HandWork): Promise<void> {
		const isOutput = isSameFile(path, entry.shelf.output.path);
		const isOutdated = entry.path !== undefined && (await hasGardenChanged(entry.path, entry.garden));
		const replacing = isOutput ? await this.#clearOutput(entry, edits) : undefined;
		if (!isOutput) await this.#clearSpare(entry, path, edits);
		const work = editsOrBest(entry, edits);
		const {maze} = work;
		const isThere = isOutput && entry.shelf.fileOf(work) === entry.shelf.output;
		// Not even --force makes the output worse, since a better maze there is listed, and is the best.
		const {kept, isRefused, notes = []} = isOutput && !isThere ? saveMaze(path, maze, replacing) : {};
		if (isRefused) throw new InputError(`Not saved: the maze has no leaf, so ${path} is left as it is`);
		if (!isOutput) writeWhole(path, textOf(work, maze));
		const file = await entry.follow(path);
		this.#written.set(file, {entry, edits, held: file.held});
		const warnings = isOutdated ? [outdatedNote(entry), ...notes] : notes;
		for (const warning of warnings) this.#warnings.add(warning);
		const saved = `Saved ${edits && !isOutput ? 'your edits' : leafCount(maze.leaves)} to ${path}`;
		if (!kept) this.#tellSaved(saved, warnings, [file.path]);
		else if (notes.length > 0) this.#tellSaved(`${path} now has ${leafCount(kept.maze.leaves)}`, warnings, [file.path]);
		else this.#dialogs.say(notSaved(path, kept.maze.leaves, maze.leaves), undefined, [file.path]);
	}

	#tellSaved(text: string, warnings: string[], paths: string[]): void {
		if (warnings.length > 0) this.#dialogs.say(`${text}. Warning: ${warnings.join('; ')}.`, 'bad', paths);
		else this.#dialogs.say(text, 'done', paths);
	}

	/** Returns once the output may be written, or has the maze already. The result is what the save may replace. */
	async #clearOutput(entry: Entry, edits?: HandWork): Promise<ReplacePolicy> {
		const output = await entry.follow(entry.shelf.output.path);
		const {path, isViewed} = output;
		if (edits && whyNotOutput(entry, edits)) throw new InputError(`${path} is for the best valid maze`);
		if (entry.shelf.fileOf(editsOrBest(entry, edits)) === output) return 'worse';
		this.#destinations.ensureWritable(path);
		// The shell empties the file of `solver > file` long before the maze comes, which would be lost if we replaced it.
		const {size, mtimeMs = 0} = statOf(path) ?? {};
		const isAwaited = size === 0 && mtimeMs > performance.timeOrigin;
		if (!isAwaited && whatIsAt(path, entry.garden) !== 'unrelated') return 'worse';
		const state = isAwaited ? 'is empty, and a program may be writing it' : 'is not a valid maze for this garden';
		const stamp = stampOf(path);
		await this.#destinations.confirm(path, `exists and ${state}`, isViewed || isAwaited);
		await entry.look();
		// The user's yes does not cover what has come while the question was up.
		return stampOf(path) === stamp ? 'unrelated' : 'worse';
	}

	async #clearSpare(entry: Entry, path: string, edits?: HandWork): Promise<void> {
		this.#destinations.ensureSpare(path);
		await entry.look();
		const draft = this.#draftsOf(entry, edits).find(file => isSameFile(file.path, path))?.held;
		const isNoLoss = edits && draft && (draft.fault || (isValid(edits) && draft.maze.leaves <= edits.leaves));
		if (!isNoLoss && statOf(path)) await this.#destinations.confirm(path, 'exists');
	}
}

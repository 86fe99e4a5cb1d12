import {InputError, messageOf} from '../../basics/errors.js';
import {counted, leafCount} from '../../basics/words.js';
import {classifyFile} from '../../files/existing.js';
import {isSameFile, stampOf, statOf, unusedPath} from '../../files/paths.js';
import type {ReplacePolicy} from '../../files/policy.js';
import type {PolledFile} from '../../files/polled-file.js';
import {hasGardenChanged, type MazeFile} from '../../files/read.js';
import {rescue} from '../../files/rescue.js';
import {checkedText, saveMaze} from '../../files/save.js';
import {writeWhole} from '../../files/write.js';
import {formatMaze} from '../../garden/format.js';
import type {Dialogs} from '../dialogs/dialogs.js';
import {type Candidate, isValid} from '../model/candidate.js';
import type {OpenGarden} from '../model/open-garden.js';
import type {EditedCandidate} from '../pages/edit/edited-candidate.js';
import type {SavePrompts} from './prompts.js';

const NOTHING_TO_SAVE = 'There is no valid maze to save yet.';

/** Describes what a file holds, as the rest of a sentence that starts with the file's name. */
export function contentsOf({held, path}: PolledFile): string {
	if (!held) return statOf(path) ? 'holds no whole maze' : 'is gone';
	if (held.treeError) return `is invalid: ${held.treeError.reason}`;
	return `has ${leafCount(held.maze.leaves)}${held.formatError ? `, in a form that the judge refuses: ${held.formatError}` : ''}`;
}

/** The text to write. Only an edited maze may be written while it is invalid, and only as a draft. */
const textOf = (candidate: Candidate, maze = candidate.maze): string =>
	(candidate.kind === 'edited' && candidate.treeError ? formatMaze : checkedText)(maze);

const notSaved = (path: string, leaves: number, ours: number): string =>
	`Not saved: ${path} already has ${leaves > ours ? 'a better maze' : 'a maze as good'}, with ${leafCount(leaves)}.`;

const outdatedNote = ({name}: OpenGarden): string =>
	`${name} has changed since it was opened, and the maze is for the garden as it was before`;

function editsOrBest(openGarden: OpenGarden, edits?: EditedCandidate): Candidate {
	const candidate = edits ?? openGarden.best;
	if (!candidate) throw new InputError(NOTHING_TO_SAVE);
	return candidate;
}

function whyNotOutput(openGarden: OpenGarden, candidate: Candidate): string | undefined {
	if (!isValid(candidate)) return 'is invalid';
	return candidate.leaves < (openGarden.best?.leaves ?? 0) ? 'has fewer leaves than the best' : undefined;
}

export class MazeSaver {
	readonly #prompts: SavePrompts;
	readonly #dialogs: Dialogs;
	/** The files that we have written, with the edits in each draft. `MazeFiles` has their current contents. */
	readonly #written = new Map<PolledFile, {openGarden: OpenGarden; edits?: EditedCandidate; held?: MazeFile}>();
	/** The warnings shown with saves, which are printed again on exit. */
	readonly #warnings = new Set<string>();

	constructor(prompts: SavePrompts) {
		this.#prompts = prompts;
		this.#dialogs = prompts.dialogs;
	}

	/**
	 * The lines to print on exit. They say what each file that we wrote holds now, and what its garden's output holds,
	 * which may be worse than a copy. The warnings from saves come last.
	 */
	get exitLines(): string[] {
		const lines = [...this.#written].flatMap(([file, {openGarden, edits}]) => {
			const {output} = openGarden.mazeFiles;
			const hasEdits = edits && file !== output && openGarden.mazeFiles.filesHolding(edits).includes(file);
			const own = `${file.path} ${hasEdits ? 'has your edits' : contentsOf(file)}`;
			return output.held ? [own, `${output.path} ${contentsOf(output)}`] : own;
		});
		return [...new Set(lines), ...[...this.#warnings].map(warning => `warning: ${warning}`)];
	}

	/** Saves the best maze to the output. An edited maze that is on screen wins a tie. */
	async save(openGarden: OpenGarden, onScreen?: Candidate): Promise<void> {
		const {mazeFiles} = openGarden;
		const {path} = await openGarden.follow(mazeFiles.output.path);
		await openGarden.poll();
		const edits = onScreen?.kind === 'edited' && !whyNotOutput(openGarden, onScreen) ? onScreen : undefined;
		const candidate = editsOrBest(openGarden, edits);
		const request = {prompt: 'Save to:', file: path, fallback: () => this.#suggestPath(openGarden, 'copy', edits)};
		const isOutputAsGood = onScreen && !mazeFiles.isInOutput(onScreen) && mazeFiles.isInOutput(candidate);
		if (isOutputAsGood) this.#dialogs.say(notSaved(path, candidate.leaves, onScreen.leaves), undefined, [path]);
		else await this.#prompts.find(request, file => this.#write(openGarden, file, edits));
	}

	/** Saves an edited maze: to the output if it is valid and as good as the best, and otherwise as a draft. */
	async saveEdits(openGarden: OpenGarden, edits: EditedCandidate): Promise<void> {
		await openGarden.follow(openGarden.mazeFiles.output.path);
		await openGarden.poll();
		await (whyNotOutput(openGarden, edits) ? this.#saveDraft(openGarden, edits) : this.save(openGarden, edits));
	}

	/** Asks for a path, and saves a copy there: of the maze on screen if it is edited, and otherwise of the best. */
	async copy(openGarden: OpenGarden, onScreen?: Candidate): Promise<void> {
		await openGarden.poll();
		const edits = onScreen?.kind === 'edited' && onScreen.hasMaze ? onScreen : undefined;
		if (!edits && !openGarden.best) throw new InputError(NOTHING_TO_SAVE);
		const request = {prompt: 'Save a copy to:', file: this.#suggestPath(openGarden, 'copy', edits), preamble: ''};
		await this.#prompts.find(request, file => this.#write(openGarden, file, edits));
	}

	/** Saves the best maze of each garden that `needsSave`, then asks for a draft path for any unsaved edits. */
	async saveAll(gardens: OpenGarden[], needsSave: (openGarden: OpenGarden) => unknown): Promise<void> {
		for (const openGarden of gardens) await openGarden.poll();
		const pending = gardens.filter(needsSave);
		const warned = this.#warnings.size;
		this.#dialogs.announce(pending.length > 0 ? 'Saving...' : 'There is nothing new to save.');
		for (const openGarden of pending) {
			await this.#dialogs.yieldToEventLoop();
			await this.save(openGarden);
		}

		const saved = pending.filter(({best, mazeFiles}) => best && mazeFiles.isInOutput(best));
		const paths = saved.map(({mazeFiles}) => mazeFiles.output.path);
		const warnings = [...this.#warnings].slice(warned);
		if (saved.length > 1)
			this.#reportSaved(`Saved ${counted(saved.length, 'garden')}: ${paths[0]} to ${paths.at(-1)}`, warnings, paths);
		for (const openGarden of gardens)
			for (const candidate of openGarden.unsavedEdits) await this.#saveDraft(openGarden, candidate);
	}

	/** Saves every unsaved maze without prompts. Returns a note for each that had to go to a fallback (rescue) file. */
	async autosave(openGarden: OpenGarden): Promise<string[]> {
		const {path} = openGarden.mazeFiles.output;
		const rescued = (candidate: Candidate): string => rescue({kind: 'maze', contents: textOf(candidate)}, path);
		await openGarden.poll();
		const best = openGarden.unsavedBest;
		const notes: string[] = [];
		if (best) await this.#write(openGarden, path).catch(error => notes.push(`${messageOf(error)}; ${rescued(best)}`));
		for (const candidate of openGarden.unsavedEdits.filter(each => each !== best || notes.length === 0))
			notes.push(
				`your edits${candidate.treeError ? ', which leave an invalid maze,' : ''} were unsaved; ${rescued(candidate)}`,
			);
		return notes;
	}

	async #saveDraft(openGarden: OpenGarden, edits: EditedCandidate): Promise<void> {
		const why = whyNotOutput(openGarden, edits);
		const preamble = why ? `Your maze ${why}, so it cannot be ${openGarden.mazeFiles.output.path}. ` : '';
		const request = {prompt: 'Save your edits to:', file: this.#suggestPath(openGarden, 'draft', edits), preamble};
		await this.#prompts.find(request, file => this.#write(openGarden, file, edits));
	}

	/** The path to offer in the prompt: the last draft of these edits if there is one, and otherwise an unused name. */
	#suggestPath(openGarden: OpenGarden, extension: 'copy' | 'draft', edits?: EditedCandidate): string {
		return (
			this.#draftsOf(openGarden, edits).at(-1)?.path ?? unusedPath(`${openGarden.mazeFiles.output.path}.${extension}`)
		);
	}

	/** The drafts of `edits` that have not changed since we wrote them. */
	#draftsOf({mazeFiles}: OpenGarden, edits?: EditedCandidate): PolledFile[] {
		return mazeFiles.files.filter(file => {
			const written = this.#written.get(file);
			return edits && file !== mazeFiles.output && written?.edits === edits && written.held === file.held;
		});
	}

	/** Writes `edits` to `path`. Without `edits`, it writes the maze that is best once all prompts are answered. */
	async #write(openGarden: OpenGarden, path: string, edits?: EditedCandidate): Promise<void> {
		const isOutput = isSameFile(path, openGarden.mazeFiles.output.path);
		const isOutdated = openGarden.path !== undefined && (await hasGardenChanged(openGarden.path, openGarden.garden));
		const replacing = isOutput ? await this.#approveOutput(openGarden, edits) : undefined;
		if (!isOutput) await this.#approveCopy(openGarden, path, edits);
		const candidate = editsOrBest(openGarden, edits);
		const {maze} = candidate;
		const isSaved = isOutput && openGarden.mazeFiles.isInOutput(candidate);
		// Not even --force makes the output worse: a better maze in that file is a candidate too, and would be the best.
		const {kept, isRefused, notes = []} = isOutput && !isSaved ? saveMaze(path, maze, replacing) : {};
		if (isRefused) throw new InputError(`Not saved: the maze has no leaf, so ${path} is left as it is`);
		if (!isOutput) writeWhole(path, textOf(candidate, maze));
		const file = await openGarden.follow(path);
		this.#written.set(file, {openGarden, edits, held: file.held});
		const warnings = isOutdated ? [outdatedNote(openGarden), ...notes] : notes;
		for (const warning of warnings) this.#warnings.add(warning);
		const saved = `Saved ${edits && !isOutput ? 'your edits' : leafCount(maze.leaves)} to ${path}`;
		if (!kept) this.#reportSaved(saved, warnings, [file.path]);
		else if (notes.length > 0)
			this.#reportSaved(`${path} now has ${leafCount(kept.maze.leaves)}`, warnings, [file.path]);
		else this.#dialogs.say(notSaved(path, kept.maze.leaves, maze.leaves), undefined, [file.path]);
	}

	#reportSaved(text: string, warnings: string[], paths: string[]): void {
		if (warnings.length > 0) this.#dialogs.say(`${text}. Warning: ${warnings.join('; ')}.`, 'bad', paths);
		else this.#dialogs.say(text, 'done', paths);
	}

	/** Throws if the output must not be written. Otherwise, returns which kinds of file the save may overwrite. */
	async #approveOutput(openGarden: OpenGarden, edits?: EditedCandidate): Promise<ReplacePolicy> {
		const {path, isViewed} = await openGarden.follow(openGarden.mazeFiles.output.path);
		if (edits && whyNotOutput(openGarden, edits)) throw new InputError(`${path} is for the best valid maze`);
		if (openGarden.mazeFiles.isInOutput(editsOrBest(openGarden, edits))) return 'worse';
		this.#prompts.ensureWritable(path);
		// With `solver > file`, the file is empty long before the maze comes, and replacing it would lose that maze.
		const {size, mtimeMs = 0} = statOf(path) ?? {};
		const mayBeInUse = size === 0 && mtimeMs > performance.timeOrigin;
		if (!mayBeInUse && classifyFile(path, openGarden.garden) !== 'unrelated') return 'worse';
		const state = mayBeInUse ? 'is empty, and a program may be writing it' : 'is not a valid maze for this garden';
		const stamp = stampOf(path);
		await this.#prompts.confirm(path, `exists and ${state}`, isViewed || mayBeInUse);
		await openGarden.poll();
		// The user's consent does not cover anything written to the file while the prompt was open.
		return stampOf(path) === stamp ? 'unrelated' : 'worse';
	}

	async #approveCopy(openGarden: OpenGarden, path: string, edits?: EditedCandidate): Promise<void> {
		this.#prompts.ensureNotReserved(path);
		await openGarden.poll();
		const draft = this.#draftsOf(openGarden, edits).find(file => isSameFile(file.path, path))?.held;
		const isNoLoss = edits && draft && (draft.treeError || (isValid(edits) && draft.maze.leaves <= edits.leaves));
		if (!isNoLoss && statOf(path)) await this.#prompts.confirm(path, 'exists');
	}
}

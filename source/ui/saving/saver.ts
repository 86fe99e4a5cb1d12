import {InputError, messageOf} from '../../basics/errors.js';
import {counted, leafCount} from '../../basics/words.js';
import {rescue} from '../../files/rescue.js';
import {keptNote, mazeAsWork, saveMaze, whatIsAt} from '../../files/save.js';
import type {Dialogs} from '../dialogs/dialogs.js';
import type {GardenEntry} from '../work/entry.js';
import type {FilePrompts} from './destinations.js';

/** Saves mazes from the app, asking when a save would lose something or cannot be done. */
export class Saver {
	/** What each file that was saved to now holds, to tell once the screen is gone. */
	readonly receipts = new Map<string, string>();
	readonly #dialogs: Dialogs;
	readonly #prompts: FilePrompts;

	constructor(prompts: FilePrompts) {
		this.#dialogs = prompts.dialogs;
		this.#prompts = prompts;
	}

	/** Saves the best maze of an entry. Calls `then` once it, or a better one, is safe. */
	save(entry: GardenEntry, then?: () => void, file = entry.output, mayReplace = this.#prompts.force): void {
		const maze = entry.best?.maze;
		if (!maze) {
			this.#dialogs.say('There is no valid maze to save yet. Run a strategy first.');
			return;
		}

		try {
			this.#prompts.ensureWritable(file);
			if (!mayReplace && whatIsAt(file, entry.garden) === 'unrelated') {
				this.#prompts.askToReplace(
					`${file} exists and is not a valid maze for this garden. Replace it?`,
					() => this.save(entry, then, file, true),
					() => this.saveAs(entry, then),
				);
				return;
			}

			const kept = saveMaze(file, maze, this.#prompts.force);
			entry.noteSaved(file, kept?.maze ?? maze);
			this.receipts.set(file, `${file} has ${leafCount((kept?.maze ?? maze).leaves)}`);
			if (kept) this.#dialogs.say(`Not saved; ${keptNote(file, kept, maze.leaves)}`, 'running');
			else this.#dialogs.say(`Saved ${leafCount(maze.leaves)} to ${file}`, 'done');
		} catch (error) {
			this.saveAs(entry, then, `${messageOf(error)}. `, file);
			return;
		}

		then?.();
	}

	saveAs(entry: GardenEntry, then?: () => void, problem = '', value = entry.output): void {
		this.#prompts.askForPath(`${problem}Save to:`, value, file => this.save(entry, then, file));
	}

	/** Saves one entry after another, waiting for the answer to any question. */
	saveAll(gardens: GardenEntry[], then?: () => void): void {
		const next = (index: number): void => {
			if (index < gardens.length) {
				this.save(gardens[index], () => next(index + 1));
				return;
			}

			if (gardens.length === 0) this.#dialogs.say('There is nothing new to save.');
			if (gardens.length > 1)
				this.#dialogs.say(
					`Saved ${counted(gardens.length, 'garden')}: ${gardens[0].output} to ${gardens.at(-1)?.output}`,
					'done',
				);
			then?.();
		};

		next(0);
	}

	/** Keeps an entry's best maze when there is nobody left to ask. Returns what became of it. */
	keep(entry: GardenEntry): string {
		const {maze} = entry.best as NonNullable<GardenEntry['best']>;
		try {
			this.#prompts.ensureWritable(entry.output);
			if (whatIsAt(entry.output, entry.garden) === 'unrelated')
				throw new InputError(`${entry.output} holds something else`);
			const kept = saveMaze(entry.output, maze, false);
			entry.noteSaved(entry.output, kept?.maze ?? maze);
			return kept ? keptNote(entry.output, kept, maze.leaves) : `saved ${leafCount(maze.leaves)} to ${entry.output}`;
		} catch (error) {
			if (entry.best?.editor) entry.best.noteFiled();
			return `${messageOf(error)}; ${rescue(mazeAsWork(maze), entry.output)}`;
		}
	}
}

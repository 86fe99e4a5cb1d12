import path from 'node:path';
import {picturePath} from '../../files/names.js';
import {isStream, statOf} from '../../files/paths.js';
import type {ProtectedFiles} from '../../files/protected-files.js';
import {rescue} from '../../files/rescue.js';
import {keptNote, mazeAsWork, saveMaze, whatIsAt} from '../../files/save.js';
import {fileOrIn, readTypedPath} from '../../files/typed-path.js';
import {ensureWritable, writeWhole} from '../../files/write.js';
import {InputError, messageOf} from '../../garden/errors.js';
import {Maze} from '../../garden/maze.js';
import {counted, leafCount} from '../../garden/words.js';
import type {Dialogs} from './dialogs.js';
import type {GardenEntry} from './garden-entry.js';
import {LineEditor} from './line-editor.js';

/** Saves mazes and pictures from the app, asking when a save would lose something or cannot be done. */
export class Saver {
	/** What each file that was saved to now holds, to tell once the screen is gone. */
	readonly receipts = new Map<string, string>();
	readonly #dialogs: Dialogs;
	readonly #sources: ProtectedFiles;
	readonly #force: boolean;

	/** `sources` are the files that must not be written over. */
	constructor(dialogs: Dialogs, sources: ProtectedFiles, force: boolean) {
		this.#dialogs = dialogs;
		this.#sources = sources;
		this.#force = force;
	}

	/** Saves the best maze of an entry. Calls `then` once it, or a better one, is safe. */
	save(entry: GardenEntry, then?: () => void, file = entry.output, mayReplace = this.#force): void {
		const maze = entry.best?.maze;
		if (!maze) {
			this.#dialogs.say('There is no valid maze to save yet. Run a strategy first.');
			return;
		}

		try {
			this.#ensureWritable(file);
			if (!mayReplace && whatIsAt(file, entry.garden) === 'unrelated') {
				this.#askToReplace(
					`${file} exists and is not a valid maze for this garden. Replace it?`,
					() => this.save(entry, then, file, true),
					() => this.saveAs(entry, then),
				);
				return;
			}

			const kept = saveMaze(file, maze, this.#force);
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
		this.#askForPath(`${problem}Save to:`, value, file => this.save(entry, then, file));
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
			this.#ensureWritable(entry.output);
			if (whatIsAt(entry.output, entry.garden) === 'unrelated')
				throw new InputError(`${entry.output} holds something else`);
			const kept = saveMaze(entry.output, maze, false);
			return kept ? keptNote(entry.output, kept, maze.leaves) : `saved ${leafCount(maze.leaves)} to ${entry.output}`;
		} catch (error) {
			return `${messageOf(error)}; ${rescue(mazeAsWork(maze), entry.output)}`;
		}
	}

	/** Draws the attempt on screen, or the bare garden. */
	async savePicture(entry: GardenEntry): Promise<void> {
		const {drawPicture} = await import('../../files/picture.js');
		const picture = drawPicture(entry.shown?.maze ?? new Maze(entry.garden), entry.shown?.fault?.cells);
		const write = (file: string, mayReplace = this.#force): void => {
			try {
				this.#ensureWritable(file);
				if (!mayReplace && statOf(file)) {
					this.#askToReplace(
						`${file} exists. Replace it?`,
						() => write(file, true),
						() => this.#askForPath('Draw to:', file, write),
					);
					return;
				}

				writeWhole(file, picture);
				this.#dialogs.say(`Drew a picture in ${file}`, 'done');
			} catch (error) {
				this.#askForPath(`${messageOf(error)}. Draw to:`, file, write);
			}
		};

		write(picturePath(entry.output));
	}

	#ensureWritable(file: string): void {
		if (isStream(file)) throw new InputError(`${file} is not a file`);
		ensureWritable(file, this.#sources);
	}

	#askToReplace(text: string, replace: () => void, elsewhere: () => void): void {
		const answers = [
			{key: 'y', label: 'replace it', act: replace},
			{key: 'n', label: 'choose another path', act: elsewhere},
		];
		this.#dialogs.ask({type: 'question', text, answers});
	}

	#askForPath(text: string, value: string, use: (file: string) => void): void {
		const submit = (typed: string): void =>
			use(typed === value ? value : fileOrIn(readTypedPath(typed), path.basename(value)));
		this.#dialogs.ask({type: 'path', text, line: new LineEditor(value), submit});
	}
}

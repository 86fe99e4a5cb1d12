import {homedir} from 'node:os';
import {picturePath} from '../../files/names.js';
import {isStream, statOf} from '../../files/paths.js';
import {rescue} from '../../files/rescue.js';
import {keptNote, saveMaze, whatIsAt} from '../../files/save.js';
import {ensureWritable, writeWhole} from '../../files/write.js';
import {InputError, messageOf} from '../../garden/errors.js';
import {Maze} from '../../garden/maze.js';
import {counted, leafCount} from '../../garden/words.js';
import type {Desk} from './desk.js';
import type {Dialogs} from './dialogs.js';

/** Saves mazes and pictures from the app, asking when a save would lose something or cannot be done. */
export class Saver {
	/** What each file that was saved to now holds, to tell once the screen is gone. */
	readonly receipts = new Map<string, string>();
	readonly #dialogs: Dialogs;
	readonly #sources: string[];
	readonly #force: boolean;

	/** `sources` are the files that must not be written over. */
	constructor(dialogs: Dialogs, sources: string[], force: boolean) {
		this.#dialogs = dialogs;
		this.#sources = sources;
		this.#force = force;
	}

	/** Saves the best maze of a desk. Calls `then` once it, or a better one, is safe. */
	save(desk: Desk, then?: () => void, file = desk.output, mayReplace = this.#force): void {
		const maze = desk.best?.maze;
		if (!maze) {
			this.#dialogs.say('There is no valid maze to save yet. Run a strategy first.');
			return;
		}

		try {
			this.#ensureWritable(file);
			if (!mayReplace && whatIsAt(file, desk.garden) === 'unrelated') {
				this.#askToReplace(
					`${file} exists and is not a valid maze for this garden. Replace it?`,
					() => this.save(desk, then, file, true),
					() => this.saveAs(desk, then),
				);
				return;
			}

			const kept = saveMaze(file, maze, this.#force);
			desk.output = file;
			desk.savedLeaves = Math.max(desk.savedLeaves, (kept?.maze ?? maze).leaves);
			this.receipts.set(file, `${file} has ${leafCount((kept?.maze ?? maze).leaves)}`);
			if (kept) this.#dialogs.say(`Not saved; ${keptNote(file, kept, maze.leaves)}`, 'running');
			else this.#dialogs.say(`Saved ${leafCount(maze.leaves)} to ${file}`, 'done');
		} catch (error) {
			this.saveAs(desk, then, `${messageOf(error)}. `, file);
			return;
		}

		then?.();
	}

	saveAs(desk: Desk, then?: () => void, problem = '', value = desk.output): void {
		this.#askForPath(`${problem}Save to:`, value, file => this.save(desk, then, file));
	}

	/** Saves one desk after another, waiting for the answer to any question. */
	saveAll(desks: Desk[], then?: () => void): void {
		const next = (index: number): void => {
			if (index < desks.length) {
				this.save(desks[index], () => next(index + 1));
				return;
			}

			if (desks.length === 0) this.#dialogs.say('There is nothing new to save.');
			if (desks.length > 1)
				this.#dialogs.say(
					`Saved ${counted(desks.length, 'garden')}: ${desks[0].output} to ${desks.at(-1)?.output}`,
					'done',
				);
			then?.();
		};

		next(0);
	}

	/** Keeps a desk's best maze when there is nobody left to ask. Returns what became of it. */
	keep(desk: Desk): string {
		const {maze} = desk.best as NonNullable<Desk['best']>;
		try {
			this.#ensureWritable(desk.output);
			if (whatIsAt(desk.output, desk.garden) === 'unrelated')
				throw new InputError(`${desk.output} holds something else`);
			const kept = saveMaze(desk.output, maze, false);
			return kept ? keptNote(desk.output, kept, maze.leaves) : `saved ${leafCount(maze.leaves)} to ${desk.output}`;
		} catch (error) {
			return `${messageOf(error)}; ${rescue(maze, desk.output)}`;
		}
	}

	/** Draws the attempt on screen, or the bare garden. */
	async savePicture(desk: Desk): Promise<void> {
		const {drawPicture} = await import('../../files/picture.js');
		const picture = drawPicture(desk.shown?.maze ?? new Maze(desk.garden), desk.shown?.fault?.cells);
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

		write(picturePath(desk.output));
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
		this.#dialogs.ask({type: 'path', text, value, submit: typed => use(typed.replace(/^~(?=\/)/, homedir()))});
	}
}

import {InputError, messageOf} from '../../basics/errors.js';
import {isSameFile, statOf} from '../../files/paths.js';
import {rescue} from '../../files/rescue.js';
import {writeWhole} from '../../files/write.js';
import {formatMaze} from '../../garden/format.js';
import type {GardenEntry} from '../work/entry.js';
import type {Attempt} from '../work/run-work.js';
import type {FilePrompts} from './destinations.js';

/** Saves work by hand that cannot be the output: because it is invalid, or has fewer leaves than the best. */
export class DraftSaver {
	/** The file in which each piece of work was last saved. */
	readonly files = new Map<Attempt, string>();
	readonly #prompts: FilePrompts;
	readonly #gardens: GardenEntry[];

	constructor(prompts: FilePrompts, gardens: GardenEntry[]) {
		this.#prompts = prompts;
		this.#gardens = gardens;
	}

	/** Asks for a path. Calls `then` once the work is safe. */
	save(entry: GardenEntry, attempt: Attempt, then?: () => void): void {
		const why = attempt.fault
			? 'is invalid'
			: attempt.leaves < entry.bestLeaves
				? 'has fewer leaves than the best'
				: '';
		const text = why ? `Your maze ${why}, so it cannot be ${entry.output}. ` : '';
		this.#ask(attempt, text, this.files.get(attempt) ?? `${entry.output}.draft`, then);
	}

	/** Keeps it when there is nobody left to ask. Returns what became of it. */
	keep(entry: GardenEntry, attempt: Attempt): string {
		const outcome = rescue({kind: 'maze', contents: formatMaze(attempt.maze)}, entry.output);
		return `your edits${attempt.fault ? ', which leave an invalid maze,' : ''} were unsaved; ${outcome}`;
	}

	#ask(attempt: Attempt, problem: string, value: string, then?: () => void): void {
		this.#prompts.askForPath(`${problem}Save your edits to:`, value, file => this.#write(attempt, file, then));
	}

	#write(attempt: Attempt, file: string, then?: () => void, mayReplace = this.#prompts.force): void {
		const prompts = this.#prompts;
		try {
			prompts.ensureWritable(file);
			if (this.#gardens.some(({output}) => isSameFile(output, file)))
				throw new InputError(`${file} is for the best valid maze`);
			if (!mayReplace && statOf(file) && this.files.get(attempt) !== file) {
				prompts.askToReplace(
					`${file} exists. Replace it?`,
					() => this.#write(attempt, file, then, true),
					() => this.#ask(attempt, '', file, then),
				);
				return;
			}

			writeWhole(file, formatMaze(attempt.maze));
		} catch (error) {
			this.#ask(attempt, `${messageOf(error)}. `, file, then);
			return;
		}

		attempt.noteFiled();
		this.files.set(attempt, file);
		prompts.dialogs.say(`Saved your edits to ${file}`, 'done');
		then?.();
	}
}

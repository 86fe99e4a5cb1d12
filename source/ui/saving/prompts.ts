import {InputError, messageOf} from '../../basics/errors.js';
import {identityOf, isSameFile, isStream} from '../../files/paths.js';
import type {ProtectedFiles} from '../../files/protected-files.js';
import {ensureWritable} from '../../files/write.js';
import {Cancelled, type Dialogs} from '../dialogs/dialogs.js';
import type {OpenGarden} from '../model/open-garden.js';

/** Thrown when the user chooses another path rather than replace a file. */
class Declined extends Error {}

/**
 * What `find` needs to choose a path. It tries `file` without asking, unless there is a `preamble` to show before the
 * `prompt`. If the user declines to replace `file`, the path from `fallback` is offered instead.
 */
export type PathRequest = {prompt: string; file: string; preamble?: string; fallback?: () => string};

/** The checks and prompts that come before the app writes any file. */
export class SavePrompts {
	readonly dialogs: Dialogs;
	readonly #gardens: OpenGarden[];
	readonly #options: {sources: ProtectedFiles; force: boolean};

	constructor(dialogs: Dialogs, gardens: OpenGarden[], options: {sources: ProtectedFiles; force: boolean}) {
		this.dialogs = dialogs;
		this.#gardens = gardens;
		this.#options = options;
	}

	/** Calls `use` with a path. Each time that `use` throws, it asks the user for another path, until they cancel. */
	async find<Result>(
		{prompt, file, preamble, fallback}: PathRequest,
		use: (file: string) => Promise<Result>,
	): Promise<Result> {
		let [path, problem] = [file, preamble];
		while (true) {
			if (problem !== undefined) path = await this.dialogs.askForPath(`${problem}${prompt}`, path);
			try {
				return await use(path);
			} catch (error) {
				if (error instanceof Cancelled) throw error;
				problem = error instanceof Declined ? '' : `${messageOf(error)}. `;
				if (error instanceof Declined && path === file) path = fallback?.() ?? path;
			}
		}
	}

	ensureWritable(file: string): void {
		if (isStream(file)) throw new InputError(`${file} is not a file`);
		ensureWritable(file, this.#options.sources);
	}

	/** Throws if `file` is unwritable, an input or a garden's output, so that no copy, draft or picture goes there. */
	ensureNotReserved(file: string): void {
		this.ensureWritable(file);
		const identity = identityOf(file);
		for (const {name, mazeFiles} of this.#gardens) {
			if (identityOf(mazeFiles.output.path) === identity)
				throw new InputError(`${file} is for the best valid maze of ${name}`);
			if (mazeFiles.files.some(({isViewed, path}) => isViewed && identityOf(path) === identity))
				throw new InputError(`${file}: will not write over an input; choose another path`);
		}
	}

	/** Throws if `file` holds a candidate's maze. That maze would seem saved until the GIF being drawn replaced it. */
	ensureNoMaze(file: string): void {
		if (this.#gardens.some(({mazeFiles}) => mazeFiles.files.some(({held, path}) => held && isSameFile(path, file))))
			throw new InputError(`${file} holds one of your mazes`);
	}

	/** Throws unless the user agrees to replace `file`. `--force` skips the question, unless `alwaysAsk` is set. */
	async confirm(file: string, state: string, alwaysAsk = false): Promise<void> {
		if (this.dialogs.isClosed) throw new InputError(`${file} ${state}`);
		if (this.#options.force && !alwaysAsk) return;
		const question = {
			text: `${file} ${state}. Replace it?`,
			yes: 'replace it',
			no: 'choose another path',
			risky: 'y',
		} as const;
		if (!(await this.dialogs.confirm(question))) throw new Declined();
	}
}

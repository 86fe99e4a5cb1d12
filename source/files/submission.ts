import {InputError, messageOf} from '../basics/errors.js';
import {listed} from '../basics/words.js';
import type {Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import {ZipArchive} from './archive.js';
import {type BetterSavedMaze, betterMaze, filesBeside} from './known-mazes.js';
import {type Lock, withLock} from './lock.js';
import {MazeZip} from './maze-zip.js';
import type {GardenNames} from './pairing.js';
import {isStream} from './paths.js';
import {keptNote, lacksLeaves, removeSuperseded, type SaveOutcome} from './policy.js';
import {rescue, writeOrRescue} from './rescue.js';
import {AUTOSAVE_MS, checkedText} from './save.js';
import {writeWhole} from './write.js';
import {updateOf} from './zip-update.js';

/** `pattern` is the value of `--name`, and `warn` shows a message to the user. */
type Options = {force: boolean; pattern?: string; warn(text: string): void};

/** Reads the zip. If it is unreadable, returns an empty zip when `mayDiscard` is set, and throws when it is not. */
function readZip(file: string, gardens: GardenNames[], mayDiscard: boolean): Promise<MazeZip> {
	return MazeZip.read(file, gardens).catch(error => {
		if (!mayDiscard) throw error;
		return new MazeZip(file, gardens);
	});
}

/** A zip of mazes for upload. Like the zip command, it updates an existing archive. */
export class Submission {
	/** Throws, before any work is done, if the zip cannot be updated. */
	static async open(file: string, gardens: GardenNames[], options: Options): Promise<Submission> {
		const misnamed = gardens.find(({ownName}) => ownName.includes('\\'));
		if (misnamed) {
			const cause = 'in a zip, a backslash stands for a folder; choose another name';
			throw new InputError(`${file}: cannot hold ${misnamed.ownName}: ${cause}`);
		}

		const {force} = options;
		const zip = await readZip(file, gardens, force);
		if (!force) for (const number of gardens.keys()) await zip.bytesOf(number);
		return new Submission(file, gardens, options, zip);
	}

	readonly #file: string;
	readonly #gardens: GardenNames[];
	readonly #options: Options;
	readonly #filesBeside: string[][];
	/** The best maze of each garden, keyed by the garden's index in `#gardens`. */
	readonly #mazes = new Map<number, Maze>();
	/** The outcome of each garden's last save, keyed by the garden's index in `#gardens`. */
	readonly #outcomes = new Map<number, SaveOutcome>();
	readonly #stampsBeforeForce?: Map<string, string>;
	#zip: MazeZip;
	/** A copy of `#mazes` as of the last save, and the zip's bytes as this process last wrote them. */
	#saved: {mazes: Map<number, Maze>; bytes?: Uint8Array} = {mazes: new Map()};
	/** The names of the zip's entries, as of the last save, that lie in a folder or are not named like a maze. */
	#unexpectedEntries: string[] = [];
	#autosaveTimer?: NodeJS.Timeout;
	#autosave?: Promise<void>;
	#isFinishing = false;

	private constructor(file: string, gardens: GardenNames[], options: Options, zip: MazeZip) {
		this.#file = file;
		this.#gardens = gardens;
		this.#options = options;
		this.#zip = zip;
		this.#stampsBeforeForce = options.force ? zip.archive.stamps : undefined;
		const inputs = gardens.map(({garden}) => garden);
		this.#filesBeside = filesBeside(inputs, options.pattern);
		this.#scheduleAutosave();
	}

	/** How many of the gardens that were passed to `add` have a maze in the zip. */
	get count(): number {
		return [...this.#mazes.keys()].filter(number => this.mazeOf(number)).length;
	}

	/** The maze that the zip holds for a garden that was passed to `add`. Call this after `finish`. */
	mazeOf(number: number): Maze | undefined {
		const {kept, isRefused} = this.#outcomes.get(number) ?? {};
		return isRefused ? undefined : (kept?.maze ?? this.#mazes.get(number));
	}

	/**
	 * Adds a garden's best maze so far, if any. If the zip or a file beside the garden has a better maze, adds that one
	 * instead, and returns it with a note.
	 */
	async add(number: number, garden: Garden, maze?: Maze): Promise<BetterSavedMaze | undefined> {
		const better = this.#options.force
			? undefined
			: betterMaze(garden, maze, this.#filesBeside[number], await this.#zip.mazeOf(number, garden));
		const best = better?.maze ?? maze;
		if (best && best.leaves >= (this.#mazes.get(number)?.leaves ?? 0)) this.#mazes.set(number, best);
		this.#saveIfDue();
		return better;
	}

	/** Saves the zip for the last time. Returns false if a maze with no leaf was left out to spare existing contents. */
	async finish(): Promise<boolean> {
		const file = this.#file;
		this.#isFinishing = true;
		await this.#autosave;
		clearTimeout(this.#autosaveTimer);
		if (this.#mazes.size === 0) return true;
		if (isStream(file)) await writeOrRescue(file, {kind: 'zip', contents: await this.#packAlone()});
		else await withLock(file, lock => this.#save(lock)).catch(error => this.#rescue(error));
		await this.#warnAboutKeptEntries();
		return this.count === this.#mazes.size;
	}

	async #warnAboutKeptEntries(): Promise<void> {
		const {force, warn} = this.#options;
		for (const [number, {leaves, garden}] of this.#mazes) {
			const kept = this.#outcomes.get(number)?.kept;
			if (!kept) continue;
			const place = (await this.#zip.mazeOf(number, garden))?.place ?? this.#zip.placeOf(number);
			warn(keptNote(place, kept, leaves));
		}

		if (this.#unexpectedEntries.length === 0) return;
		const risk = 'a judge may refuse folders and other names';
		const advice = force ? '' : ', and --force makes a zip of these mazes alone';
		warn(`warning: ${this.#file} holds ${listed(this.#unexpectedEntries, 'and')}; ${risk}${advice}`);
	}

	#scheduleAutosave(): void {
		this.#autosaveTimer = setTimeout(() => {
			this.#autosaveTimer = undefined;
			this.#saveIfDue();
		}, AUTOSAVE_MS).unref();
	}

	/** Starts an autosave if one is due. A zip that goes to a stream gets none, since a stream is written only once. */
	#saveIfDue(): void {
		if (this.#autosaveTimer || this.#autosave || this.#isFinishing || isStream(this.#file)) return;
		if ([...this.#mazes].every(([number, maze]) => this.#saved.mazes.get(number) === maze)) return;
		this.#autosave = withLock(this.#file, lock => this.#save(lock))
			.catch(error => this.#options.warn(`${messageOf(error)}; will try again`))
			.finally(() => {
				this.#autosave = undefined;
				this.#scheduleAutosave();
			});
	}

	async #save(lock: Lock): Promise<void> {
		const {force, warn} = this.#options;
		const mazes = new Map(this.#mazes);
		// If none of this command's mazes has a leaf, the save replaces nothing, even with --force.
		const isForced = force && ![...mazes.values()].every(lacksLeaves);
		const zip = await readZip(this.#file, this.#gardens, isForced).catch(error => {
			if (!force) throw error;
		});
		if (!zip) return this.#refuseAll();
		// If another process has written the zip since the last save, all mazes are compared with its entries again.
		const isAsSaved = zip.archive.hasBytes(this.#saved.bytes);
		const isDone = (number: number): boolean => isAsSaved && this.#saved.mazes.get(number) === mazes.get(number);
		const stampsBeforeForce = isForced ? this.#stampsBeforeForce : undefined;
		const {bytes, decisions, removed} = await updateOf(zip, {mazes, isDone, stampsBeforeForce});
		const beforeReplacing = (): void => {
			for (const {moveAside} of decisions.values()) moveAside?.();
		};

		if (bytes) writeWhole(this.#file, bytes, {lock, beforeReplacing});
		this.#zip = zip;
		this.#saved = {mazes, bytes: bytes ?? (isAsSaved ? this.#saved.bytes : undefined)};
		this.#unexpectedEntries = zip.unexpectedEntries.filter(name => !removed.has(name));
		if (removed.size > 0) warn(`note: --force has removed ${listed([...removed], 'and')} from ${this.#file}`);
		for (const [number, decision] of decisions) {
			const {kept, isRefused, notes} = decision;
			removeSuperseded(decision);
			for (const note of notes) warn(`note: ${note}`);
			this.#outcomes.set(number, {kept, isRefused, notes});
		}
	}

	#refuseAll(): void {
		for (const number of this.#mazes.keys()) this.#outcomes.set(number, {isRefused: true, notes: []});
		this.#options.warn(`note: found no leaf, so ${this.#file} is left as it is`);
	}

	#packAlone(): Promise<Uint8Array> {
		const files = [...this.#mazes].map(([number, maze]) => [this.#gardens[number].ownName, checkedText(maze)] as const);
		return new ZipArchive().with(new Map(files));
	}

	/** Saves the mazes to a separate zip, when the target zip cannot be updated. */
	async #rescue(error: unknown): Promise<never> {
		const cause = error instanceof InputError ? error.message : `${this.#file}: cannot update it: ${messageOf(error)}`;
		throw new InputError(`${cause}; ${rescue({kind: 'zip', contents: await this.#packAlone()}, this.#file)}`);
	}
}

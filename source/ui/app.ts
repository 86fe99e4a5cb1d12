import {EventEmitter} from 'node:events';
import {messageOf} from '../basics/errors.js';
import {clamp} from '../basics/numbers.js';
import {counted, leafCount} from '../basics/words.js';
import type {ProtectedFiles} from '../files/protected-files.js';
import type {Lens} from '../lenses/lens.js';
import {defaultEntrant, type Entrant} from '../run/catalog.js';
import type {Limits} from '../run/run.js';
import {Dialogs} from './dialogs/dialogs.js';
import {Overlay} from './dialogs/overlay.js';
import {GardenScreen} from './pages/garden/view.js';
import {OpenGarden} from './pages/menu/page.js';
import {FilePrompts} from './saving/destinations.js';
import {DraftSaver} from './saving/draft-saver.js';
import {Saver} from './saving/saver.js';
import type {Theme} from './theme.js';
import {BoundSurvey} from './work/bound-survey.js';
import {Contest} from './work/contest.js';
import {GardenEntry} from './work/entry.js';
import {Launcher} from './work/launcher.js';
import type {Attempt} from './work/run-work.js';

export type Screen = 'scoreboard' | 'menu' | 'watch' | 'edit';

/** The gardens that get a bound on the scoreboard lie within so many lines of its cursor. */
const SURVEYED_LINES = 60;

/** A file that was named as a garden and could not be read. */
export type Unreadable = {name: string; error: string};

export type AppOptions = {
	entries: Array<GardenEntry | Unreadable>;
	hasScoreboard: boolean;
	catalog: Entrant[];
	/** The strategies to start at once. */
	strategies: Entrant[];
	lens: Lens;
	seed: number;
	threads: number;
	limits: Limits;
	/** Files that must not be written over. */
	sources: ProtectedFiles;
	force: boolean;
	/** What was skipped or may go wrong. It is said first, and again on the shell's screen at the end. */
	notes: string[];
};

/**
 * `change` means that the panels need a render; `progress`, that only the painted parts have moved on. `quit`, `suspend`
 * and `redraw` are requests to whoever owns the terminal.
 */
type Events = {change: []; progress: []; quit: [interrupted: boolean]; suspend: []; redraw: []};

/** The state of the app, and the way between its screens. It knows nothing of React or the terminal. */
export class App extends EventEmitter<Events> {
	readonly options: AppOptions;
	readonly theme: Theme;
	readonly gardens: GardenEntry[];
	readonly dialogs = new Dialogs();
	readonly prompts: FilePrompts;
	readonly saver: Saver;
	readonly drafts: DraftSaver;
	readonly contest: Contest;
	overlay?: Overlay;
	/** The chosen line of the scoreboard. */
	cursor = 0;
	/** The garden on screen, unless the scoreboard is. */
	open?: OpenGarden;
	/** How many of each run's notes have been shown. */
	readonly #toldNotes = new WeakMap<Attempt, number>();
	readonly #launcher: Launcher;
	readonly #survey: BoundSurvey;
	#preview?: GardenScreen;

	constructor(options: AppOptions, theme: Theme) {
		super();
		this.options = options;
		this.theme = theme;
		this.gardens = options.entries.filter(entry => entry instanceof GardenEntry);
		this.prompts = new FilePrompts(this.dialogs, options.sources, options.force);
		this.saver = new Saver(this.prompts);
		this.drafts = new DraftSaver(this.prompts, this.gardens);
		this.#launcher = new Launcher(options, {
			onProgress: () => this.emit('progress'),
			onStatus: (entry, attempt) => this.#hear(entry, attempt),
			onPrint: ({name}, line) => {
				this.dialogs.say(`${name} printed: ${line}`);
				this.emit('change');
			},
		});
		const [strategy = defaultEntrant(options.catalog)] = options.strategies;
		this.contest = new Contest(this.gardens, options, (entry, lane, limits) =>
			this.#launcher.solve(entry, strategy, entry.best?.maze, lane, limits),
		);
		this.#survey = new BoundSurvey({
			wanted: () => (this.open ? [] : this.#gardensNearCursor),
			isBusy: () => this.contest.isBusy,
			onChange: error => this.#tell(error),
		});
	}

	get screen(): Screen {
		return this.open ? (this.open.isInMenu ? 'menu' : this.open.editing ? 'edit' : 'watch') : 'scoreboard';
	}

	/** The scoreboard's picture of the chosen garden, with its latest run or else its best maze. */
	get preview(): GardenScreen | undefined {
		const entry = this.options.entries[this.cursor];
		if (this.#preview?.entry !== entry) {
			this.#preview?.viewport.analysis.close();
			this.#preview = entry instanceof GardenEntry ? this.#screenFor(entry) : undefined;
		}

		const preview = this.#preview;
		const attempt = preview && (preview.entry.running.at(-1) ?? preview.entry.best ?? preview.entry.featured[0]);
		if (attempt && attempt !== preview.attempt) preview.show([attempt]);
		return preview;
	}

	begin(): void {
		const {hasScoreboard, strategies, notes} = this.options;
		if (hasScoreboard) this.#survey.wake();
		else this.#openGarden(this.gardens[0]);
		// The offer to go on from a saved maze is of no use when a run starts at once.
		if (strategies.length > 0 && this.dialogs.message?.tone === 'accent') this.dialogs.message = undefined;
		if (strategies.length > 0 && hasScoreboard) this.contest.solveAll();
		else if (strategies.length > 0) this.open?.start(strategies);
		if (notes.length > 0)
			this.dialogs.say(
				[...notes.map(note => `Note: ${note}.`), this.dialogs.message?.text ?? ''].join('  '),
				'running',
			);
	}

	cover(kind: Overlay['kind']): void {
		this.overlay = new Overlay(kind);
	}

	moveCursor(lines: number): void {
		if (this.open) {
			this.open.moveCursor(lines);
			return;
		}

		this.cursor = clamp(this.cursor + lines, 0, this.options.entries.length - 1);
		this.#survey.wake();
	}

	choose(): void {
		const entry = this.options.entries[this.cursor];
		if (this.open) this.open.choose();
		else if (entry instanceof GardenEntry) this.#openGarden(entry);
		else this.dialogs.say(entry.error, 'bad');
	}

	toScoreboard(): void {
		this.open?.close();
		this.open = undefined;
		this.#survey.wake();
	}

	/** Saves the best maze, or in the editor the one that is being edited. */
	save(): void {
		const {open} = this;
		const edits = open?.editing?.isListed ? open.editing.attempt : undefined;
		if (!open) this.saver.saveAll(this.gardens.filter(entry => entry.isOutputBehind));
		else if (edits && edits !== open.entry.best) this.drafts.save(open.entry, edits);
		else this.saver.save(open.entry);
	}

	/** Asks for a path for the best maze, or for the work by hand that is on screen. */
	saveAs({entry, screen: {attempt}}: OpenGarden): void {
		if (attempt?.editor && attempt !== entry.best) this.drafts.save(entry, attempt);
		else this.saver.saveAs(entry);
	}

	/** Renders when some slow work is done, and tells if it has failed. */
	await(work: Promise<void>): void {
		work.then(
			() => this.#tell(),
			error => this.#tell(messageOf(error)),
		);
	}

	quit(): void {
		const unsaved = this.gardens.filter(entry => entry.isUnsaved);
		const hasEdits = this.#edits.some(([entry, attempt]) => attempt !== entry.best || !entry.isUnsaved);
		const leave = (): void => void this.emit('quit', false);
		const saveEdits = (): void => {
			const [next] = this.#edits;
			if (next) this.drafts.save(...next, saveEdits);
			else leave();
		};

		const best =
			unsaved.length === 1 ? `The best maze (${leafCount(unsaved[0].bestLeaves)})` : counted(unsaved.length, 'maze');
		const subject =
			unsaved.length === 0
				? 'Your edits are'
				: hasEdits
					? `${best} and your edits are`
					: `${best} ${unsaved.length === 1 ? 'is' : 'are'}`;
		const answers = [
			{key: 'y', label: 'save and quit', act: () => this.saver.saveAll(unsaved, saveEdits)},
			{key: 'n', label: 'quit without saving', act: leave},
		];
		if (unsaved.length === 0 && !hasEdits) leave();
		else this.dialogs.ask({type: 'question', text: `${subject} unsaved. Save before quitting?`, answers});
	}

	/** Keeps every unsaved best maze and all work by hand, when there is nobody left to ask. Returns what became of them. */
	keepUnsaved(): string[] {
		const best = this.gardens.filter(entry => entry.isUnsaved).map(entry => this.saver.keep(entry));
		return [...best, ...this.#edits.map(([entry, attempt]) => this.drafts.keep(entry, attempt))];
	}

	get #edits(): Array<[GardenEntry, Attempt]> {
		return this.gardens.flatMap(entry => entry.unfiledEdits.map((attempt): [GardenEntry, Attempt] => [entry, attempt]));
	}

	get #gardensNearCursor(): GardenEntry[] {
		const {entries} = this.options;
		const after = entries.slice(this.cursor, this.cursor + SURVEYED_LINES);
		const before = entries.slice(Math.max(0, this.cursor - SURVEYED_LINES), this.cursor).reverse();
		return [...after, ...before].filter(entry => entry instanceof GardenEntry);
	}

	#screenFor(entry: GardenEntry): GardenScreen {
		const screen: GardenScreen = new GardenScreen(entry, this.theme, this.options.lens, () => {
			const {error} = screen.viewport.analysis;
			if (error) this.#tell(error);
			else this.emit('progress');
		});
		return screen;
	}

	#openGarden(entry: GardenEntry): void {
		this.#preview?.viewport.analysis.close();
		this.#preview = undefined;
		this.open = new OpenGarden(this.#screenFor(entry), this.options, this.#launcher, this.dialogs);
		this.#survey.interrupt();
		entry.bounding.start(() => this.#tell(entry.bounding.error));
	}

	#tell(error?: string): void {
		if (error) this.dialogs.say(error, 'bad');
		this.emit('change');
	}

	#hear(entry: GardenEntry, attempt: Attempt): void {
		const {ending, notes} = attempt.status;
		if (ending) this.open?.noteEnd(attempt);
		const isDue = notes.length > (ending ? 0 : (this.#toldNotes.get(attempt) ?? 0));
		this.#toldNotes.set(attempt, notes.length);
		if (isDue) this.dialogs.say(`Note: ${entry.name}: ${notes.join('; ')}.`, 'running');
		if (ending?.reason === 'failed') this.dialogs.say(ending.error, 'bad');
		entry.bounding.throttle();
		this.emit(ending || isDue || attempt.isPaused ? 'change' : 'progress');
	}
}

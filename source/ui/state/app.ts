import {EventEmitter} from 'node:events';
import type {ProtectedFiles} from '../../files/protected-files.js';
import type {Maze} from '../../garden/maze.js';
import {counted, leafCount} from '../../garden/words.js';
import type {Entrant} from '../../run/catalog.js';
import {defaultEntrant} from '../../run/catalog.js';
import {Lane} from '../../run/lane.js';
import type {Limits, Status} from '../../run/run.js';
import {findStrategy} from '../../solver/strategies.js';
import type {Theme} from '../theme.js';
import {clamp} from '../viewport/camera.js';
import {Viewport} from '../viewport/viewport.js';
import {Attempt} from './attempt.js';
import {Contest} from './contest.js';
import {Dialogs} from './dialogs.js';
import {GardenEntry} from './garden-entry.js';
import {Overlay} from './overlay.js';
import {Pace} from './pace.js';
import {Saver} from './saver.js';

export type Screen = 'scoreboard' | 'menu' | 'watch';

/** A file that was named as a garden and could not be read. */
export type Unreadable = {name: string; error: string};

export type AppOptions = {
	entries: Array<GardenEntry | Unreadable>;
	hasScoreboard: boolean;
	catalog: Entrant[];
	/** A strategy to start at once. */
	strategy?: Entrant;
	seed: number;
	threads: number;
	limits: Limits;
	/** Files that must not be written over. */
	sources: ProtectedFiles;
	force: boolean;
	/** What was skipped or may go wrong. It is said first, and again on the shell's screen at the end. */
	notes: string[];
};

export type Launch = {from?: Maze; seed?: number; lane?: Lane; limits?: Limits};

/**
 * `change` means that the panels need a render; `progress`, that a run has moved on. `quit`, `suspend` and `redraw`
 * are requests to whoever owns the terminal.
 */
type Events = {change: []; progress: []; quit: [interrupted: boolean]; suspend: []; redraw: []};

/** The state of the app, and what its keys do. It knows nothing of React or the terminal. */
export class App extends EventEmitter<Events> {
	readonly options: AppOptions;
	readonly theme: Theme;
	readonly gardens: GardenEntry[];
	readonly dialogs = new Dialogs();
	readonly saver: Saver;
	readonly contest: Contest;
	screen: Screen = 'scoreboard';
	overlay?: Overlay;
	/** The chosen line of the menu, and of the scoreboard. */
	cursors = {menu: 0, scoreboard: 0};
	/** The garden on screen, unless the scoreboard is. */
	open?: {entry: GardenEntry; viewport: Viewport};

	constructor(options: AppOptions, theme: Theme) {
		super();
		this.options = options;
		this.theme = theme;
		this.gardens = options.entries.filter(entry => entry instanceof GardenEntry);
		this.saver = new Saver(this.dialogs, options.sources, options.force);
		const {catalog, strategy = defaultEntrant(catalog)} = options;
		this.contest = new Contest(this.gardens, options, (entry, lane, limits) =>
			this.#launch(entry, strategy, {from: entry.best?.maze, lane, limits}),
		);
	}

	begin(): void {
		const {hasScoreboard, strategy, notes} = this.options;
		if (!hasScoreboard) this.openGarden(this.gardens[0]);
		if (strategy && hasScoreboard) this.contest.solveAll();
		else if (strategy) this.start(strategy);
		if (notes.length > 0)
			this.dialogs.say(
				[...notes.map(note => `Note: ${note}.`), this.dialogs.message?.text ?? ''].join('  '),
				'running',
			);
	}

	/** The lines of the menu: the strategies, then the runs so far. */
	get menuItems(): Array<Entrant | Attempt> {
		return [...this.options.catalog, ...(this.open?.entry.attempts ?? [])];
	}

	/** The run that the keys mean: the one on screen, or the one chosen in the menu. */
	get attempt(): Attempt | undefined {
		const item = this.screen === 'menu' ? this.menuItems[this.cursors.menu] : this.open?.entry.shown;
		return item instanceof Attempt ? item : undefined;
	}

	cover(kind: Overlay['kind']): void {
		this.overlay = new Overlay(kind);
	}

	moveCursor(lines: number): void {
		if (this.screen === 'watch') return;
		const count = (this.screen === 'menu' ? this.menuItems : this.options.entries).length;
		this.cursors[this.screen] = clamp(this.cursors[this.screen] + lines, 0, count - 1);
		if (this.attempt) this.#show(this.attempt);
	}

	choose(): void {
		const item =
			this.screen === 'menu' ? this.menuItems[this.cursors.menu] : this.options.entries[this.cursors.scoreboard];
		if (item instanceof Attempt) this.view(item);
		else if (item instanceof GardenEntry) this.openGarden(item);
		else if ('error' in item) this.dialogs.say(item.error, 'bad');
		else this.start(item);
	}

	openGarden(entry: GardenEntry): void {
		this.open = {entry, viewport: new Viewport(entry.garden, this.theme)};
		this.cursors.menu = this.options.catalog.indexOf(defaultEntrant(this.options.catalog));
		this.screen = 'menu';
		entry.bounding.start(() => {
			const {error} = entry.bounding;
			if (error) this.dialogs.say(error, 'bad');
			this.emit('change');
		});
		const {running, featured, best, attempts, problem} = entry;
		const first = running ?? (attempts.some(attempt => attempt.recipe) ? undefined : featured);
		if (first) {
			this.view(first);
		} else if (best) {
			this.#show(best);
			if (best.flaw) this.#tellFlaw(best);
			else if (!best.recipe)
				this.dialogs.say(`${best.name} has a maze with ${leafCount(best.leaves)}. Press i to go on from it.`, 'accent');
		} else if (problem) {
			this.dialogs.say(problem, 'bad');
		}
	}

	view(attempt: Attempt): void {
		this.#show(attempt);
		this.screen = 'watch';
		if (attempt.flaw && !attempt.fault) this.#tellFlaw(attempt);
		if (!attempt.fault) return;
		this.open?.viewport.showFault(attempt.fault.kind === 'cycle');
		this.dialogs.say(
			`Invalid: ${attempt.fault.reason}${attempt.flaw ? `. The judge would refuse its form too: ${attempt.flaw}` : ''}`,
			'bad',
		);
	}

	toMenu(): void {
		this.open?.entry.stop();
		this.screen = 'menu';
	}

	/** Leaves the garden's run going, unless it is paused and so would never end. */
	toScoreboard(): void {
		const entry = this.open?.entry;
		if (entry?.running?.isPaused) entry.stop();
		entry?.bounding.stop();
		if (entry) entry.shown = undefined;
		this.open = undefined;
		this.screen = 'scoreboard';
	}

	/** Starts a strategy on the open garden, and watches it. */
	start(entrant: Entrant, launch: Launch = {}): void {
		const entry = this.open?.entry as GardenEntry;
		const refusal = entrant.refuse?.(entry.garden);
		if (refusal) this.dialogs.say(`${entrant.name} cannot take this garden, which is ${refusal}`, 'bad');
		else this.view(this.#launch(entry, entrant, {from: entrant.finishes ? undefined : entry.from, ...launch}));
	}

	/** Hands the chosen run, or else the best, to the strips. */
	improve(): void {
		const attempt = this.attempt ?? this.open?.entry.best;
		if (attempt && !attempt.fault) this.start(findStrategy('strips', this.options.catalog), {from: attempt.maze});
		else this.dialogs.say('There is no valid maze to improve. Run a strategy first.');
	}

	rerun(): void {
		const attempts = this.open?.entry.attempts ?? [];
		const {entrant = this.menuItems[this.cursors.menu] as Entrant, from} = this.attempt?.recipe ?? {};
		const seed = 1 + Math.max(this.options.seed, ...attempts.map(attempt => attempt.recipe?.seed ?? 0));
		this.start(entrant, {seed, ...(from && {from})});
	}

	/** Starts a run on any garden, in place of the one that it has going. */
	#launch(entry: GardenEntry, entrant: Entrant, launch: Launch): Attempt {
		const {
			seed = this.options.seed,
			lane = new Lane(this.options.threads),
			limits = this.options.limits,
			from,
		} = launch;
		// A run against the clock, or one that is off screen, is not slowed for watching.
		const pace = new Pace(entry.garden, limits.seconds !== undefined || launch.limits !== undefined);
		entry.stop();
		const attempt = Attempt.start(lane, entrant, {garden: entry.garden, from, seed, limits}, pace, {
			onStatus: status => this.#hear(entry, attempt, status),
			onPrint: line => {
				this.dialogs.say(`${entrant.name} printed: ${line}`);
				this.emit('progress');
			},
		});
		entry.add(attempt);
		if (!launch.lane) void attempt.ended.then(() => lane.close());
		if (!entrant.finishes) entry.bounding.tie(attempt);
		return attempt;
	}

	save(): void {
		if (this.open) this.saver.save(this.open.entry);
		else this.saver.saveAll(this.gardens.filter(entry => entry.isOutputBehind));
	}

	quit(): void {
		const unsaved = this.gardens.filter(entry => entry.isUnsaved);
		const leave = (): void => void this.emit('quit', false);
		if (unsaved.length === 0) {
			leave();
			return;
		}

		const subject =
			unsaved.length === 1
				? `The best maze (${leafCount(unsaved[0].bestLeaves)}) is`
				: `${counted(unsaved.length, 'maze')} are`;
		this.dialogs.ask({
			type: 'question',
			text: `${subject} unsaved. Save before quitting?`,
			answers: [
				{key: 'y', label: 'save and quit', act: () => this.saver.saveAll(unsaved, leave)},
				{key: 'n', label: 'quit without saving', act: leave},
			],
		});
	}

	/** Keeps every unsaved best maze when there is nobody left to ask. Returns what became of them. */
	keepUnsaved(): string[] {
		return this.gardens.filter(entry => entry.isUnsaved).map(entry => this.saver.keep(entry));
	}

	#tellFlaw({name, flaw}: Attempt): void {
		this.dialogs.say(`The judge would refuse ${name} as it is written: ${flaw}. Press s to save it clean.`, 'bad');
	}

	#show(attempt: Attempt): void {
		if (!this.open) return;
		this.open.entry.shown = attempt;
		this.open.viewport.scene.show(attempt.cells, attempt.fault?.cells);
	}

	#hear(entry: GardenEntry, attempt: Attempt, {ending, notes}: Status): void {
		if (ending && notes.length > 0) this.dialogs.say(`Note: ${entry.name}: ${notes.join('; ')}.`, 'running');
		if (ending && attempt.fault && attempt === entry.shown) this.#show(attempt);
		if (ending && attempt === entry.shown) this.open?.viewport.showFault(attempt.fault?.kind === 'cycle');
		if (ending?.reason === 'failed') this.dialogs.say(ending.error, 'bad');
		entry.bounding.throttle();
		this.emit(ending || attempt.isPaused ? 'change' : 'progress');
	}
}

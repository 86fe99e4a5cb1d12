import {EventEmitter} from 'node:events';
import {leafCount, listed} from '../basics/words.js';
import type {ProtectedFiles} from '../files/protected-files.js';
import type {Lens} from '../lenses/lens.js';
import type {Limits} from '../run/run.js';
import type {Solver} from '../run/solver.js';
import {Dialogs} from './dialogs/dialogs.js';
import type {Overlay} from './dialogs/overlay.js';
import {Medium} from './graphics/medium.js';
import {View} from './pages/garden/view.js';
import {isWork, type MenuItem, MenuPage} from './pages/menu/page.js';
import type {Page} from './pages/page.js';
import {ScoreboardPage} from './pages/scoreboard/page.js';
import {WatchPage} from './pages/watch/page.js';
import {Destinations} from './saving/destinations.js';
import {Pictures} from './saving/pictures.js';
import {contentsOf, Saver} from './saving/saver.js';
import {WayOut} from './saving/way-out.js';
import type {Theme} from './theme.js';
import {Viewport} from './viewport/viewport.js';
import {Bounds} from './work/bounds.js';
import {Contest} from './work/contest.js';
import type {Entry, Unreadable} from './work/entry.js';
import {Launcher} from './work/launcher.js';
import type {Recipe, RunWork} from './work/run-work.js';
import {meritOf, runsAmong, type Work} from './work/work.js';

export type AppOptions = {
	entries: Array<Entry | Unreadable>;
	hasScoreboard: boolean;
	catalog: Solver[];
	/** The strategies to start at once. */
	strategies: Solver[];
	lens: Lens;
	seed: number;
	threads: number;
	limits: Limits;
	/** Files that must not be written over. */
	sources: ProtectedFiles;
	force: boolean;
	/** What was skipped or may go wrong. It is said first, and again on the shell's screen at the end. */
	notes: string[];
	/** Each adds the mazes that have turned up in one viewed folder to their gardens' shelves. */
	discoveries: Array<() => Promise<void>>;
};

/**
 * `change` means that the panels need a render; `progress`, that only the painted parts have moved on. The others are
 * requests to whoever owns the terminal.
 */
type Events = {change: []; progress: []; interrupt: []; suspend: []; redraw: []};

/** The state of the app, and the way between its pages. It knows nothing of React or the terminal. */
export class App extends EventEmitter<Events> {
	readonly options: AppOptions;
	/** It is settled before the app begins, once the terminal has told its background and the width of our symbols. */
	theme: Theme;
	readonly medium = new Medium();
	readonly gardens: Entry[];
	readonly dialogs = new Dialogs(() => this.emit('change'));
	readonly saver: Saver;
	readonly pictures: Pictures;
	readonly launcher: Launcher;
	readonly contest: Contest;
	readonly wayOut: WayOut;
	page: Page;
	overlay?: Overlay;
	readonly #scoreboard: ScoreboardPage;
	readonly #bounds = new Bounds(error => this.#tell(error));
	/** How many of each run's notes have been shown. */
	readonly #toldNotes = new WeakMap<RunWork, number>();
	/** What has been said about pixels that were asked for and cannot be had. */
	#excuse: string | false = false;

	constructor(options: AppOptions, theme: Theme) {
		super();
		this.options = options;
		this.theme = theme;
		this.gardens = options.entries.filter(entry => entry.kind === 'garden');
		const destinations = new Destinations(this.dialogs, this.gardens, options);
		this.saver = new Saver(destinations);
		this.pictures = new Pictures(destinations);
		this.launcher = new Launcher(options, {
			onStatus: (entry, run) => this.#hear(entry, run),
			onPrint: ({name}, line) => this.dialogs.announce(`${name} printed: ${line}`),
		});
		this.contest = new Contest(options, this.launcher);
		this.wayOut = new WayOut(this);
		this.#scoreboard = new ScoreboardPage(options.entries);
		this.page = this.#scoreboard;
	}

	begin(): void {
		const {hasScoreboard, strategies, notes} = this.options;
		if (!hasScoreboard) this.open(this.gardens[0], strategies);
		else if (strategies.length > 0) this.contest.solve(this.gardens);
		// Only a problem matters more than why the pixels that were asked for are missing.
		if (this.#excuse && this.dialogs.message?.tone !== 'bad') this.dialogs.say(this.#excuse, 'running');
		const said = [...notes.map(note => `Note: ${note}.`), this.dialogs.message?.text ?? ''];
		if (notes.length > 0) this.dialogs.say(said.join('  '), 'running');
	}

	viewOf(entry: Entry): View {
		const viewport: Viewport = new Viewport(entry.garden, this.theme, this.options.lens, () =>
			viewport.analysis.error ? this.#tell(viewport.analysis.error) : this.emit('progress'),
		);
		return new View(entry, viewport);
	}

	/** Opens a garden on its runs, or on the mazes that were named to us, or else on its menu. */
	open(entry: Entry, strategies: Solver[] = []): void {
		const {running, works, problem} = entry;
		const menu = new MenuPage(this.viewOf(entry), this.options.catalog);
		const files = works.filter(work => work.kind === 'file');
		const isFeatured = (work: (typeof files)[number]): boolean =>
			work.isInFile && (work.file.isViewed || (this.options.hasScoreboard && meritOf(work) < 0));
		const first = files.length < works.length ? running : files.filter(isFeatured);
		this.#scoreboard.dropPreview();
		this.page = menu;
		menu.showFiles();
		const {chosen} = menu.view;
		const refused = files.find(work => meritOf(work) < 0);
		if (problem)
			this.dialogs.say(
				problem,
				'bad',
				entry.shelf.files.map(({path}) => path),
			);
		if (strategies.length > 0) this.start(menu, strategies);
		else if (first.length > 0) this.watch(menu, first);
		else if (refused?.isInFile) this.dialogs.say(`${refused.name} ${contentsOf(refused.file)}`, 'bad');
		else if (chosen?.kind === 'file') this.dialogs.say(offerOf(chosen), 'accent');
	}

	/** Runs the strategies among some lines of the menu, and shows them beside the rest. */
	start(menu: MenuPage, items: MenuItem[], seed = this.options.seed): void {
		const afresh = items.flatMap(item =>
			menu.view.rewind.moment && !isWork(item) && !item.canResume ? item.name : [],
		);
		const planned = items.map(item => (isWork(item) ? item : menu.recipeFor(item, seed)));
		this.watch(menu, planned);
		if (afresh.length > 0)
			this.dialogs.say(`${listed(afresh, 'and')} began afresh: a program is given only the garden.`);
	}

	watch(menu: MenuPage, items: Array<Work | Recipe>): void {
		const {view} = menu;
		const recipes = items.filter(item => item.kind === 'recipe');
		const runs = recipes.length > 0 ? this.launcher.race(view.entry, recipes) : [];
		const works = items.map(item => (item.kind === 'recipe' ? runs[recipes.indexOf(item)] : item));
		const refused = works.find(work => work.fault ?? work.flaw);
		this.page = new WatchPage(menu, works);
		if (runs.length > 0) view.viewport.follower.seeWork();
		if (refused) this.dialogs.say(view.explain(refused), 'bad', refused.kind === 'file' ? [refused.file.path] : []);
	}

	/** Leaves the garden's runs going, unless they are paused and so would never end. */
	toScoreboard({entry, viewport}: View): void {
		if (entry.running.some(run => run.isPaused)) entry.stop();
		viewport.analysis.close();
		this.page = this.#scoreboard;
	}

	async stopAll(): Promise<void> {
		this.contest.cancel();
		await Promise.all([this.launcher.stopAll(), this.page.kind === 'edit' && this.page.takeGain()]);
	}

	/** Takes in what other programs have done to the files. Call it a few times a second. */
	async look(): Promise<void> {
		let hasNews = false;
		for (const discover of this.options.discoveries) await discover();
		for (const entry of this.gardens) {
			const [file] = await entry.look(true);
			const {page} = this;
			if (!file || (page.kind !== 'scoreboard' && page.view.entry !== entry)) continue;
			if (page.kind === 'menu') page.showFiles();
			// While the user edits or a solver runs, a changed file is announced only if the current message is about it.
			const isAside = page.kind === 'edit' || (page.kind === 'watch' && runsAmong(page.view.shown).length > 0);
			if (!isAside || this.dialogs.message?.files?.includes(file.path))
				this.dialogs.say(`${file.path} now ${contentsOf(file)}.`, 'accent', [file.path]);
			hasNews = true;
		}

		if (hasNews) this.emit('change');
	}

	/** Moves on all that changes with time, before a frame. Returns how soon another frame should follow, if at all. */
	advance(): 'lively' | 'ambient' | undefined {
		const {page} = this;
		const {view} = page;
		if (view?.rewind.advance()) {
			view.send({type: 'resume'});
			this.emit('change');
		}

		const isUnsettled = !this.overlay && view?.refresh(page.kind === 'edit' ? page.marks : undefined);
		if (view?.rewind.isReplaying || (isUnsettled && view?.viewport.follower.isMoving)) return 'lively';
		return isUnsettled ? 'ambient' : undefined;
	}

	/** Call this when more is known of whether there can be pixels. */
	notePixels(): void {
		const {medium, dialogs} = this;
		const excuse = medium.isDemanded && medium.whyNot;
		if (excuse && excuse !== this.#excuse) dialogs.say(excuse, 'running');
		else if (!excuse && dialogs.message?.text === this.#excuse) dialogs.message = undefined;
		this.#excuse = excuse;
		this.emit('change');
		this.emit('progress');
	}

	/** Goes over to characters, the first time that pictures cannot keep up. */
	noteSlowPictures(): void {
		const {medium} = this;
		if (medium.hasBeenSlow || !medium.pixels) return;
		medium.hasBeenSlow = true;
		medium.toggle();
		this.dialogs.insist('Pictures cannot keep up, so these are characters. P goes back to pixels.', 'running');
	}

	steerBounds(): void {
		const {page} = this;
		const isBusy = this.launcher.running.size > 0;
		this.#bounds.steer(page.kind === 'scoreboard' ? {nearby: () => page.nearby, isBusy} : {open: page.view.entry});
	}

	/** Ends the threads that work for the screen. The way out has ended the runs. */
	close(): void {
		this.#bounds.close();
		this.page.view?.viewport.analysis.close();
	}

	#tell(error?: string): void {
		if (error) this.dialogs.say(error, 'bad');
		this.emit('change');
	}

	#hear(entry: Entry, run: RunWork): void {
		const {ending, notes} = run.status;
		const isDue = notes.length > (ending ? 0 : (this.#toldNotes.get(run) ?? 0));
		const result = ending && this.page.kind === 'watch' ? this.page.noteEnd(run) : undefined;
		this.#toldNotes.set(run, notes.length);
		if (result) this.dialogs.say(result.text, result.tone);
		else if (run.failure) this.dialogs.say(run.failure.error, 'bad');
		else if (isDue) this.dialogs.say(`Note: ${entry.name}: ${notes.join('; ')}.`, 'running');
		this.emit(ending || isDue || run.isPaused ? 'change' : 'progress');
	}
}

const offerOf = ({name, leaves}: Work): string =>
	`${name} has a maze with ${leafCount(leaves)}. Press i to go on from it.`;

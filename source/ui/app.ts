import {EventEmitter} from 'node:events';
import {leafCount, listed} from '../basics/words.js';
import type {ProtectedFiles} from '../files/protected-files.js';
import type {Lens} from '../lenses/lens.js';
import type {Limits} from '../run/run.js';
import type {Solver} from '../run/solver.js';
import {Dialogs} from './dialogs/dialogs.js';
import type {Overlay} from './dialogs/overlay.js';
import {GraphicsMode} from './graphics/graphics-mode.js';
import {BoundScheduler} from './model/bound-scheduler.js';
import {type Candidate, runsAmong, validLeavesOf} from './model/candidate.js';
import {RunLauncher} from './model/launcher.js';
import type {OpenGarden, UnreadableGarden} from './model/open-garden.js';
import type {RunCandidate, RunChoice} from './model/run-candidate.js';
import {ScoreboardRunQueue} from './model/scoreboard-run-queue.js';
import {GardenView} from './pages/garden/view.js';
import {isCandidate, type MenuItem, MenuPage} from './pages/menu/page.js';
import type {Page} from './pages/page.js';
import {ScoreboardPage} from './pages/scoreboard/page.js';
import {WatchPage} from './pages/watch/page.js';
import {PictureExporter} from './saving/pictures.js';
import {SavePrompts} from './saving/prompts.js';
import {contentsOf, MazeSaver} from './saving/saver.js';
import {Shutdown} from './saving/shutdown.js';
import type {Theme} from './theme.js';
import {Viewport} from './viewport/viewport.js';

export type AppOptions = {
	openGardens: Array<OpenGarden | UnreadableGarden>;
	hasScoreboard: boolean;
	catalog: Solver[];
	/** The solvers to start as soon as the app opens. */
	strategies: Solver[];
	lens: Lens;
	seed: number;
	threads: number;
	limits: Limits;
	sources: ProtectedFiles;
	force: boolean;
	/** Warnings from setup. They are shown as the first message, and printed again on exit. */
	notes: string[];
	/** Each function scans a folder that the user is viewing, and adds any new maze files to their gardens. */
	folderScans: Array<() => Promise<void>>;
};

/**
 * `change` asks for a React render, and `progress` only for a repaint. The other events are requests to the code that
 * owns the terminal.
 */
type Events = {change: []; progress: []; interrupt: []; suspend: []; redraw: []};

/** The app's state and the navigation between its pages, independent of React and the terminal. */
export class App extends EventEmitter<Events> {
	readonly options: AppOptions;
	/** Replaced once before `begin`, when the terminal has reported its background and the width of our symbols. */
	theme: Theme;
	readonly graphicsMode = new GraphicsMode();
	readonly gardens: OpenGarden[];
	readonly dialogs = new Dialogs(() => this.emit('change'));
	readonly saver: MazeSaver;
	readonly pictures: PictureExporter;
	readonly launcher: RunLauncher;
	readonly runQueue: ScoreboardRunQueue;
	readonly shutdown: Shutdown;
	page: Page;
	overlay?: Overlay;
	readonly #scoreboard: ScoreboardPage;
	readonly #bounds = new BoundScheduler(error => this.#reportChange(error));
	readonly #shownNoteCounts = new WeakMap<RunCandidate, number>();
	/** The last message that told the user why pixels are unavailable, or false if there is none. */
	#noPixelsReason: string | false = false;

	constructor(options: AppOptions, theme: Theme) {
		super();
		this.options = options;
		this.theme = theme;
		this.gardens = options.openGardens.filter(openGarden => openGarden.kind === 'garden');
		const prompts = new SavePrompts(this.dialogs, this.gardens, options);
		this.saver = new MazeSaver(prompts);
		this.pictures = new PictureExporter(prompts);
		this.launcher = new RunLauncher(options, {
			onStatus: (openGarden, run) => this.#onRunStatus(openGarden, run),
			onPrint: ({name}, line) => this.dialogs.announce(`${name} printed: ${line}`),
		});
		this.runQueue = new ScoreboardRunQueue(options, this.launcher);
		this.shutdown = new Shutdown(this);
		this.#scoreboard = new ScoreboardPage(options.openGardens);
		this.page = this.#scoreboard;
	}

	begin(): void {
		const {hasScoreboard, strategies, notes} = this.options;
		if (!hasScoreboard) this.open(this.gardens[0], strategies);
		else if (strategies.length > 0) this.runQueue.solve(this.gardens);
		// The reason for missing pixels replaces any message but an error.
		if (this.#noPixelsReason && this.dialogs.message?.tone !== 'bad') this.dialogs.say(this.#noPixelsReason, 'running');
		const paths = this.gardens.flatMap(({mazeFiles}) => mazeFiles.files.map(({path}) => path));
		const texts = [...notes.map(note => `Note: ${note}.`), this.dialogs.message?.text ?? ''];
		if (notes.length > 0) this.dialogs.say(texts.join('  '), 'running', paths);
	}

	viewOf(openGarden: OpenGarden): GardenView {
		const viewport: Viewport = new Viewport(openGarden.garden, this.theme, this.options.lens, () =>
			viewport.analysis.error ? this.#reportChange(viewport.analysis.error) : this.emit('progress'),
		);
		return new GardenView(openGarden, viewport);
	}

	/**
	 * Opens a garden and starts `strategies` on it. With none, it shows the runs in progress. If the garden's only
	 * candidates are files, it shows those that the user asked to view. With nothing to show, it opens the menu.
	 */
	open(openGarden: OpenGarden, strategies: Solver[] = []): void {
		const {running, candidates, problem} = openGarden;
		const menu = new MenuPage(this.viewOf(openGarden), this.options.catalog);
		const files = candidates.filter(candidate => candidate.kind === 'file');
		const isFeatured = (candidate: (typeof files)[number]): boolean =>
			candidate.isInFile && (candidate.file.isViewed || (this.options.hasScoreboard && validLeavesOf(candidate) < 0));
		const first = files.length < candidates.length ? running : files.filter(isFeatured);
		this.#scoreboard.dropPreview();
		this.page = menu;
		menu.showFiles();
		const {chosen} = menu.view;
		const refused = files.find(candidate => validLeavesOf(candidate) < 0);
		const paths = openGarden.mazeFiles.files.flatMap(file => (file.problem || !file.held ? file.path : []));
		if (problem) this.dialogs.say(problem, 'bad', paths);
		if (strategies.length > 0) this.start(menu, strategies);
		else if (first.length > 0) this.watch(menu, first);
		else if (refused?.isInFile) this.dialogs.say(`${refused.name} ${contentsOf(refused.file)}`, 'bad');
		else if (chosen?.kind === 'file') this.dialogs.say(resumeHint(chosen), 'accent');
	}

	/** Starts the solvers among `items`, and shows their runs beside the candidates among `items`. */
	start(menu: MenuPage, items: MenuItem[], seed = this.options.seed): void {
		const restarted = items.flatMap(item =>
			menu.view.rewind.moment && !isCandidate(item) && !item.canResume ? item.name : [],
		);
		const planned = items.map(item => (isCandidate(item) ? item : menu.runChoiceFor(item, seed)));
		this.watch(menu, planned);
		if (restarted.length > 0)
			this.dialogs.say(`${listed(restarted, 'and')} began afresh: a program is given only the garden.`);
	}

	watch(menu: MenuPage, items: Array<Candidate | RunChoice>): void {
		const {view} = menu;
		const runsToStart = items.filter(item => item.kind === 'choice');
		const runs = runsToStart.length > 0 ? this.launcher.race(view.openGarden, runsToStart) : [];
		const candidates = items.map(item => (item.kind === 'choice' ? runs[runsToStart.indexOf(item)] : item));
		const refused = candidates.find(candidate => candidate.treeError ?? candidate.formatError);
		this.page = new WatchPage(menu, candidates);
		if (runs.length > 0) view.viewport.follower.noteActivity();
		if (refused) this.dialogs.say(view.explain(refused), 'bad', refused.kind === 'file' ? [refused.file.path] : []);
	}

	/** Returns to the scoreboard. The garden's runs go on, unless one is paused and so would never end: then all stop. */
	toScoreboard({openGarden, viewport}: GardenView): void {
		if (openGarden.running.some(run => run.isPaused)) openGarden.stop();
		viewport.analysis.close();
		this.page = this.#scoreboard;
	}

	async stopAll(): Promise<void> {
		this.runQueue.cancel();
		await Promise.all([this.launcher.stopAll(), this.page.kind === 'edit' && this.page.finishRefill()]);
	}

	/** Picks up the changes that other programs have made to the maze files. Call it a few times a second. */
	async poll(): Promise<void> {
		let hasChanges = false;
		for (const discover of this.options.folderScans) await discover();
		for (const openGarden of this.gardens) {
			const [file] = await openGarden.poll(true);
			const {page} = this;
			if (!file || (page.kind !== 'scoreboard' && page.view.openGarden !== openGarden)) continue;
			if (page.kind === 'menu') page.showFiles();
			// While the user edits or watches a run, a changed file is announced only if the current message is about it.
			const isUserBusy = page.kind === 'edit' || (page.kind === 'watch' && runsAmong(page.view.shown).length > 0);
			if (!isUserBusy || this.dialogs.message?.files?.includes(file.path))
				this.dialogs.say(`${file.path} now ${contentsOf(file)}.`, 'accent', [file.path]);
			hasChanges = true;
		}

		if (hasChanges) this.emit('change');
	}

	/** Before a frame, updates the view and any rewound run that is playing. Returns the next frame's priority. */
	advance(): 'normal' | 'low' | undefined {
		const {page} = this;
		const {view} = page;
		if (view?.rewind.advance()) {
			view.send({type: 'resume'});
			this.emit('change');
		}

		const needsFrame = !this.overlay && view?.refresh(page.kind === 'edit' ? page.marks : undefined);
		if (view?.rewind.isReplaying || (needsFrame && view?.viewport.follower.isMoving)) return 'normal';
		return needsFrame ? 'low' : undefined;
	}

	/** Shows or clears the reason why pixels are unavailable. Call it when the graphics mode has changed. */
	onGraphicsChange(): void {
		const {graphicsMode, dialogs} = this;
		const noPixelsReason = graphicsMode.isProtocolForced && graphicsMode.whyNot;
		if (noPixelsReason && noPixelsReason !== this.#noPixelsReason) dialogs.say(noPixelsReason, 'running');
		else if (!noPixelsReason && dialogs.message?.text === this.#noPixelsReason) dialogs.message = undefined;
		this.#noPixelsReason = noPixelsReason;
		this.emit('change');
		this.emit('progress');
	}

	/** Switches from pixels to characters, but only the first time that pictures cannot keep up. */
	onSlowPictures(): void {
		const {graphicsMode} = this;
		if (graphicsMode.hasBeenSlow || !graphicsMode.pixels) return;
		graphicsMode.hasBeenSlow = true;
		graphicsMode.toggle();
		this.dialogs.announceAndPin('Pictures cannot keep up, so these are characters. P goes back to pixels.', 'running');
	}

	updateBounds(): void {
		const {page} = this;
		const isBusy = this.launcher.running.size > 0;
		this.#bounds.update(
			page.kind === 'scoreboard' ? {nearby: () => page.nearby, isBusy} : {open: page.view.openGarden},
		);
	}

	/** Ends the bound and analysis threads. `Shutdown` has already ended the runs. */
	close(): void {
		this.#bounds.close();
		this.page.view?.viewport.analysis.close();
	}

	#reportChange(error?: string): void {
		if (error) this.dialogs.say(error, 'bad');
		this.emit('change');
	}

	#onRunStatus(openGarden: OpenGarden, run: RunCandidate): void {
		const {ending, notes} = run.status;
		const hasNotesToShow = notes.length > (ending ? 0 : (this.#shownNoteCounts.get(run) ?? 0));
		const result = ending && this.page.kind === 'watch' ? this.page.onRunEnded(run) : undefined;
		this.#shownNoteCounts.set(run, notes.length);
		if (result) this.dialogs.say(result.text, result.tone);
		else if (run.failure) this.dialogs.say(run.failure.error, 'bad');
		else if (hasNotesToShow) this.dialogs.say(`Note: ${openGarden.name}: ${notes.join('; ')}.`, 'running');
		this.emit(ending || hasNotesToShow || run.isPaused ? 'change' : 'progress');
	}
}

const resumeHint = ({name, leaves}: Candidate): string =>
	`${name} has a maze with ${leafCount(leaves)}. Press i to go on from it.`;

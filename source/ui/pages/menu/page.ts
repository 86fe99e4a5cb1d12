import {clamp} from '../../../basics/numbers.js';
import {leafCount, listed} from '../../../basics/words.js';
import {inspectTree} from '../../../garden/tree.js';
import {defaultEntrant, type Entrant} from '../../../run/catalog.js';
import {findStrategy} from '../../../solver/strategies.js';
import type {Dialogs} from '../../dialogs/dialogs.js';
import type {GardenEntry} from '../../work/entry.js';
import type {Launcher} from '../../work/launcher.js';
import {Attempt, type Recipe} from '../../work/run-work.js';
import {Editing} from '../edit/page.js';
import type {GardenScreen} from '../garden/view.js';

export const MOST_PANES = 4;

export type MenuItem = Entrant | Attempt;
type Options = {catalog: Entrant[]; seed: number};

/** The menu of the garden that is open, and the runs that are started and viewed from it. */
export class OpenGarden {
	readonly screen: GardenScreen;
	readonly entry: GardenEntry;
	isInMenu = true;
	editing?: Editing;
	cursor: number;
	/** The lines of the menu that are to stand side by side. */
	marked: MenuItem[] = [];
	readonly #options: Options;
	readonly #launcher: Launcher;
	readonly #dialogs: Dialogs;
	#beforeEditing: Attempt[] = [];

	constructor(screen: GardenScreen, options: Options, launcher: Launcher, dialogs: Dialogs) {
		this.screen = screen;
		this.entry = screen.entry;
		this.cursor = options.catalog.indexOf(defaultEntrant(options.catalog));
		this.#options = options;
		this.#launcher = launcher;
		this.#dialogs = dialogs;
		const {running, featured, best, attempts, problem} = this.entry;
		const first = running.length > 0 || attempts.some(attempt => attempt.file === undefined) ? running : featured;
		if (first.length > 0) {
			this.view(first);
		} else if (best) {
			screen.show([best]);
			if (best.flaw) this.tellFault(best);
			else if (best.file !== undefined)
				dialogs.say(`${best.name} has a maze with ${leafCount(best.leaves)}. Press i to go on from it.`, 'accent');
		}

		if (problem && !dialogs.message) dialogs.say(problem, 'bad');
	}

	/** The lines of the menu: the strategies, then the runs so far. */
	get items(): MenuItem[] {
		return [...this.#options.catalog, ...this.entry.attempts];
	}

	/** The run that the keys mean: the one on screen, or the one chosen in the menu. */
	get attempt(): Attempt | undefined {
		const item = this.isInMenu ? this.items[this.cursor] : this.screen.attempt;
		return item instanceof Attempt ? item : undefined;
	}

	moveCursor(lines: number): void {
		this.cursor = clamp(this.cursor + lines, 0, this.items.length - 1);
		if (this.attempt) this.screen.show([this.attempt]);
	}

	toggleMark(): void {
		const item = this.items[this.cursor];
		if (this.marked.includes(item)) this.marked = this.marked.filter(each => each !== item);
		else if (this.marked.length < MOST_PANES) this.marked.push(item);
		else this.#dialogs.say(`At most ${MOST_PANES} can stand side by side.`);
	}

	/** Starts or views the marked lines. One mark alone is joined by the line that is chosen. */
	choose(): void {
		const items = this.marked.length > 1 ? this.marked : [...new Set([...this.marked, this.items[this.cursor]])];
		this.start(items);
	}

	/** Runs the strategies among some items, and shows them beside the rest. They take up a moment that is rewound to. */
	start(items: MenuItem[], seed = this.#options.seed): void {
		const past = this.screen.pastMaze;
		const recipeOf = (entrant: Entrant): Recipe =>
			past && entrant.kind !== 'program'
				? {entrant, seed, from: past, isResumed: true}
				: {entrant, seed, from: entrant.finishes ? undefined : this.entry.from};
		this.#run(items.map(item => (item instanceof Attempt ? item : recipeOf(item))));
		const programs = items.flatMap(item => (past && 'command' in item ? [item.name] : []));
		if (programs.length > 0)
			this.#dialogs.say(`${listed(programs, 'and')} began afresh: a program is given only the garden.`);
	}

	/** Hands the maze on screen or the chosen run, or else the best, to the strips. */
	improve(): void {
		const attempt = this.attempt ?? this.entry.best;
		const from = this.screen.pastMaze ?? (attempt?.fault ? undefined : attempt?.maze);
		if (from) this.#run([{entrant: findStrategy('strips', this.#options.catalog), seed: this.#options.seed, from}]);
		else this.#dialogs.say('There is no valid maze to improve. Run a strategy first.');
	}

	/** Runs what is on screen again, or the chosen line, with a new seed. */
	rerun(): void {
		const seed = 1 + Math.max(this.#options.seed, ...this.entry.attempts.map(attempt => attempt.recipe?.seed ?? 0));
		const again = (attempt: Attempt): Attempt | Recipe => (attempt.recipe ? {...attempt.recipe, seed} : attempt);
		if (!this.isInMenu) this.#run(this.screen.shown.map(again));
		else if (this.attempt) this.#run([again(this.attempt)]);
		else this.start([this.items[this.cursor]], seed);
	}

	view(attempts: Attempt[]): void {
		this.screen.show(attempts);
		this.isInMenu = false;
		this.marked = [];
		const faulty = attempts.find(attempt => attempt.fault ?? attempt.flaw);
		if (faulty) this.tellFault(faulty);
	}

	edit(): void {
		this.#beforeEditing = this.screen.shown;
		this.editing = new Editing(this.screen, this.#launcher, this.#dialogs);
		this.isInMenu = false;
		this.marked = [];
	}

	/** If nothing was changed, it goes back to what was on screen. */
	leaveEditor(): void {
		const isChanged = this.editing?.isListed;
		this.editing?.close();
		this.editing = undefined;
		if (isChanged) return;
		this.screen.show(this.#beforeEditing);
		this.isInMenu = this.#beforeEditing.length === 0;
	}

	tellFault(attempt: Attempt): void {
		const {name, fault, flaw} = attempt;
		const {screen} = this;
		screen.pane = Math.max(0, screen.shown.indexOf(attempt));
		screen.goToFault();
		const {garden} = this.entry;
		if (fault)
			this.editing?.do(editor =>
				editor.moveTo({row: garden.rowOf(fault.cells[0]), column: garden.columnOf(fault.cells[0])}),
			);
		const form = flaw ? `. The judge would refuse its form too: ${flaw}` : '';
		this.#dialogs.say(
			fault
				? `Invalid: ${fault.reason}${form}`
				: `The judge would refuse ${name} as it is written: ${flaw}. Press s to save it clean.`,
			'bad',
		);
	}

	/** The menu shows one maze: the moment that is rewound to, or else the best of those on screen. */
	toMenu(): void {
		const {screen} = this;
		const frame = screen.attempt && screen.rewind.frameOf(screen.attempt);
		const attempt = frame ? (screen.attempt as Attempt) : leaderOf(screen.shown);
		this.entry.stop();
		this.isInMenu = true;
		screen.show([attempt]);
		screen.rewind.moment = frame && {attempt, frame};
		if (frame && this.attempt) this.cursor = 0;
	}

	/** Leaves the garden's runs going, unless they are paused and so would never end. */
	close(): void {
		if (this.entry.running.some(attempt => attempt.isPaused)) this.entry.stop();
		this.entry.bounding.stop();
		this.screen.viewport.analysis.close();
	}

	/** Call this when any run has ended. */
	noteEnd(attempt: Attempt): void {
		const {shown, running} = this.screen;
		if (this.isInMenu || !shown.includes(attempt)) return;
		if (attempt.fault) this.tellFault(attempt);
		if (shown.length === 1 || running.length > 0) return;
		const leader = leaderOf(shown);
		const tied = shown.filter(each => each.leaves === leader.leaves).map(each => each.name);
		const result = tied.length > 1 ? `${listed(tied, 'and')} tie` : `${leader.name} wins`;
		this.screen.pane = shown.indexOf(leader);
		this.#dialogs.say(
			`${result} with ${leafCount(leader.leaves)}.${this.entry.isUnsaved ? ' Press s to save the best maze.' : ''}`,
			'done',
		);
	}

	#run(items: Array<Attempt | Recipe>): void {
		const recipes = items.filter((item): item is Recipe => !(item instanceof Attempt));
		for (const {entrant, from} of recipes) {
			const refusal = entrant.refuse?.(this.entry.garden);
			const fault = from && inspectTree(from).fault;
			if (!refusal && !fault) continue;
			this.#dialogs.say(
				refusal
					? `${entrant.name} cannot take this garden, which is ${refusal}`
					: `The maze is invalid at this moment: ${fault?.reason}`,
				'bad',
			);
			return;
		}

		const started = recipes.length > 0 ? this.#launcher.watch(this.entry, recipes) : [];
		if (recipes.length > 0) this.screen.viewport.follower.seeWork();
		this.view(items.map(item => (item instanceof Attempt ? item : started[recipes.indexOf(item)])));
	}
}

export function leaderOf(attempts: Attempt[]): Attempt {
	return attempts.reduce((leader, each) => (each.leaves > leader.leaves ? each : leader));
}

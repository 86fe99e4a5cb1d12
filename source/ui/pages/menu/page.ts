import {InputError} from '../../../basics/errors.js';
import {clamp} from '../../../basics/numbers.js';
import {defaultSolver} from '../../../run/catalog.js';
import type {Solver} from '../../../run/solver.js';
import type {Candidate} from '../../model/candidate.js';
import type {RunChoice} from '../../model/run-candidate.js';
import type {GardenView} from '../garden/view.js';

export const MOST_PANES = 4;

export type MenuItem = Solver | Candidate;

export function isCandidate(item: MenuItem): item is Candidate {
	return item.kind !== 'solver';
}

/** The list of solvers and of a garden's candidates. One instance lasts while the garden is on screen. */
export class MenuPage {
	readonly kind = 'menu';
	readonly view: GardenView;
	readonly catalog: Solver[];
	marked: MenuItem[] = [];
	cursor: number;

	constructor(view: GardenView, catalog: Solver[]) {
		this.view = view;
		this.catalog = catalog;
		this.cursor = catalog.indexOf(defaultSolver(catalog));
	}

	/** Lets callers read `menu` from any `AnyGardenPage`. */
	get menu(): MenuPage {
		return this;
	}

	get items(): MenuItem[] {
		return [...this.catalog, ...this.view.openGarden.candidates];
	}

	get item(): MenuItem {
		return this.items[this.cursor];
	}

	/** The items that Enter starts or views: those marked, plus the one at the cursor if fewer than two are. */
	get choice(): MenuItem[] {
		return this.marked.length > 1 ? this.marked : [...new Set([...this.marked, this.item])];
	}

	moveCursor(lines: number): void {
		this.cursor = clamp(this.cursor + lines, 0, this.items.length - 1);
		if (isCandidate(this.item)) this.view.show([this.item]);
	}

	toggleMark(): void {
		const {item} = this;
		if (this.marked.includes(item)) this.marked = this.marked.filter(each => each !== item);
		else if (this.marked.length < MOST_PANES) this.marked.push(item);
		else throw new InputError(`At most ${MOST_PANES} can stand side by side.`);
	}

	/** The options for a new run. If the view is rewound, a solver that can resume starts from the maze on screen. */
	runChoiceFor(solver: Solver, seed: number): RunChoice {
		const {view} = this;
		if (view.rewind.moment && solver.canResume)
			return {kind: 'choice', solver, seed, from: view.chosenMaze.maze, isResumed: true};
		return {kind: 'choice', solver, seed, from: solver.finishes ? undefined : view.openGarden.from};
	}

	/** Previews the best maze, unless the user has chosen another. Call it when a maze file has changed. */
	showFiles(): void {
		const {openGarden, chosen, rewind} = this.view;
		const candidate = openGarden.best ?? openGarden.candidates.at(0);
		if (candidate && candidate !== chosen && !isCandidate(this.item) && !rewind.moment) this.view.show([candidate]);
	}
}

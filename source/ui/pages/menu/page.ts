import {InputError} from '../../../basics/errors.js';
import {clamp} from '../../../basics/numbers.js';
import {defaultSolver} from '../../../run/catalog.js';
import type {Solver} from '../../../run/solver.js';
import type {Recipe} from '../../work/run-work.js';
import type {Work} from '../../work/work.js';
import type {View} from '../garden/view.js';

export const MOST_PANES = 4;

export type MenuItem = Solver | Work;

export function isWork(item: MenuItem): item is Work {
	return item.kind !== 'solver';
}

/** The strategies, and the garden's works. It keeps its place for as long as the garden is open. */
export class MenuPage {
	readonly kind = 'menu';
	readonly view: View;
	readonly catalog: Solver[];
	/** The lines that are to stand side by side. */
	marked: MenuItem[] = [];
	cursor: number;

	constructor(view: View, catalog: Solver[]) {
		this.view = view;
		this.catalog = catalog;
		this.cursor = catalog.indexOf(defaultSolver(catalog));
	}

	/** The menu that this page leads back to, as the other pages of a garden have one. */
	get menu(): MenuPage {
		return this;
	}

	get items(): MenuItem[] {
		return [...this.catalog, ...this.view.entry.works];
	}

	get item(): MenuItem {
		return this.items[this.cursor];
	}

	/** What Enter starts or views: the marked lines. One mark alone is joined by the line that is chosen. */
	get choice(): MenuItem[] {
		return this.marked.length > 1 ? this.marked : [...new Set([...this.marked, this.item])];
	}

	moveCursor(lines: number): void {
		this.cursor = clamp(this.cursor + lines, 0, this.items.length - 1);
		if (isWork(this.item)) this.view.show([this.item]);
	}

	toggleMark(): void {
		const {item} = this;
		if (this.marked.includes(item)) this.marked = this.marked.filter(each => each !== item);
		else if (this.marked.length < MOST_PANES) this.marked.push(item);
		else throw new InputError(`At most ${MOST_PANES} can stand side by side.`);
	}

	/** A strategy takes up a moment that is rewound to. A program cannot, since it is given only the garden. */
	recipeFor(solver: Solver, seed: number): Recipe {
		const {view} = this;
		if (view.rewind.moment && solver.canResume)
			return {kind: 'recipe', solver, seed, from: view.chosenMaze.maze, isResumed: true};
		return {kind: 'recipe', solver, seed, from: solver.finishes ? undefined : view.entry.from};
	}

	/** Call this when one of the garden's files has changed. */
	showFiles(): void {
		const {entry, chosen, rewind} = this.view;
		const work = entry.best ?? entry.works.at(0);
		if (work && work !== chosen && !isWork(this.item) && !rewind.moment) this.view.show([work]);
	}
}

import {leafCount, listed} from '../../../basics/words.js';
import type {Message} from '../../dialogs/dialogs.js';
import type {RunWork} from '../../work/run-work.js';
import {meritOf, runsAmong, type Work} from '../../work/work.js';
import type {View} from '../garden/view.js';
import {isWork, type MenuPage} from '../menu/page.js';

/** One work, or several side by side, with their figures. */
export class WatchPage {
	readonly kind = 'watch';
	readonly menu: MenuPage;
	readonly view: View;

	constructor(menu: MenuPage, works: Work[]) {
		this.menu = menu;
		this.view = menu.view;
		this.view.show(works);
		menu.marked = [];
	}

	get work(): Work {
		return this.view.shown[this.view.pane];
	}

	/** The first of those that the judge ranks highest. */
	get #leader(): Work {
		return this.view.shown.reduce((leader, each) => (meritOf(each) > meritOf(leader) ? each : leader));
	}

	/** Stops the runs. The menu shows one maze: the moment that is rewound to, or else the best of those on screen. */
	toMenu(): MenuPage {
		const {view, menu, work} = this;
		const frame = view.rewind.frameOf(work);
		view.entry.stop();
		view.show([frame ? work : this.#leader]);
		if (!frame || work.kind !== 'run') return menu;
		view.rewind.moment = {run: work, frame};
		if (isWork(menu.item)) menu.cursor = 0;
		return menu;
	}

	/** Call this when a run has ended. If that ends a race, it returns the result, with the cause of each failure. */
	noteEnd(run: RunWork): Message | undefined {
		const {view} = this;
		if (!view.shown.includes(run)) return undefined;
		if (run.fault) view.explain(run);
		if (view.shown.length === 1 || view.running.length > 0) return undefined;
		const leader = this.#leader;
		const tied = view.shown.filter(each => meritOf(each) === meritOf(leader)).map(each => each.name);
		const winners = tied.length > 1 ? `${listed(tied, 'and')} tie` : `${leader.name} wins`;
		const result =
			meritOf(leader) < 0 ? 'The judge takes none of these' : `${winners} with ${leafCount(leader.leaves)}`;
		const remarks = runsAmong(view.shown).flatMap(({failure, status}) => failure?.error ?? status.notes);
		const advice = view.entry.unsavedBest && meritOf(leader) >= 0 ? ['Press s to save the best maze'] : [];
		view.pane = view.shown.indexOf(leader);
		return {text: `${[result, ...remarks, ...advice].join('. ')}.`, tone: remarks.length > 0 ? 'running' : 'done'};
	}
}

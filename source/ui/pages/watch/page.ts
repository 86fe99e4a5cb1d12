import {leafCount, listed} from '../../../basics/words.js';
import type {Message} from '../../dialogs/dialogs.js';
import {type Candidate, runsAmong, validLeavesOf} from '../../model/candidate.js';
import type {RunCandidate} from '../../model/run-candidate.js';
import type {GardenView} from '../garden/view.js';
import {isCandidate, type MenuPage} from '../menu/page.js';

export class WatchPage {
	readonly kind = 'watch';
	readonly menu: MenuPage;
	readonly view: GardenView;

	constructor(menu: MenuPage, candidates: Candidate[]) {
		this.menu = menu;
		this.view = menu.view;
		this.view.show(candidates);
		menu.marked = [];
	}

	get candidate(): Candidate {
		return this.view.shown[this.view.pane];
	}

	get #leader(): Candidate {
		return this.view.shown.reduce((leader, each) => (validLeavesOf(each) > validLeavesOf(leader) ? each : leader));
	}

	/** Stops the runs and returns the menu. It shows the rewound maze if there is one, and otherwise the best shown. */
	toMenu(): MenuPage {
		const {view, menu, candidate} = this;
		const frame = view.rewind.frameOf(candidate);
		view.openGarden.stop();
		view.show([frame ? candidate : this.#leader]);
		if (!frame || candidate.kind !== 'run') return menu;
		view.rewind.moment = {run: candidate, frame};
		if (isCandidate(menu.item)) menu.cursor = 0;
		return menu;
	}

	/** Call this when a run has ended. If that ends a race, returns the result, with the cause of each failure. */
	onRunEnded(run: RunCandidate): Message | undefined {
		const {view} = this;
		if (!view.shown.includes(run)) return undefined;
		if (run.treeError) view.explain(run);
		if (view.shown.length === 1 || view.running.length > 0) return undefined;
		const leader = this.#leader;
		const tied = view.shown.filter(each => validLeavesOf(each) === validLeavesOf(leader)).map(each => each.name);
		const winners = tied.length > 1 ? `${listed(tied, 'and')} tie` : `${leader.name} wins`;
		const result =
			validLeavesOf(leader) < 0 ? 'The judge takes none of these' : `${winners} with ${leafCount(leader.leaves)}`;
		const remarks = runsAmong(view.shown).flatMap(({failure, status}) => failure?.error ?? status.notes);
		const advice = view.openGarden.unsavedBest && validLeavesOf(leader) >= 0 ? ['Press s to save the best maze'] : [];
		view.pane = view.shown.indexOf(leader);
		return {text: `${[result, ...remarks, ...advice].join('. ')}.`, tone: remarks.length > 0 ? 'running' : 'done'};
	}
}

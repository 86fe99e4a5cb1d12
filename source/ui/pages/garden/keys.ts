import type {App} from '../../app.js';
import type {Binding} from '../../keys/binding.js';
import {type Candidate, isValid, runsAmong} from '../../model/candidate.js';
import {STRIPS} from '../../model/launcher.js';
import {EditPage} from '../edit/page.js';
import {isCandidate, type MenuPage} from '../menu/page.js';
import type {AnyGardenPage} from '../page.js';
import type {WatchPage} from '../watch/page.js';
import type {GardenView} from './view.js';

export const REPAIR_FIRST = 'This maze is invalid. Press F to repair it.';

export const whyNoTreeError = ({view}: AnyGardenPage): string | false =>
	!view.snapshot?.treeError && (view.snapshot?.hasMaze ? 'This maze is a valid tree.' : 'There is no maze on screen.');

export function newSeed({openGarden}: GardenView, app: App): number {
	return 1 + Math.max(app.options.seed, ...runsAmong(openGarden.candidates).map(run => run.version.seed));
}

/** The maze to improve: the one being watched, rewound or under the menu's cursor. Failing those, it is the best. */
function candidateToImprove(page: MenuPage | WatchPage): Candidate | undefined {
	const {chosen, rewind, openGarden} = page.view;
	const isChosen = page.kind === 'watch' || isCandidate(page.item) || rewind.moment;
	return isChosen && chosen?.hasMaze ? chosen : (openGarden.best ?? chosen);
}

export const improveKey: Binding<MenuPage | WatchPage> = {
	keys: ['i'],
	help: 'Improve a maze with strips',
	hint: ['improve', 3],
	unless(page) {
		const candidate = candidateToImprove(page);
		if (candidate && isValid(page.view.snapshotOf(candidate))) return false;
		return candidate?.hasMaze ? REPAIR_FIRST : 'There is no maze to improve yet.';
	},
	act(page, app) {
		const {view, menu} = page;
		const from = view.rewind.moment ? view.chosenMaze.maze : candidateToImprove(page)?.maze;
		app.watch(menu, [{kind: 'choice', solver: STRIPS, seed: app.options.seed, from}]);
	},
};

export const repairKey: Binding<AnyGardenPage> = {
	keys: ['F'],
	help: 'Repair the maze',
	hint: ['repair', 0],
	unless: whyNoTreeError,
	act(page, app) {
		const editing = page.kind === 'edit' ? page : new EditPage(page.menu);
		app.page = editing;
		editing.repair(app.dialogs);
	},
};

export const editKey: Binding<MenuPage | WatchPage> = {
	keys: ['E'],
	help: 'Edit the maze by hand',
	hint: ({view}) => ['edit', view.running.length > 0 ? 5 : 1],
	act({menu}, app) {
		app.page = new EditPage(menu);
	},
};

/** Runs a save as a modal task. In the editor, any refill is stopped and applied first. */
function runSave(page: AnyGardenPage, {dialogs}: App, write: () => Promise<void>): void {
	dialogs.runModalTask(async () => {
		if (page.kind === 'edit') await page.finishRefill();
		await write();
	});
}

/** Saves the edits on screen, if any, and otherwise the best maze. Outside the editor, an unsaved best goes first. */
function save(page: AnyGardenPage, {saver}: App): Promise<void> {
	const {openGarden, chosen} = page.view;
	if (chosen?.kind !== 'edited' || !chosen.hasMaze) return saver.save(openGarden, chosen);
	const wantsEdits =
		page.kind === 'edit' ? page.isListed : openGarden.unsavedEdits.includes(chosen) && !openGarden.unsavedBest;
	return wantsEdits ? saver.saveEdits(openGarden, chosen) : saver.save(openGarden, chosen);
}

export const fileKeys: Array<Binding<AnyGardenPage>> = [
	{
		keys: ['s'],
		help: 'Save the best maze',
		hint: ['save', 0],
		act: (page, app) => runSave(page, app, () => save(page, app)),
	},
	{
		keys: ['S'],
		help: 'Save a copy elsewhere',
		act: (page, app) => runSave(page, app, () => app.saver.copy(page.view.openGarden, page.view.chosen)),
	},
	{
		keys: ['p'],
		help: 'Draw a PNG picture',
		hint: ['picture', 7],
		act: ({view}, app) => app.dialogs.runModalTask(() => app.pictures.draw(view)),
	},
];

export const animateKey: Binding<MenuPage | WatchPage> = {
	keys: ['g'],
	help: 'Draw the run as a GIF',
	hint: ['gif', 7],
	unless({view: {chosen}}, {pictures}) {
		if (pictures.drawing) return `${pictures.drawing.file} is still being drawn.`;
		const isRecorded = chosen?.kind === 'run' && chosen.hasMaze && chosen.recording.frames.length > 1;
		return !isRecorded && 'There are no steps of a run to animate. Press p for a picture.';
	},
	act({view}, app) {
		const [run] = runsAmong(view.shown.slice(view.pane));
		app.dialogs.runModalTask(() => app.pictures.animate(view, run));
	},
};

export const scoreboardKey: Binding<MenuPage | WatchPage> = {
	keys: ['b', 'escape'],
	help: 'Back to the scoreboard',
	hint: ['scoreboard', 1],
	unless: (_, {options}) => !options.hasScoreboard && 'With one garden there is no scoreboard. Press q to quit.',
	act: ({view}, app) => app.toScoreboard(view),
};

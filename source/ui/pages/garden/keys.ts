// The keys that more than one of a garden's pages have.
import type {App} from '../../app.js';
import type {Binding} from '../../keys/binding.js';
import {STRIPS} from '../../work/launcher.js';
import {isValid, runsAmong, type Work} from '../../work/work.js';
import {EditPage} from '../edit/page.js';
import {isWork, type MenuPage} from '../menu/page.js';
import type {GardenPage} from '../page.js';
import type {WatchPage} from '../watch/page.js';
import type {View} from './view.js';

export const REPAIR_FIRST = 'This maze is invalid. Press F to repair it.';

export const unlessInvalid = ({view}: GardenPage): string | false =>
	!view.sight?.fault && (view.sight?.hasMaze ? 'This maze is a valid tree.' : 'There is no maze on screen.');

export function newSeed({entry}: View, app: App): number {
	return 1 + Math.max(app.options.seed, ...runsAmong(entry.works).map(run => run.version.seed));
}

/** The maze on screen or the chosen line of the menu, or else the best. */
function toImprove(page: MenuPage | WatchPage): Work | undefined {
	const {chosen, rewind, entry} = page.view;
	const isMeant = page.kind === 'watch' || isWork(page.item) || rewind.moment;
	return isMeant && chosen?.hasMaze ? chosen : (entry.best ?? chosen);
}

export const improveKey: Binding<MenuPage | WatchPage> = {
	keys: ['i'],
	help: 'Improve a maze with strips',
	hint: ['improve', 3],
	unless(page) {
		const work = toImprove(page);
		if (work && isValid(page.view.sightOf(work))) return false;
		return work?.hasMaze ? REPAIR_FIRST : 'There is no maze to improve yet.';
	},
	act(page, app) {
		const {view, menu} = page;
		const from = view.rewind.moment ? view.chosenMaze.maze : toImprove(page)?.maze;
		app.watch(menu, [{kind: 'recipe', solver: STRIPS, seed: app.options.seed, from}]);
	},
};

export const repairKey: Binding<GardenPage> = {
	keys: ['F'],
	help: 'Repair the maze',
	hint: ['repair', 0],
	unless: unlessInvalid,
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

/** In the editor, a save first takes what the strips have won. */
function saving(page: GardenPage, {dialogs}: App, write: () => Promise<void>): void {
	dialogs.runErrand(async () => {
		if (page.kind === 'edit') await page.takeGain();
		await write();
	});
}

/** Edits on screen may need a draft. Outside the editor, a best maze that is in no file comes before that. */
function save(page: GardenPage, {saver}: App): Promise<void> {
	const {entry, chosen} = page.view;
	if (chosen?.kind !== 'hand' || !chosen.hasMaze) return saver.save(entry, chosen);
	const isMeant = page.kind === 'edit' ? page.isListed : entry.unsavedEdits.includes(chosen) && !entry.unsavedBest;
	return isMeant ? saver.saveEdits(entry, chosen) : saver.save(entry, chosen);
}

export const fileKeys: Array<Binding<GardenPage>> = [
	{
		keys: ['s'],
		help: 'Save the best maze',
		hint: ['save', 0],
		act: (page, app) => saving(page, app, () => save(page, app)),
	},
	{
		keys: ['S'],
		help: 'Save a copy elsewhere',
		act: (page, app) => saving(page, app, () => app.saver.copy(page.view.entry, page.view.chosen)),
	},
	{
		keys: ['p'],
		help: 'Draw a PNG picture',
		hint: ['picture', 7],
		act: ({view}, app) => app.dialogs.runErrand(() => app.pictures.draw(view)),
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
		app.dialogs.runErrand(() => app.pictures.animate(view, run));
	},
};

export const scoreboardKey: Binding<MenuPage | WatchPage> = {
	keys: ['b', 'escape'],
	help: 'Back to the scoreboard',
	hint: ['scoreboard', 1],
	unless: (_, {options}) => !options.hasScoreboard && 'With one garden there is no scoreboard. Press q to quit.',
	act: ({view}, app) => app.toScoreboard(view),
};

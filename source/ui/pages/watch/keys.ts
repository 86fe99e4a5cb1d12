import {appKeys} from '../../keys/app-keys.js';
import {type Binding, FAR, type KeyTable} from '../../keys/binding.js';
import {runsAmong} from '../../model/candidate.js';
import {animateKey, editKey, fileKeys, improveKey, newSeed, repairKey, scoreboardKey} from '../garden/keys.js';
import {scrollKeys, viewKeys} from '../garden/view-keys.js';
import type {WatchPage} from './page.js';

type WhyDisabled = (page: WatchPage) => string | false;

const PACE_KEYS = ['[', ']', '<', '>'];
const signOf = (key: string): -1 | 1 => ('[<{'.includes(key) ? -1 : 1);
const isPaused = ({view}: WatchPage): boolean => view.running.some(run => run.isPaused);
const unlessRunning: WhyDisabled = ({view}) => view.running.length === 0 && 'Nothing is running. Press m for the menu.';
const unlessLive: WhyDisabled = page =>
	page.view.rewind.moment ? 'The run is rewound. Space plays it.' : unlessRunning(page);
const unlessRewound: WhyDisabled = ({view}) => !view.rewind.moment && 'Press , to rewind.';
const unlessRecorded: WhyDisabled = ({view}) => !view.rewind.isPossible && 'There are no steps of a run to go back to.';

const runKeys: Array<Binding<WatchPage>> = [
	{
		keys: ['space'],
		help: 'Pause or resume',
		hint: page => [isPaused(page) ? 'resume' : 'pause', 0],
		unless: unlessLive,
		act: page => page.view.send({type: isPaused(page) ? 'resume' : 'pause'}),
	},
	{
		keys: ['.', 'n'],
		help: 'Take a single step',
		hint: ['step', 4],
		unless: unlessLive,
		act: ({view}) => view.send({type: 'step'}),
	},
	{
		keys: PACE_KEYS,
		label: '[ ]',
		help: 'Slower, faster',
		hint: ['pace', 2],
		unless: unlessLive,
		act: ({view}, _, key) => view.running[0].pace.shift(signOf(key)),
	},
	{
		keys: ['0'],
		help: 'Flat out',
		hint: ['flat out', 3],
		unless: unlessRunning,
		act: ({view}) => view.running[0].pace.shift(FAR),
	},
	{keys: ['x'], help: 'Stop', hint: ['stop', 5], unless: unlessRunning, act: ({view}) => view.openGarden.stop()},
	improveKey,
	{
		keys: ['r'],
		help: 'Rerun; edits keep the seed',
		hint: ({view}) => (runsAmong(view.shown).some(run => run.failure) ? ['run again', 0] : ['rerun', 4]),
		unless: ({view}) => runsAmong(view.shown).length === 0 && 'This maze is no run. Press i to improve it.',
		act({view, menu}, app) {
			const seed = newSeed(view, app);
			const again = view.shown.map(candidate => (candidate.kind === 'run' ? candidate.again(seed) : candidate));
			app.watch(menu, again);
		},
	},
	{
		keys: ['tab'],
		help: 'Choose the next maze',
		hint: ['next', 4],
		unless: ({view}) => view.shown.length === 1 && 'There is only one maze. In the menu, Space marks several.',
		act({view}) {
			view.pane = (view.pane + 1) % view.shown.length;
		},
	},
];

const rewindKeys: Array<Binding<WatchPage>> = [
	{
		keys: ['space'],
		help: 'Play from here, or hold',
		hint: ({view}) => [view.rewind.isReplaying ? 'hold' : 'play', 0],
		unless: unlessRewound,
		act: ({view}) => view.rewind.toggleReplay(),
	},
	{
		keys: [','],
		help: 'Step back',
		hint: ['back', 3],
		unless: unlessRecorded,
		act: ({view, candidate}) => view.rewind.step(candidate, -1),
	},
	{
		keys: ['.', 'n'],
		help: 'Step forward',
		hint: ['forward', 2],
		unless: unlessRewound,
		act: ({view, candidate}) => view.rewind.step(candidate, 1),
	},
	{
		keys: ['{', '}'],
		label: '{ }',
		help: 'Scrub; or drag the chart',
		hint: ['scrub', 5],
		unless: unlessRecorded,
		act: ({view}, _, key) => view.rewind.scrub(signOf(key)),
	},
	{
		keys: ['R'],
		help: 'Replay from the start',
		hint: ['replay', 4],
		unless: unlessRecorded,
		act({view: {rewind}}) {
			rewind.seek(0);
			rewind.toggleReplay();
		},
	},
	{
		keys: PACE_KEYS,
		label: '[ ]',
		help: 'Play slower, faster',
		hint: ['speed', 2],
		unless: ({view}) => !view.rewind.isReplaying && 'Press R to replay.',
		act: ({view}, _, key) => view.rewind.shiftSpeed(signOf(key)),
	},
];

const followKey: Binding<WatchPage> = {
	keys: ['f'],
	help: 'Follow the work, or not',
	hint: ['follow', 5],
	unless(page) {
		const {camera} = page.view.viewport;
		if (camera.showsAll && !camera.isOverview) return 'All the work is in view already.';
		return !page.view.rewind.moment && unlessRunning(page);
	},
	act: ({view}) => view.viewport.toggleFollowing(),
};

const menuKey: Binding<WatchPage> = {
	keys: ['m', 'escape'],
	help: 'Stop; to the menu. Or Esc',
	hint: ({view}) => [view.rewind.moment ? 'go on from here' : 'menu', 0],
	act(page, app) {
		app.page = page.toMenu();
	},
};

export const watchKeys: KeyTable<WatchPage> = {
	Run: runKeys,
	Rewind: rewindKeys,
	Edit: [editKey, repairKey],
	Files: [...fileKeys, animateKey],
	Look: [scrollKeys, followKey, ...viewKeys],
	App: [menuKey, scoreboardKey, ...appKeys],
};

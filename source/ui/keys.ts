import type {App, Screen} from './state/app.js';
import type {Attempt} from './state/attempt.js';
import type {GardenEntry} from './state/garden-entry.js';
import type {Theme} from './theme.js';
import type {Viewport} from './viewport/viewport.js';

/** What a key may act on. The garden's parts are there on the screens that show one. */
type Target = {app: App; entry: GardenEntry; viewport: Viewport; attempt: Attempt};

export type Binding = {
	/** Keys by their names in `InputDecoder`. `act` is told which was pressed. */
	keys: string[];
	/** How the help and the hint bar write them. */
	label: string | ((symbols: Theme['symbols']) => string);
	group: 'Choose' | 'Look' | 'Run' | 'Files' | 'App';
	help: string;
	/** Its word in the hint bar, if it has one, and how readily it is dropped when there is no room. */
	hint?: [text: string | ((app: App) => string), rank: number];
	screens: Screen[];
	when?(app: App): boolean;
	/** It only moves the camera, so the panels need no render. */
	isCamera?: boolean;
	act(target: Target, key: string): void;
};

const GARDEN: Screen[] = ['menu', 'watch'];
const EVERYWHERE: Screen[] = ['scoreboard', ...GARDEN];
const FAR = 1e6;
const DIRECTIONS: Record<string, [across: number, down: number]> = {
	left: [-1, 0],
	h: [-1, 0],
	right: [1, 0],
	l: [1, 0],
	up: [0, -1],
	k: [0, -1],
	down: [0, 1],
	j: [0, 1],
};
const LIST_JUMPS: Record<string, number> = {pageup: -10, pagedown: 10, home: -FAR, end: FAR};

const isRunning = (app: App): boolean => app.attempt?.isRunning === true;

export function scroll(viewport: Viewport, across: number, down: number): void {
	const lines = Math.max(2, viewport.camera.zoom.height);
	viewport.pan(2 * lines * across, lines * down);
}

/** Every key of the app. The first binding that fits a key and the screen gets it. */
export const bindings: Binding[] = [
	{
		keys: ['up', 'down', 'k', 'j'],
		label: symbols => symbols.upDown,
		group: 'Choose',
		help: 'Move in a list; also j, k',
		hint: ['choose', 1],
		screens: ['scoreboard', 'menu'],
		act: ({app}, key) => app.moveCursor(DIRECTIONS[key][1]),
	},
	{
		keys: Object.keys(LIST_JUMPS),
		label: 'PgUp PgDn',
		group: 'Choose',
		help: 'Jump in the scoreboard',
		screens: ['scoreboard'],
		act: ({app}, key) => app.moveCursor(LIST_JUMPS[key]),
	},
	{
		keys: ['enter'],
		label: 'Enter',
		group: 'Choose',
		help: 'Start, view or open',
		hint: [app => (app.screen === 'scoreboard' ? 'open' : app.attempt ? 'view' : 'start'), 0],
		screens: ['scoreboard', 'menu'],
		act: ({app}) => app.choose(),
	},
	{
		keys: ['a'],
		label: 'a',
		group: 'Run',
		help: 'Solve all, then improve',
		hint: ['solve all', 0],
		screens: ['scoreboard'],
		act: ({app}) => app.contest.solveAll(),
	},
	{
		keys: ['space'],
		label: 'Space',
		group: 'Run',
		help: 'Pause or resume',
		hint: [app => (app.attempt?.isPaused ? 'resume' : 'pause'), 0],
		screens: ['watch'],
		when: isRunning,
		act: ({attempt}) => attempt.send({type: attempt.isPaused ? 'resume' : 'pause'}),
	},
	{
		keys: ['.', 'n'],
		label: '.',
		group: 'Run',
		help: 'Take a single step',
		hint: ['step', 4],
		screens: ['watch'],
		when: isRunning,
		act: ({attempt}) => attempt.send({type: 'step'}),
	},
	{
		keys: ['[', ']', '<', '>'],
		label: '[ ]',
		group: 'Run',
		help: 'Slower, faster',
		hint: ['pace', 2],
		screens: ['watch'],
		when: isRunning,
		act: ({attempt}, key) => attempt.shiftPace('[<'.includes(key) ? -1 : 1),
	},
	{
		keys: ['0'],
		label: '0',
		group: 'Run',
		help: 'Flat out',
		hint: ['flat out', 3],
		screens: ['watch'],
		when: isRunning,
		act: ({attempt}) => attempt.shiftPace(FAR),
	},
	{
		keys: ['x'],
		label: 'x',
		group: 'Run',
		help: 'Stop the run',
		hint: ['stop', 5],
		screens: ['scoreboard', 'watch'],
		when: app => (app.open ? isRunning(app) : app.contest.isBusy),
		act: ({app, entry}) => (app.open ? entry.stop() : app.contest.stopAll()),
	},
	{
		keys: ['i'],
		label: 'i',
		group: 'Run',
		help: 'Improve a maze with strips',
		hint: ['improve', 3],
		screens: GARDEN,
		when: app => app.open?.entry.best !== undefined,
		act: ({app}) => app.improve(),
	},
	{
		keys: ['r'],
		label: 'r',
		group: 'Run',
		help: 'Rerun with a new seed',
		hint: ['new seed', 4],
		screens: GARDEN,
		when: app => app.attempt === undefined || app.attempt.recipe !== undefined,
		act: ({app}) => app.rerun(),
	},
	{
		keys: Object.keys(DIRECTIONS),
		label: symbols => symbols.arrows,
		group: 'Look',
		help: 'Scroll; or hjkl, wheel, drag',
		hint: ['scroll', 6],
		screens: GARDEN,
		isCamera: true,
		act: ({viewport}, key) => scroll(viewport, ...DIRECTIONS[key]),
	},
	{
		keys: ['pageup', 'pagedown'],
		label: 'PgUp PgDn',
		group: 'Look',
		help: 'Scroll by a screen',
		screens: GARDEN,
		isCamera: true,
		act: ({viewport}, key) => viewport.pan(0, (key === 'pageup' ? -1 : 1) * (viewport.camera.height - 1)),
	},
	{
		keys: ['home', 'end'],
		label: 'Home End',
		group: 'Look',
		help: 'Top left, bottom right',
		screens: GARDEN,
		isCamera: true,
		act: ({viewport}, key) => viewport.pan(LIST_JUMPS[key], LIST_JUMPS[key]),
	},
	{
		keys: ['+', '=', '-', '_'],
		label: '+ -',
		group: 'Look',
		help: 'Zoom in, zoom out',
		hint: ['zoom', 1],
		screens: GARDEN,
		isCamera: true,
		act: ({viewport}, key) => viewport.camera.zoomBy('+='.includes(key) ? 1 : -1),
	},
	{
		keys: ['z'],
		label: 'z',
		group: 'Look',
		help: 'Fit the whole garden',
		hint: ['fit', 7],
		screens: GARDEN,
		isCamera: true,
		act: ({viewport}) => viewport.camera.fit(),
	},
	{
		keys: ['f'],
		label: 'f',
		group: 'Look',
		help: 'Follow the action',
		hint: ['follow', 5],
		screens: ['watch'],
		when: app => isRunning(app) || app.open?.viewport.isFollowing === true,
		isCamera: true,
		act: ({viewport}) => viewport.toggleFollowing(),
	},
	{
		keys: ['e'],
		label: 'e',
		group: 'Look',
		help: 'Go to the fault',
		hint: ['fault', 1],
		screens: ['watch'],
		when: app => app.attempt?.fault !== undefined,
		act: ({app, attempt}) => app.view(attempt),
	},
	{
		keys: ['o'],
		label: 'o',
		group: 'Look',
		help: "Read a program's stderr",
		hint: ['output', 1],
		screens: GARDEN,
		when: app => Boolean(app.attempt?.log),
		act: ({app}) => app.cover('log'),
	},
	{
		keys: ['s'],
		label: 's',
		group: 'Files',
		help: 'Save the best maze, or all',
		hint: [app => (app.open ? 'save' : 'save all'), 0],
		screens: EVERYWHERE,
		act: ({app}) => app.save(),
	},
	{
		keys: ['S'],
		label: 'S',
		group: 'Files',
		help: 'Save to another path',
		screens: GARDEN,
		act: ({app, entry}) => app.saver.saveAs(entry),
	},
	{
		keys: ['p'],
		label: 'p',
		group: 'Files',
		help: 'Draw a PNG picture',
		hint: ['picture', 7],
		screens: GARDEN,
		act: ({app, entry}) => void app.saver.savePicture(entry).then(() => app.emit('change')),
	},
	{
		keys: ['m', 'escape'],
		label: 'm Esc',
		group: 'App',
		help: 'Stop, and back to the menu',
		hint: ['menu', 0],
		screens: ['watch'],
		act: ({app}) => app.toMenu(),
	},
	{
		keys: ['b', 'escape'],
		label: 'b',
		group: 'App',
		help: 'Back to the scoreboard',
		hint: ['scoreboard', 1],
		screens: GARDEN,
		when: app => app.options.hasScoreboard,
		act: ({app}) => app.toScoreboard(),
	},
	{
		keys: ['?'],
		label: '?',
		group: 'App',
		help: 'This help',
		hint: ['help', 0],
		screens: EVERYWHERE,
		act: ({app}) => app.cover('help'),
	},
	{
		keys: ['q'],
		label: 'q',
		group: 'App',
		help: 'Quit; asks if unsaved',
		hint: ['quit', 0],
		screens: EVERYWHERE,
		act: ({app}) => app.quit(),
	},
	{
		keys: ['ctrl+c'],
		label: 'Ctrl+C',
		group: 'App',
		help: 'Keep the best, and quit',
		screens: EVERYWHERE,
		act: ({app}) => void app.emit('quit', true),
	},
	{
		keys: ['ctrl+z'],
		label: 'Ctrl+Z',
		group: 'App',
		help: 'Suspend',
		screens: EVERYWHERE,
		act: ({app}) => void app.emit('suspend'),
	},
	{
		keys: ['ctrl+l'],
		label: 'Ctrl+L',
		group: 'App',
		help: 'Redraw',
		screens: EVERYWHERE,
		act: ({app}) => void app.emit('redraw'),
	},
];

/** The bindings that work now. */
export function activeBindings(app: App): Binding[] {
	return bindings.filter(binding => binding.screens.includes(app.screen) && (binding.when?.(app) ?? true));
}

export function labelOf({label}: Binding, theme: Theme): string {
	return typeof label === 'string' ? label : label(theme.symbols);
}

export function act(app: App, binding: Binding, key: string): void {
	binding.act({app, ...app.open, attempt: app.attempt} as Target, key);
}

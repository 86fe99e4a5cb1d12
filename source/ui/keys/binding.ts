import type {App, Screen} from '../app.js';
import type {GardenScreen} from '../pages/garden/view.js';
import type {OpenGarden} from '../pages/menu/page.js';
import type {Theme} from '../theme.js';
import type {Viewport} from '../viewport/viewport.js';
import type {Attempt} from '../work/run-work.js';

/** What a key may act on. The garden's parts are there on the screens that show one. */
export type Target = {app: App; open: OpenGarden; screen: GardenScreen; viewport: Viewport; attempt?: Attempt};

export type Binding = {
	/** Keys by their names in `InputDecoder`. `act` is told which was pressed. */
	keys: string[];
	/** How the help and the hint bar write them. */
	label: string | ((symbols: Theme['symbols']) => string);
	help: string;
	/** Its word in the hint bar, if it has one, and how readily it is dropped when there is no room. */
	hint?: [text: string | ((target: Target) => string), rank: number];
	screens: Screen[];
	when?(target: Target): boolean;
	/** It only moves the camera, so the panels need no render. */
	isCamera?: boolean;
	act(target: Target, key: string): void;
};

export const GARDEN: Screen[] = ['menu', 'watch'];
export const GARDEN_OR_EDITOR: Screen[] = [...GARDEN, 'edit'];
export const EVERYWHERE: Screen[] = ['scoreboard', ...GARDEN_OR_EDITOR];
export const FAR = 1e6;
export const JUMPS: Record<string, number> = {pageup: -10, pagedown: 10, home: -FAR, end: FAR};
export const DIRECTIONS: Record<string, [across: number, down: number]> = {
	left: [-1, 0],
	h: [-1, 0],
	right: [1, 0],
	l: [1, 0],
	up: [0, -1],
	k: [0, -1],
	down: [0, 1],
	j: [0, 1],
};

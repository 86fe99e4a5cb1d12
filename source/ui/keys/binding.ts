import type {App} from '../app.js';
import type {Theme} from '../theme.js';

/** A key's text in the hint bar. When there is no room, the hints with the highest rank are dropped first. */
export type Hint = [text: string, rank: number];

export type Binding<Page> = {
	/** Key names as `InputDecoder` gives them. `act` receives the one that was pressed. */
	keys: string[];
	/** How the help and the hint bar write the keys. The default is the first key. */
	label?: string | ((symbols: Theme['symbols']) => string);
	help: string;
	hint?: Hint | ((page: Page) => Hint | undefined);
	/** Returns why the binding is disabled now, if it is. The reason is shown when the key is pressed. */
	unless?: (page: Page, app: App) => string | false | undefined;
	/** Whether the binding only moves the camera, so that the panels need no render. */
	isCamera?: boolean;
	act: (page: Page, app: App, key: string) => void;
};

/** A page's bindings, by the heading that the help shows. The first enabled binding for a key handles it. */
export type KeyTable<Page> = Record<string, Array<Binding<Page>>>;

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

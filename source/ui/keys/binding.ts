import type {App} from '../app.js';
import type {Theme} from '../theme.js';

/** A key's words in the hint bar, and how readily they are dropped when there is no room. */
export type Hint = [text: string, rank: number];

/** What some keys do on a page. */
export type Binding<Page> = {
	/** Keys by their names in `InputDecoder`. `act` is told which was pressed. */
	keys: string[];
	/** How the help and the hint bar write them, if not as the first key. */
	label?: string | ((symbols: Theme['symbols']) => string);
	help: string;
	hint?: Hint | ((page: Page) => Hint | undefined);
	/** Why it does not apply now, or what to press first. That is shown if the key is pressed. */
	unless?: (page: Page, app: App) => string | false | undefined;
	/** It only moves the camera, so the panels need no render. */
	isCamera?: boolean;
	act: (page: Page, app: App, key: string) => void;
};

/** All the keys of a page, under their headings in the help. The first binding that applies to a key gets it. */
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

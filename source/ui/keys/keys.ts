import type {App} from '../app.js';
import {editKeys} from '../pages/edit/keys.js';
import {menuKeys} from '../pages/menu/keys.js';
import {scoreboardKeys} from '../pages/scoreboard/keys.js';
import {watchKeys} from '../pages/watch/keys.js';
import type {Binding, Hint, KeyTable} from './binding.js';

const LABELS: Record<string, string> = {enter: 'Enter', escape: 'Esc', space: 'Space', tab: 'Tab'};

/** A binding, evaluated for the current state of the page on screen. */
export type ActiveBinding = Pick<Binding<never>, 'keys' | 'help' | 'isCamera'> & {
	group: string;
	label: string;
	hint?: Hint;
	whyNot?: string | false;
	act(key: string): void;
};

function bind<Page>(table: KeyTable<Page>, page: Page, app: App): ActiveBinding[] {
	return Object.entries(table).flatMap(([group, bindings]) =>
		bindings.map(({label, hint, unless, act, ...rest}) => ({
			...rest,
			group,
			label: typeof label === 'function' ? label(app.theme.symbols) : (label ?? LABELS[rest.keys[0]] ?? rest.keys[0]),
			hint: typeof hint === 'function' ? hint(page) : hint,
			whyNot: unless?.(page, app),
			act: key => act(page, app, key),
		})),
	);
}

export function keysOf(app: App): ActiveBinding[] {
	const {page} = app;
	if (page.kind === 'scoreboard') return bind(scoreboardKeys, page, app);
	if (page.kind === 'menu') return bind(menuKeys, page, app);
	return page.kind === 'watch' ? bind(watchKeys, page, app) : bind(editKeys, page, app);
}

/** The enabled bindings, except any whose keys are all taken by earlier ones. */
export function activeKeysOf(app: App): ActiveBinding[] {
	const applying = keysOf(app).filter(({whyNot}) => !whyNot);
	return applying.filter(each => each.keys.some(key => applying.find(({keys}) => keys.includes(key)) === each));
}

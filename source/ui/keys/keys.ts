import type {App} from '../app.js';
import {editKeys} from '../pages/edit/keys.js';
import {lookKeys} from '../pages/garden/look-keys.js';
import {chooseKeys, rewindKeys, runKeys} from '../pages/watch/keys.js';
import type {Theme} from '../theme.js';
import {appKeys, fileKeys} from './app-keys.js';
import type {Binding, Target} from './binding.js';

const TABLE = {
	Choose: chooseKeys,
	Rewind: rewindKeys,
	Run: runKeys,
	Edit: editKeys,
	Look: lookKeys,
	Files: fileKeys,
	App: appKeys,
};

/** In the order of the help. */
export const GROUPS: Array<keyof typeof TABLE> = ['Choose', 'Run', 'Rewind', 'Files', 'Look', 'Edit', 'App'];

/** Every key of the app. The first binding that fits a key and the screen gets it. */
export const bindings = Object.entries(TABLE).flatMap(([group, list]) => list.map(binding => ({...binding, group})));

export function targetOf(app: App): Target {
	const {open} = app;
	return {app, open, screen: open?.screen, viewport: open?.screen.viewport, attempt: open?.attempt} as Target;
}

/** The bindings that work now. One whose keys all go to others does not. */
export function activeBindings(app: App): typeof bindings {
	const target = targetOf(app);
	const taken = new Set<string>();
	return bindings.filter(({screens, when, keys}) => {
		if (!screens.includes(app.screen) || when?.(target) === false || keys.every(key => taken.has(key))) return false;
		for (const key of keys) taken.add(key);
		return true;
	});
}

export function labelOf({label}: Binding, theme: Theme): string {
	return typeof label === 'string' ? label : label(theme.symbols);
}

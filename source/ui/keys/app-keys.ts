import {Overlay} from '../dialogs/overlay.js';
import {type Binding, DIRECTIONS} from './binding.js';

export const listKeys: Binding<{moveCursor(lines: number): void}> = {
	keys: ['up', 'down', 'k', 'j'],
	label: symbols => symbols.upDown,
	help: 'Move in the list; or j, k',
	hint: ['choose', 1],
	act: (page, _, key) => page.moveCursor(DIRECTIONS[key][1]),
};

export const appKeys: Array<Binding<unknown>> = [
	{
		keys: ['?'],
		help: 'This help',
		hint: ['help', 0],
		act(_, app) {
			app.overlay = new Overlay('help');
		},
	},
	{
		keys: ['P'],
		help: 'Pixels or characters',
		unless: (_, {graphicsMode}) => graphicsMode.whyNot,
		act(_, {graphicsMode, dialogs}) {
			graphicsMode.toggle();
			dialogs.message = undefined;
		},
	},
	{keys: ['q'], help: 'Quit; asks if unsaved', hint: ['quit', 0], act: (_, app) => app.shutdown.quit()},
	{keys: ['ctrl+c'], label: 'Ctrl+C', help: 'Keep the best, and quit', act: (_, app) => app.emit('interrupt')},
	{
		keys: ['ctrl+z', 'ctrl+l'],
		label: 'Ctrl+Z L',
		help: 'Suspend; redraw',
		act: (_, app, key) => app.emit(key === 'ctrl+z' ? 'suspend' : 'redraw'),
	},
];

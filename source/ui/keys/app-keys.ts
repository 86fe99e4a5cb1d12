import {saveAnimation, savePicture} from '../saving/pictures.js';
import type {Attempt} from '../work/run-work.js';
import {type Binding, EVERYWHERE, GARDEN, GARDEN_OR_EDITOR} from './binding.js';

export const fileKeys: Binding[] = [
	{
		keys: ['s'],
		label: 's',
		help: 'Save the best maze, or all',
		hint: [({app}) => (app.open ? 'save' : 'save all'), 0],
		screens: EVERYWHERE,
		act: ({app}) => app.save(),
	},
	{
		keys: ['S'],
		label: 'S',
		help: 'Save to another path',
		screens: GARDEN_OR_EDITOR,
		act: ({app, open}) => app.saveAs(open),
	},
	{
		keys: ['p'],
		label: 'p',
		help: 'Draw a PNG picture',
		hint: ['picture', 7],
		screens: GARDEN_OR_EDITOR,
		act: ({app, screen}) => app.await(savePicture(screen, app.prompts)),
	},
	{
		keys: ['g'],
		label: 'g',
		help: 'Draw the run as a GIF',
		hint: ['gif', 7],
		screens: GARDEN,
		when: ({screen}) => (screen.attempt?.recording.frames.length ?? 0) > 1,
		act: ({app, screen}) => app.await(saveAnimation(screen, screen.attempt as Attempt, app.prompts)),
	},
];

export const appKeys: Binding[] = [
	{
		keys: ['m', 'escape'],
		label: 'm Esc',
		help: 'Stop, and back to the menu',
		hint: [({screen}) => (screen.rewind.moment ? 'go on from here' : 'menu'), 0],
		screens: ['watch'],
		act: ({open}) => open.toMenu(),
	},
	{
		keys: ['b', 'escape'],
		label: 'b',
		help: 'Back to the scoreboard',
		hint: ['scoreboard', 1],
		screens: GARDEN,
		when: ({app}) => app.options.hasScoreboard,
		act: ({app}) => app.toScoreboard(),
	},
	{
		keys: ['?'],
		label: '?',
		help: 'This help',
		hint: ['help', 0],
		screens: EVERYWHERE,
		act: ({app}) => app.cover('help'),
	},
	{
		keys: ['q'],
		label: 'q',
		help: 'Quit; asks if unsaved',
		hint: ['quit', 0],
		screens: EVERYWHERE,
		act: ({app}) => app.quit(),
	},
	{
		keys: ['ctrl+c'],
		label: 'Ctrl+C',
		help: 'Keep the best, and quit',
		screens: EVERYWHERE,
		act: ({app}) => void app.emit('quit', true),
	},
	{
		keys: ['ctrl+z', 'ctrl+l'],
		label: 'Ctrl+Z L',
		help: 'Suspend; redraw',
		screens: EVERYWHERE,
		act: ({app}, key) => void app.emit(key === 'ctrl+z' ? 'suspend' : 'redraw'),
	},
];

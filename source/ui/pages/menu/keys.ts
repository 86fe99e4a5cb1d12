import {appKeys, listKeys} from '../../keys/app-keys.js';
import type {KeyTable} from '../../keys/binding.js';
import {animateKey, editKey, fileKeys, improveKey, newSeed, repairKey, scoreboardKey} from '../garden/keys.js';
import {scrollKeys, viewKeys} from '../garden/view-keys.js';
import {isCandidate, type MenuPage} from './page.js';

export const menuKeys: KeyTable<MenuPage> = {
	Choose: [
		listKeys,
		{
			keys: ['enter'],
			help: 'Start, or view',
			hint: ({marked, item}) => [marked.length > 0 ? 'race' : isCandidate(item) ? 'view' : 'start', 0],
			act: (menu, app) => app.start(menu, menu.choice),
		},
		{keys: ['space'], help: 'Mark two to four to race', hint: ['mark to race', 2], act: menu => menu.toggleMark()},
		{
			keys: ['escape'],
			help: 'Leave the moment',
			hint: ['start afresh', 1],
			unless: ({view}) => !view.rewind.moment && 'This is the first page. Press q to quit.',
			act: ({view}) => view.rewind.seek(1),
		},
	],
	Run: [
		improveKey,
		{
			keys: ['r'],
			help: 'Run with a new seed',
			hint: ['new seed', 4],
			unless: ({item}) => isCandidate(item) && item.kind !== 'run' && 'That maze is no run. Press i to improve it.',
			act(menu, app) {
				const {item, view} = menu;
				const seed = newSeed(view, app);
				if (item.kind === 'run') app.watch(menu, [item.again(seed)]);
				else app.start(menu, [item], seed);
			},
		},
	],
	Edit: [editKey, repairKey],
	Files: [...fileKeys, animateKey],
	Look: [{...scrollKeys, label: 'h l', help: 'Scroll; or wheel, drag', hint: undefined}, ...viewKeys],
	App: [scoreboardKey, ...appKeys],
};

import {appKeys, listKeys} from '../../keys/app-keys.js';
import {JUMPS, type KeyTable} from '../../keys/binding.js';
import type {ScoreboardPage} from './page.js';

export const scoreboardKeys: KeyTable<ScoreboardPage> = {
	Choose: [
		listKeys,
		{
			keys: Object.keys(JUMPS),
			label: 'PgUp PgDn',
			help: 'Jump in the scoreboard',
			act: (page, _, key) => page.moveCursor(JUMPS[key]),
		},
		{
			keys: ['enter'],
			help: 'Open the garden',
			hint: ['open', 0],
			act({lines, cursor}, app) {
				const line = lines[cursor];
				if (line.kind === 'garden') app.open(line);
				else app.dialogs.say(line.error, 'bad');
			},
		},
	],
	Run: [
		{
			keys: ['a'],
			help: 'Solve all, then improve',
			hint: ['solve all', 0],
			unless: (_, {runQueue}) => runQueue.isOn && 'The gardens are being solved already. Press x to stop.',
			act: (_, {runQueue, gardens}) => runQueue.solve(gardens),
		},
		{
			keys: ['x'],
			help: 'Stop',
			hint: ['stop', 5],
			unless: (_, app) => !app.runQueue.isOn && app.launcher.running.size === 0 && 'Nothing is running.',
			act: (_, app) => void app.stopAll(),
		},
	],
	Files: [
		{
			keys: ['s'],
			help: 'Save all',
			hint: ['save all', 0],
			act: (_, {dialogs, saver, gardens}) =>
				dialogs.runModalTask(() => saver.saveAll(gardens, ({best, mazeFiles}) => best && !mazeFiles.isInOutput(best))),
		},
	],
	App: appKeys,
};

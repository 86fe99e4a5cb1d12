// The loop in the app: edit a program or a plug-in, and press r.
import {expect, test} from 'vitest';
import {folderWith, pluginThat} from '../helpers/folder.js';
import {FILES} from '../helpers/programs.js';

test('r keeps the seed after an edit, even over a failed build, and the menu tells the versions apart', {
	tags: 'slow',
}, async () => {
	const script = maze => `echo $NOWRUZ_SEED >> seeds; cat ${maze}`;
	const folder = folderWith({...FILES, draft: script('two')});
	const screen = folder.show(['g.in', '--solver', 'sh mine.sh', '--build', 'sh -n draft && cp draft mine.sh']);
	await screen.shows('Your program');
	await screen.press('\r').shows(/mine.sh · seed 1.*done/s);
	await screen.press('r').shows(/mine.sh · seed 2.*done/s);
	folder.write('draft', 'if');
	await screen.press('r').shows('--build failed');
	folder.write('draft', script('four'));
	await screen.press('r').shows(/mine.sh v2 · seed 2.*done.*leaves +4/s);
	await screen.press('r').shows(/mine.sh v2 · seed 3.*done/s);
	await screen.press('m').shows(/mine.sh v1 +2 +2.*mine.sh v2 +2 +4.*mine.sh v2 +3 +4/s);
	expect(folder.read('seeds')).toBe('1\n2\n2\n3\n');
});

test('the same goes for a plug-in and its modules, whose syntax errors have a place', {tags: 'slow'}, async () => {
	const plugin = `import './more.mjs'; ${pluginThat('')}`;
	const folder = folderWith({...FILES, 'p.mjs': plugin, 'more.mjs': ''});
	const screen = folder.open('g.in --plugin p.mjs --strategy mine', {columns: 120});
	await screen.shows(/mine · seed 1.*done/s);
	folder.write('more.mjs', '\nconst = 1;');
	await screen.press('r').shows(/could not be loaded: .*\(more.mjs:2\)/);
	folder.write('more.mjs', '');
	folder.write('p.mjs', `${plugin}\n)`);
	await screen.press('r').shows(/could not be loaded: .*\(p.mjs:6\)/);
	folder.write('p.mjs', `${plugin}\n`);
	await screen.press('r').shows(/mine v4 · seed 1.*done/s);
	expect(await screen.press('r').shows(/mine v4 · seed 2.*done/s)).toBeTruthy();
});

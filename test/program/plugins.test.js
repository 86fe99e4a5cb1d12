import {readFileSync} from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {folderWith, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, MEADOW} from '../helpers/gardens.js';
import {ROOT} from '../helpers/paths.js';

test('the plug-in in the docs works', async () => {
	const [, code] = /```js\n(.*?)```/s.exec(readFileSync(path.join(ROOT, 'docs/plugins.md'), 'utf8'));
	const folder = folderWith({'g.in': MEADOW, 'burrow.mjs': code});
	const {leaves, strategy} = await folder.callJson('solve g.in --plugin burrow.mjs --strategy burrow -o g.out');
	expect(strategy).toBe('burrow');
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(leaves);
	expect(leaves).toBeGreaterThan(50);
});

test.each([
	['throws', "throw new Error('oops\\u001b[2J');", /mine failed: oops\\x1b\[2J/],
	['never yields', 'while (true);', /mine did not yield/],
	['cuts the maze', 'maze.close(garden.cellAt(0, 1)); yield;', /mine broke the maze by step 2: not connected/],
	[
		'closes a cycle as it ends',
		'for (const [y, x] of [[1, 2], [1, 3], [0, 3]]) maze.open(garden.cellAt(y, x));',
		/mine broke the maze.*cycle/,
	],
	['opens a rock', 'maze.open(garden.cellAt(1, 1));', /mine failed: cannot open row 2, column 2: it is rock/],
	['exits', 'process.exit(7);', /mine failed: its thread died: .*code 7/],
	['throws later', "setTimeout(() => { throw new Error('late'); }); while (true) yield;", /mine failed: .*late/],
])('a plug-in that %s is named, and its best maze is saved', (_, rest, message) => {
	const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': pluginThat(rest)});
	expect(folder.run('solve g.in --plugin p.mjs --strategy mine --time 2 -o g.out')).toMatchObject({
		code: 1,
		stdout: '',
		stderr: expect.stringMatching(message),
	});
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(2);
});

test('what a plug-in prints stays out of the maze', () => {
	const prints =
		"console.log('one'); console.error('\\u001b[31mtwo'); writeSync(1, 'three'); for (let i = 0; i < 1e5; i++) console.log(i);";
	const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': `import {writeSync} from 'node:fs';${pluginThat(prints)}`});
	const {code, stdout, stderr} = folder.run('solve g.in --plugin p.mjs --strategy mine');
	expect({code, stdout}).toEqual({code: 0, stdout: '...X#\nX#XX#\nXXX#X\nXXXX#\n'});
	expect(stderr).toMatch(
		/^.*mine printed: one\n.*mine printed: \\x1b\[31mtwo\n.*mine printed: three\n(.*\n){97}.*not shown\)\n$/,
	);
});

test.each([
	['export default {', /p.mjs: cannot load this plug-in/],
	['export default 3;', /p.mjs: .*default export must be/],
	["export default {name: 'auto', *run() {}};", /already a strategy called "auto"/],
])('the plug-in "%s" is refused', async (code, message) => {
	expect(await folderWith({'g.in': EXAMPLE, 'p.mjs': code}).call('solve g.in --plugin p.mjs')).toMatchObject({
		code: 2,
		stderr: expect.stringMatching(message),
	});
});

test('a bare generator takes the name of its file, whichever kind of module that is', {tags: 'slow'}, () => {
	const body = 'function* ({garden, maze}) { maze.open(garden.cellAt(0, 0)); maze.open(garden.cellAt(0, 1)); }';
	const folder = folderWith({
		'g.in': EXAMPLE,
		'new.js': `export default ${body}`,
		'old.js': `module.exports = ${body}`,
		'later.mjs': 'export default async function* () {}',
	});
	for (const name of ['new', 'old'])
		expect(folder.json(`solve g.in --plugin ${name}.js --strategy ${name}`).leaves).toBe(2);
	expect(folder.run('solve g.in --plugin later.mjs --strategy later').stderr).toMatch(
		/later failed: its run is not a generator/,
	);
});

test("a plug-in's word is not taken for a proof", async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': pluginThat('return {optimal: true};')});
	expect(await folder.callJson('solve g.in --plugin p.mjs --strategy mine --bound')).toMatchObject({
		leaves: 2,
		optimal: false,
		bound: 5,
	});
});

test('a plug-in that is given and not run is pointed out', async () => {
	expect(await folderWith({'g.in': EXAMPLE, 'p.mjs': pluginThat('')}).call('solve g.in --plugin p.mjs')).toMatchObject({
		code: 0,
		stderr: 'nowruz-tui: note: running auto; for a plug-in, give --strategy mine\n',
	});
});

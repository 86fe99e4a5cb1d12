// What a plug-in can build on: parameters, the built-in strategies, and errors that have a place.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {folderWith, jsonLines, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {ROOT} from '../helpers/paths.js';

const [, annealer] = /## An annealer.*?```js\n(.*?)```/s.exec(readFileSync(path.join(ROOT, 'docs/plugins.md'), 'utf8'));
const TELLER = `export default {name: 'teller', parameters: {heat: 1, label: 'a', isOn: false}, *run({parameters}) {
	console.log(JSON.stringify(parameters));
}};`;

test('the annealer in the docs beats its start, repeatably', {tags: 'slow'}, async () => {
	const folder = folderWith({'g.in': MEADOW, 'a.mjs': annealer});
	const run = () => folder.callJson('solve g.in --plugin a.mjs --strategy anneal --steps 60000 --set heat=0.4');
	const {leaves, steps, maze, error} = await run();
	expect(steps).toBe(60_000);
	expect(error).toBeUndefined();
	expect((await run()).maze).toEqual(maze);
	expect(leaves).toBeGreaterThan((await folder.callJson('solve g.in --strategy random')).leaves + 50);
});

test('--set gives a plug-in values of the types of its defaults', async () => {
	const {stderr} = await folderWith({g: EXAMPLE, 'p.mjs': TELLER}).call(
		'solve g --plugin p.mjs --strategy teller --set label=007 --set isOn=true',
	);
	expect(stderr).toContain('{"heat":1,"label":"007","isOn":true}');
});

test.each([
	['--strategy teller --set heat', 'expected NAME=VALUE'],
	['--strategy teller --set heat=warm', 'expected a number'],
	['--strategy teller --set haet=1', 'the parameters are heat, label and isOn'],
	['--strategy teller --set heat=1,2', 'only compare takes a list'],
	['--strategy teller --set heat=1 --set heat=2', 'given twice'],
	['--strategy auto --set heat=1', 'only a plug-in or a program'],
])('%s is refused', async (words, message) => {
	const {code, stderr} = await folderWith({g: EXAMPLE, 'p.mjs': TELLER}).call(`solve g --plugin p.mjs ${words}`);
	expect(code).toBe(2);
	expect(stderr).toContain(message);
});

test('compare sweeps a parameter of a program, and leaves a built-in strategy alone', async () => {
	const folder = folderWith({
		g: EXAMPLE,
		four: EXAMPLE_MAZE,
		two: '..XX#\nX#XX#\nXXX#X\nXXXX#\n',
		'p.sh': 'cat "$NOWRUZ_SET_FILE"',
	});
	const runs = jsonLines(
		await folder.call([
			'compare',
			'g',
			'--solver',
			'sh p.sh',
			'--strategy',
			'exact',
			'--set',
			'file=two,four',
			'--json',
		]),
	);
	expect(Object.fromEntries(runs.map(run => [run.strategy, run.leaves]))).toEqual({
		exact: 5,
		'sh p.sh file=two': 2,
		'sh p.sh file=four': 4,
	});
});

test.each([
	['throws', pluginThat('null.length;'), 1, 4],
	['misuses the maze', pluginThat('maze.open(garden.cellAt(1, 1));'), 1, 4],
	['throws later', pluginThat("setTimeout(() => { throw new Error('late'); }); while (true) yield;"), 1, 4],
	['throws as it is imported', '\nmissing();', 2, 2],
	['has a syntax error', pluginThat('const = 3;'), 2, 4],
])('a plug-in that %s is told its file and line', {tags: 'slow'}, (_, source, code, line) => {
	const result = folderWith({g: EXAMPLE, 'my p.mjs': source}).run([
		'solve',
		'g',
		'--plugin',
		'my p.mjs',
		'--strategy',
		'mine',
		'--time',
		'5',
	]);
	expect(result).toMatchObject({code, stderr: expect.stringContaining(`(my p.mjs:${line})`)});
});

test('a plug-in in TypeScript runs where Node.js can load it, and gets advice where not', {tags: 'slow'}, () => {
	const folder = folderWith({g: EXAMPLE, 'p.ts': pluginThat('const unused: number = 1;')});
	const canLoad = process.allowedNodeEnvironmentFlags.has('--experimental-strip-types');
	expect(folder.run('solve g --plugin p.ts --strategy mine')).toMatchObject(
		canLoad ? {code: 0} : {code: 2, stderr: expect.stringContaining('22.6 or later')},
	);
});

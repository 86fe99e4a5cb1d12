import {readFileSync} from 'node:fs';
import {strFromU8, strToU8, unzipSync, zipSync} from 'fflate';
import {expect, test} from 'vitest';
import {folderWith, jsonLines, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, referenceLeaves} from '../helpers/gardens.js';
import {CLI} from '../helpers/paths.js';

const zipOf = (files, options) =>
	Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), options));
const unzip = file =>
	Object.fromEntries(Object.entries(unzipSync(readFileSync(file))).map(([name, bytes]) => [name, strFromU8(bytes)]));
const directoryAt = zip => zip.indexOf('PK\x01\x02', 0, 'latin1');

/** A zip of one entry, with a field of its directory record changed, and of its own header too if that has one. */
function patched(name, {flags, size, attributes}) {
	const zip = zipOf({[name]: EXAMPLE_MAZE}, {mtime: '2017-07-30T10:00', os: 3, attrs: attributes ?? 0o100640 << 16});
	if (flags !== undefined) for (const at of [6, directoryAt(zip) + 8]) zip.writeUInt16LE(flags, at);
	if (size !== undefined) for (const at of [22, directoryAt(zip) + 24]) zip.writeUInt32LE(size, at);
	return zip;
}

test('a zip is read wherever a folder is', async () => {
	const folder = folderWith({
		'tests.zip': zipOf({'tests/01.in': EXAMPLE, 'tests/01.in~': EXAMPLE, '__MACOSX/tests/02.in': 'junk'}),
		'mazes.zip': zipOf({'mine\\maze1.txt': EXAMPLE_MAZE, '__MACOSX/01.out': 'junk'}),
	});
	expect(await folder.callJson('check tests.zip mazes.zip')).toMatchObject({input: 'tests.zip/tests/01.in', score: 8});
	expect(await folder.callJson('solve tests.zip --from mazes.zip --strategy random --steps 1')).toMatchObject({
		output: '01.out',
		leaves: 4,
	});
	expect((await folder.callJson('check tests.zip/tests/01.in 01.out')).score).toBe(8);
	expect((await folder.call('render tests.zip/tests/01.in mazes.zip -o p.png')).code).toBe(0);
	expect((await folder.call('solve tests.zip --zip tests.zip')).stderr).toContain('will not write over an input');
	expect((await folder.call('solve tests.zip/tests/01.in -o mazes.zip')).stderr).toContain('--zip adds to it');
});

test.each([
	['claims too much', patched('1.out', {size: 2 ** 30}), 'unpacks to more than 512 MB'],
	['holds more than it claims', patched('1.out', {size: 3}), 'z.zip/1.out: cannot read'],
	['is encrypted', patched('1.out', {flags: 1}), 'it is encrypted'],
	['is cut off', zipOf({'1.out': EXAMPLE_MAZE}).subarray(0, 50), 'cannot read this zip'],
	['leads out of its folder', zipOf({'../1.out': EXAMPLE_MAZE}), 'cannot read this zip: the entry ../1.out leads out'],
	['has a path from the root', zipOf({'/tmp/1.out': EXAMPLE_MAZE}), 'the entry /tmp/1.out leads out'],
])('a zip that %s is refused, and left untouched', async (_, zip, message) => {
	const folder = folderWith({'1.in': EXAMPLE, 'z.zip': zip});
	expect(await folder.call('check 1.in z.zip')).toMatchObject({code: 2, stderr: expect.stringContaining(message)});
	expect((await folder.call('solve 1.in --zip z.zip')).code).toBe(2);
	expect(readFileSync(folder.path('z.zip'))).toEqual(zip);
});

test('a zip with entries for its folders, as Dropbox and PowerShell write them, is read and added to', async () => {
	const folder = folderWith({'z.zip': zipOf({'/': '', 'in\\': '', 'in/1.in': EXAMPLE}), '2.in': EXAMPLE});
	expect(await folder.call('solve z.zip')).toMatchObject({code: 0, stderr: ''});
	expect((await folder.call('solve 2.in --zip z.zip')).code).toBe(0);
	expect(Object.keys(unzip(folder.path('z.zip')))).toEqual(['/', 'in\\', 'in/1.in', '2.out']);
	expect((await folder.callJson('check z.zip/in\\1.in 1.out')).score).toBe(10);
});

test('a zip of too many entries is refused', {tags: 'slow'}, async () => {
	const zip = zipOf(Object.fromEntries(Array.from({length: 50_001}, (_, number) => [`n${number}`, ''])), {level: 0});
	expect((await folderWith({'1.in': EXAMPLE, 'z.zip': zip}).call('check 1.in z.zip')).stderr).toContain(
		'more than 50,000 entries',
	);
});

test.each([
	['an encrypted entry', patched('secret', {flags: 1})],
	['a link', patched('link', {attributes: 0o120777 << 16})],
	['a name with no UTF-8 flag', patched('jardín', {flags: 0})],
])('--zip keeps %s byte for byte, with its mode and date', async (_, zip) => {
	const folder = folderWith({'1.in': EXAMPLE, 'z.zip': zip});
	expect(await folder.call('solve 1.in --zip z.zip')).toMatchObject({
		code: 0,
		stderr: expect.stringContaining('a judge may refuse'),
	});
	const updated = readFileSync(folder.path('z.zip'));
	expect(updated.subarray(0, directoryAt(zip))).toEqual(zip.subarray(0, directoryAt(zip)));
	expect(updated.includes(zip.subarray(directoryAt(zip), -22))).toBe(true);
	expect((await folder.callJson('check 1.in z.zip')).leaves).toBe(5);
});

test('--zip replaces its own entry in whatever folder, and never one that is only paired', async () => {
	const folder = folderWith({
		'1.in': EXAMPLE,
		'2.in': EXAMPLE,
		'z.zip': zipOf({'mazes/1.OUT': EXAMPLE_MAZE, '2.ans': EXAMPLE_MAZE}),
	});
	expect((await folder.call('solve . --zip z.zip')).stderr).toMatch(/holds mazes\/1.OUT and 2.ans; a judge may refuse/);
	expect(Object.entries(unzip(folder.path('z.zip'))).map(([name, text]) => [name, referenceLeaves(text)])).toEqual([
		['2.ans', 4],
		['2.out', 5],
		['mazes/1.OUT', 5],
	]);
});

test('what another process adds to the zip during the solve stays', {tags: 'slow'}, () => {
	const other = `execFileSync(process.execPath, [${JSON.stringify(CLI)}, 'solve', '2.in', '--zip', 'z.zip']);`;
	const plugin = `import {execFileSync} from 'node:child_process';${pluginThat(other)}`;
	const folder = folderWith({'1.in': EXAMPLE, '2.in': EXAMPLE, 'p.mjs': plugin});
	expect(folder.run('solve 1.in --plugin p.mjs --strategy mine --zip z.zip')).toMatchObject({code: 0, stderr: ''});
	expect(jsonLines(folder.run('check . z.zip --json')).map(({leaves}) => leaves)).toEqual([2, 5]);
});

test.each(['', '--json'])('with --zip - %s, stdout has the zip alone', {tags: 'slow'}, flag => {
	const folder = folderWith({'1.in': EXAMPLE, '2.in': EXAMPLE});
	expect(folder.shell(`nowruz solve . --zip - ${flag} > z`).stderr).toContain('2.in');
	expect(folder.read('z').slice(0, 2)).toBe('PK');
	expect(Object.keys(unzip(folder.path('z')))).toEqual(['1.out', '2.out']);
});

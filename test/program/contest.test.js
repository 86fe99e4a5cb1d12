import {readFileSync} from 'node:fs';
import {strFromU8, unzipSync} from 'fflate';
import {expect, test} from 'vitest';
import {folderWith, jsonLines} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW, referenceLeaves} from '../helpers/gardens.js';

const CONTEST = {
	'in/03.in': EXAMPLE,
	'in/input_10.txt': MEADOW,
	'in/nowruz2.in.txt': EXAMPLE,
	'in/README.md': 'Hello',
	'in/03.out': EXAMPLE_MAZE,
};
const OUTPUTS = ['03.out', 'nowruz2.out.txt', 'output_10.txt'];
const unzip = file =>
	Object.fromEntries(Object.entries(unzipSync(readFileSync(file))).map(([name, bytes]) => [name, strFromU8(bytes)]));

test('a folder is solved into a folder and a zip, with a table, and checked as one', async () => {
	const folder = folderWith(CONTEST);
	const {code, stdout, stderr} = await folder.call('solve in -o out --zip all.zip');
	expect({code, stderr}).toEqual({code: 0, stderr: ''});
	expect(stdout).toMatch(/in\/03.in +4x5 +5 +5 +10.00 .* out\/03.out.*\n.*\n.*\ntotal +30.00 +of 30\n$/);
	expect(folder.list('out')).toEqual(OUTPUTS);
	expect(unzip(folder.path('all.zip'))).toEqual(
		Object.fromEntries(OUTPUTS.map(name => [name, folder.read(`out/${name}`)])),
	);
	expect(await folder.call('check in out')).toMatchObject({
		code: 0,
		stdout: expect.stringMatching(/total +30.00 +of 30/),
	});
});

test('one bad file does not stop the rest', async () => {
	const folder = folderWith({...CONTEST, 'in/04.in': 'rubbish', 'in/notes.txt': 'To do'});
	const result = await folder.call('solve in -o out --json');
	expect(result.code).toBe(2);
	expect(result.stderr).toMatch(/skipped in\/notes.txt.*\n.*in\/04.in: line 1/);
	expect(jsonLines(result).map(({score, error}) => score ?? error)).toEqual([
		10,
		expect.stringContaining('line 1'),
		10,
		10,
	]);
	expect(folder.list('out')).toEqual(OUTPUTS);
});

test('two inputs of one name get an output each', async () => {
	const folder = folderWith({'a/1.in': EXAMPLE, 'b/1.in': MEADOW});
	await folder.call('solve a/1.in b/1.in -o out');
	expect(folder.verdict('a/1.in', 'out/1.out').score).toBe(10);
	expect(folder.verdict('b/1.in', 'out/1-2.out').score).toBe(10);
});

test('a zip keeps its better mazes, and --from takes a folder', async () => {
	const folder = folderWith(CONTEST);
	const leaves = jsonLines(await folder.call('solve in -o out --zip all.zip --steps 1000 --json')).map(
		report => report.leaves,
	);
	expect((await folder.call('solve in --zip all.zip --strategy random')).stderr).toMatch(
		/kept output_10.txt in all.zip/,
	);
	expect(referenceLeaves(unzip(folder.path('all.zip'))['output_10.txt'])).toBe(leaves[1]);
	expect(
		jsonLines(await folder.call('solve in --from out -o next --strategy random --json')).map(report => report.leaves),
	).toEqual(leaves);
});

test('check names a missing or invalid maze in a folder', async () => {
	const result = await folderWith({...CONTEST, 'in/nowruz2.out.txt': EXAMPLE}).call('check in in --json');
	expect(result.code).toBe(1);
	expect(jsonLines(result).map(({score, reason}) => reason ?? score)).toEqual([
		8,
		expect.stringContaining('missing'),
		expect.stringContaining('header'),
	]);
});

// The one policy for what is in a maze's way, through every command that saves.
import {chmodSync, existsSync, lstatSync, readFileSync, statSync, symlinkSync, truncateSync} from 'node:fs';
import {strFromU8, strToU8, unzipSync, zipSync} from 'fflate';
import {describe, expect, test} from 'vitest';
import {check, parseGarden} from '../../source/index.js';
import {folderWith, HURRIED, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {WAITING} from '../helpers/programs.js';

const NEARLY_VALID = EXAMPLE_MAZE.replace('X', '.');
const LEAFLESS = EXAMPLE.replace(/.*\n/, '').replaceAll('.', 'X');
const FILES = {
	'g.in': EXAMPLE,
	'other/g.in': MEADOW,
	four: EXAMPLE_MAZE,
	none: LEAFLESS,
	'two.mjs': pluginThat(''),
	'idle.mjs': 'export default function* () { yield; }',
};
const TWO = '--plugin two.mjs --strategy mine';
const IDLE = '--plugin idle.mjs --strategy idle';

const inFile = {
	old: 'g.out.old',
	put: (folder, text) => folder.write('out/g.out', text),
	get: folder => folder.read('out/g.out'),
};
const inZip = {
	old: 'z.zip.g.out.old',
	put: (folder, text) => folder.write('out/z.zip', zipSync({'g.out': strToU8(text)})),
	get(folder) {
		const {'g.out': bytes, ...others} = unzipSync(readFileSync(folder.path('out/z.zip')));
		expect(others).toEqual({});
		return strFromU8(bytes);
	},
};
const leavesOf = (garden, maze) => check(parseGarden(garden), maze).leaves;
const oldFilesIn = folder => folder.list('out').filter(name => name.includes('.old'));

/** A command that finds a maze with leaves, one that finds none, and where they save. */
describe.each([
	[`solve g.in ${TWO} -o out/g.out`, `solve g.in ${IDLE} -o out/g.out`, inFile],
	[`solve g.in ${TWO} --zip out/z.zip`, `solve g.in ${IDLE} --zip out/z.zip`, inZip],
	['repair g.in four -o out/g.out', 'repair g.in none -o out/g.out', inFile],
	[`compare g.in ${TWO} --best out`, `compare g.in ${IDLE} --best out`, inFile],
	[`compare g.in ${TWO} --zip out/z.zip`, `compare g.in ${IDLE} --zip out/z.zip`, inZip],
])('%s', (finding, leafless, {old, put, get}) => {
	test('moves aside what is no valid maze, never over an earlier file, and never twice', async () => {
		const folder = folderWith(FILES);
		for (const [text, name] of [
			['my notes', old],
			[NEARLY_VALID, `${old}-2`],
			['my notes', old],
		]) {
			put(folder, text);
			expect(await folder.call(finding)).toMatchObject({code: 0, stderr: expect.stringContaining(` to out/${name}, `)});
			expect(leavesOf(EXAMPLE, get(folder))).toBeGreaterThan(0);
		}

		expect((await folder.call(finding)).stderr).not.toContain('.old');
		expect(oldFilesIn(folder).map(name => folder.read(`out/${name}`))).toEqual(['my notes', NEARLY_VALID]);
	});

	test('replaces it with --force, unless it is among records', async () => {
		const folder = folderWith(FILES);
		put(folder, 'my notes');
		expect((await folder.call(`${finding} --force`)).code).toBe(0);
		expect(leavesOf(EXAMPLE, get(folder))).toBeGreaterThan(0);
		expect(oldFilesIn(folder)).toEqual(finding.includes('--best') ? [old] : []);
	});

	test.each(['', '--force'])('replaces nothing if it finds no leaf %s', {tags: 'slow'}, async flag => {
		const folder = folderWith(FILES);
		for (const text of [NEARLY_VALID, EXAMPLE_MAZE]) {
			put(folder, text);
			const {code, stderr} = await folder.call(`${leafless} ${flag}`);
			expect(get(folder)).toBe(text);
			expect(oldFilesIn(folder)).toEqual([]);
			if (text === NEARLY_VALID) expect(stderr).toMatch(/found no leaf, so .*g.out.* is left as it is/);
			expect(code).toBe(text === NEARLY_VALID ? 1 : 0);
		}
	});
});

test.each([
	['-o out/g.out', inFile],
	['--zip out/z.zip', inZip],
])('two gardens that take turns at "%s" swap their best mazes', {tags: 'slow'}, async (flag, {get}) => {
	const folder = folderWith({...FILES, 'out/.keep': ''});
	await folder.call(`solve g.in --strategy exact ${flag}`);
	for (let turn = 0; turn < 3; turn++) {
		await folder.call(`solve other/g.in --strategy greedy ${flag}`);
		expect(leavesOf(MEADOW, get(folder))).toBeGreaterThan(0);
		expect((await folder.call(`solve g.in ${TWO} ${flag}`)).stderr).toContain('earlier maze back');
		expect(leavesOf(EXAMPLE, get(folder))).toBe(5);
		expect(oldFilesIn(folder)).toHaveLength(1);
	}
});

describe.each([
	['-o out/g.out', inFile],
	['--zip out/z.zip', inZip],
])('with "%s", an old file of the same garden', (flag, {old, put, get}) => {
	test('is removed once a better maze has come, so that gardens which take turns pile up nothing', async () => {
		const folder = folderWith({...FILES, 'out/.keep': ''});
		await folder.call(`solve g.in ${TWO} ${flag}`);
		await folder.call(`solve other/g.in --strategy greedy ${flag}`);
		expect((await folder.call(`solve g.in --strategy exact ${flag}`)).stderr).toContain(`removed out/${old}, which`);
		expect(leavesOf(EXAMPLE, get(folder))).toBe(5);
		expect(oldFilesIn(folder).map(name => leavesOf(MEADOW, folder.read(`out/${name}`)) > 0)).toEqual([true]);
	});

	test('stays if it is an input', () => {
		const folder = folderWith({...FILES, [`out/${old}`]: EXAMPLE_MAZE});
		put(folder, 'my notes');
		expect(folder.run(`solve g.in --from out/${old} ${flag}`).code).toBe(0);
		expect(oldFilesIn(folder).map(name => folder.read(`out/${name}`))).toEqual([EXAMPLE_MAZE, 'my notes']);
	});

	test('gives the report its leaves when it comes back', async () => {
		const folder = folderWith({...FILES, [`out/${old}`]: EXAMPLE_MAZE});
		put(folder, 'my notes');
		expect(await folder.callJson(`solve g.in ${TWO} ${flag}`)).toMatchObject({leaves: 4, kept: true, found: 2});
	});
});

test.each([
	['-o out/g.out', inFile],
	['--zip out/z.zip', inZip],
])('the report of a run with no leaf says what "%s" holds', {tags: 'slow'}, async (flag, {put}) => {
	const folder = folderWith(FILES);
	put(folder, 'my notes');
	const report = await folder.callJson(`solve g.in ${IDLE} ${flag}`);
	expect(report).toMatchObject({output: null, leaves: 0, error: 'found no leaf'});
	put(folder, EXAMPLE_MAZE);
	expect(await folder.callJson(`solve g.in ${IDLE} ${flag} --force`)).toMatchObject({leaves: 4, kept: true, found: 0});
});

test('a file is moved aside without being read, and a name that leaves no room for ".old" costs no maze', () => {
	const long = 'n'.repeat(254);
	const folder = folderWith({...FILES, huge: '', [long]: 'my notes'});
	truncateSync(folder.path('huge'), 2 ** 22);
	const {ino} = statSync(folder.path('huge'));
	expect(folder.run('solve g.in -o huge').code).toBe(0);
	expect(statSync(folder.path('huge.old')).ino).toBe(ino);
	for (const _ of [1, 2]) expect(folder.run(`solve g.in -o ${long}`).code).toBe(2);
	expect(folder.list().filter(name => name.includes('rescued'))).toEqual(['nowruz-maze.rescued']);
	expect(folder.read(long)).toBe('my notes');
	expect(folder.verdict('g.in', 'nowruz-maze.rescued').leaves).toBe(5);
});

test.each([
	['no leaf', 'return;'],
	['an error', "throw new Error('no');"],
])(
	'--force drops the other entries of a zip with a note, but not that of a garden that ends with %s',
	{tags: 'slow'},
	(_, end) => {
		const wait = `while (unzipped().includes('notes')) yield; ${end}`;
		const plugin = `import fs from 'node:fs';
		const unzipped = () => fs.readFileSync('z.zip', 'latin1');
		export default {name: 'mine', description: 'My own', *run({garden, maze}) {
			if (garden.k === 9) { ${wait} }
			for (const column of [0, 1]) maze.open(garden.cellAt(0, column));
			yield;
		}};`;
		const entries = {'sub/1.out': EXAMPLE_MAZE, '2.out': EXAMPLE_MAZE, notes: 'my notes'};
		const zip = zipSync(Object.fromEntries(Object.entries(entries).map(([name, text]) => [name, strToU8(text)])));
		const gardens = {'1.in': EXAMPLE, '2.in': EXAMPLE.replace(/\d\n/, '9\n')};
		const folder = folderWith({...gardens, 'p.mjs': plugin, 'z.zip': zip}, HURRIED);
		const {stderr} = folder.run(
			'solve 1.in 2.in --plugin p.mjs --strategy mine --threads 1 --time 600 --zip z.zip --force',
		);
		expect(stderr).toContain('--force has removed sub/1.out and notes from z.zip');
		const packed = Object.entries(unzipSync(readFileSync(folder.path('z.zip'))));
		const leaves = Object.fromEntries(packed.map(([name, bytes]) => [name, leavesOf(EXAMPLE, strFromU8(bytes))]));
		expect(leaves).toEqual({'1.out': 2, '2.out': 4});
	},
);

test.each([
	['other gardens', zipSync({'h.out': strToU8(EXAMPLE_MAZE)}), 0, 'h.out'],
	['a better maze of another name', zipSync({'sub/output_1.txt': strToU8(EXAMPLE_MAZE)}), 0, 'sub/output_1.txt'],
	['no zip', strToU8('my notes'), 1, undefined],
])('a run with no leaf takes nothing from a zip that holds %s, even with --force', async (_, bytes, code, odd) => {
	const folder = folderWith({...FILES, '1.in': EXAMPLE, 'z.zip': bytes});
	const result = await folder.call(`solve 1.in ${IDLE} --zip z.zip --force`);
	expect(result.code).toBe(code);
	expect(folder.list().filter(name => name.startsWith('z.zip.'))).toEqual([]);
	if (odd) {
		expect(strFromU8(unzipSync(readFileSync(folder.path('z.zip')))[odd])).toBe(EXAMPLE_MAZE);
		expect(result.stderr).toContain(`z.zip holds ${odd}; a judge may refuse folders and other names\n`);
	}

	if (odd !== 'h.out') expect(readFileSync(folder.path('z.zip'))).toEqual(Buffer.from(bytes));
});

test('an old file that is the garden stays', () => {
	const folder = folderWith({'x.old': '1 3 2\n...\n', x: 'my notes'});
	expect(folder.run('solve x.old -o x').code).toBe(0);
	expect(folder.read('x.old')).toBe('1 3 2\n...\n');
	expect(folder.read('x.old-2')).toBe('my notes');
});

test('what is moved aside keeps its mode, and a link to it stays a link', async () => {
	const folder = folderWith({...FILES, 'out/secret': 'my notes'});
	chmodSync(folder.path('out/secret'), 0o600);
	symlinkSync('out/secret', folder.path('link'));
	await folder.call('solve g.in -o link');
	expect(lstatSync(folder.path('link')).isSymbolicLink()).toBe(true);
	expect(folder.verdict('g.in', 'link').leaves).toBe(5);
	expect(folder.read('out/secret.old')).toBe('my notes');
	expect(statSync(folder.path('out/secret.old')).mode & 0o777).toBe(0o600);
});

test('a garden that can have no leaf gets its output, and a run that finds none says so on stdout too', async () => {
	const folder = folderWith({...FILES, 'lone.in': '1 3 1\n.#.\n', 'lone.out': 'my notes'});
	expect((await folder.call('solve lone.in -o lone.out')).code).toBe(0);
	expect(folder.verdict('lone.in', 'lone.out').valid).toBe(true);
	expect(folder.read('lone.out.old')).toBe('my notes');
	expect(await folder.call(`solve g.in ${IDLE}`)).toEqual({
		code: 0,
		stdout: LEAFLESS,
		stderr: expect.stringContaining('found no leaf'),
	});
});

test.each([`solve g.in ${TWO}`, `solve . ${TWO} -o out`, `compare g.in ${TWO}`, 'solve g.in --solver false'])(
	'"%s" packs the better maze that lies beside the garden',
	async words => {
		const folder = folderWith({...FILES, 'g.out': EXAMPLE_MAZE, 'out/.keep': ''});
		expect((await folder.call(`${words} --zip out/z.zip`)).stderr).toContain('packed g.out: it has a better maze');
		expect(inZip.get(folder)).toBe(EXAMPLE_MAZE);
	},
);

test.each(['solve', 'solve --force', 'compare'])(
	'"%s" saves a zip along the way, for a kill -9 to leave',
	{tags: 'slow'},
	async words => {
		const folder = folderWith({'g.in': MEADOW}, HURRIED);
		const child = folder.start(`${words} g.in --strategy auto --time 3600 --threads 1 --zip z.zip`);
		await expect.poll(() => existsSync(folder.path('z.zip')), WAITING).toBe(true);
		child.kill('SIGKILL');
		await child.exited;
		expect((await folder.callJson('check g.in z.zip')).leaves).toBeGreaterThan(0);
	},
);

test.each(['', '--force'])('a zip that is deleted after a save %s still ends with every maze', {tags: 'slow'}, flag => {
	const wait = `if (fs.existsSync('first')) { while (!fs.existsSync('z.zip')) yield; fs.rmSync('z.zip'); }
		fs.writeFileSync('first', '');`;
	const files = {'1.in': EXAMPLE, '2.in': EXAMPLE, 'p.mjs': `import fs from 'node:fs';${pluginThat(wait)}`};
	const folder = folderWith(files, HURRIED);
	expect(
		folder.run(`solve 1.in 2.in --plugin p.mjs --strategy mine --threads 1 --time 600 --zip z.zip ${flag}`).code,
	).toBe(0);
	expect(Object.keys(unzipSync(readFileSync(folder.path('z.zip'))))).toEqual(['1.out', '2.out']);
});

test('a name with a backslash is refused for a zip before any work', async () => {
	const folder = folderWith({'back\\slash.in': EXAMPLE});
	expect(await folder.call('solve back\\slash.in --time 3600 --zip z.zip')).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('a backslash stands for a folder'),
	});
});

test('repair drops text after a maze with a note, but not a further row', async () => {
	const folder = folderWith({
		'g.in': EXAMPLE,
		remark: `${EXAMPLE_MAZE}\n// a remark\n...\n`,
		long: `${EXAMPLE_MAZE}XXXXX\n`,
	});
	expect(await folder.call('repair g.in remark')).toEqual({
		code: 0,
		stdout: EXAMPLE_MAZE,
		stderr: expect.stringContaining('dropped the text after the maze, from line 6 on'),
	});
	expect(await folder.call('repair g.in long')).toMatchObject({code: 2, stderr: expect.stringContaining('extra row')});
});

test('solve, compare and the app warn if the garden has changed under them', {tags: 'slow'}, async () => {
	const changed = EXAMPLE.replace('....#', '#...#');
	const plugin = `import fs from 'node:fs';${pluginThat(`fs.writeFileSync('g.in', ${JSON.stringify(changed)});`)}`;
	const folder = folderWith({'g.in': EXAMPLE, 'h.in': EXAMPLE, 'p.mjs': plugin});
	for (const command of ['solve -o g.out', 'compare --best out']) {
		folder.write('g.in', EXAMPLE);
		expect(folder.run(`${command} g.in --plugin p.mjs --strategy mine`).stderr).toContain('g.in has changed');
	}

	const screen = folder.show('h.in --strategy exact --time 60');
	await screen.shows('done: optimal');
	folder.write('h.in', changed);
	await screen.press('s').shows('Saved 5 leaves to h.out. Warning: h.in has changed');
	await screen.press('q').exited;
	expect(screen.text).toContain('warning: h.in has changed');
});

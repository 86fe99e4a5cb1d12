import {chmodSync, chownSync, linkSync, lstatSync, statSync, symlinkSync} from 'node:fs';
import {expect, test} from 'vitest';
import {formatGarden, generate} from '../../distribution/index.js';
import {folderWith, HURRIED, pluginThat, SHELL_PRELUDE} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {needs, skipUnless} from '../helpers/machine.js';

const LARGE = formatGarden(generate({rows: 300, columns: 300}));
const WAITING = {interval: 100, timeout: 60_000};

test('a better maze is kept, unless --force is given', async () => {
	const folder = folderWith({'g.in': MEADOW});
	const {leaves} = await folder.callJson('solve g.in --steps 1000 -o g.out');
	const weaker = await folder.call('solve g.in --strategy random -o g.out --json');
	expect(weaker).toMatchObject({code: 0, stderr: expect.stringMatching(/kept g.out: it has a better maze .*--force/)});
	expect(JSON.parse(weaker.stdout)).toMatchObject({
		leaves,
		kept: true,
		found: expect.toSatisfy(found => found < leaves),
	});
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(leaves);
	await folder.call('solve g.in --strategy random -o g.out --force');
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(JSON.parse(weaker.stdout).found);
});

test('a better maze in a form that the judge refuses is kept and written clean, and an invalid one makes way', async () => {
	const folder = folderWith({
		'g.in': EXAMPLE,
		sloppy: EXAMPLE_MAZE.toLowerCase(),
		invalid: EXAMPLE.slice(6),
		'p.mjs': pluginThat(''),
	});
	expect((await folder.call('solve g.in --plugin p.mjs --strategy mine -o sloppy')).stderr).toMatch(
		/kept sloppy.*rewritten clean.*lower-case/,
	);
	expect(folder.read('sloppy')).toBe(EXAMPLE_MAZE);
	await folder.call('solve g.in -o invalid');
	expect(folder.verdict('g.in', 'invalid').leaves).toBe(5);
});

test.each([
	'solve g.in -o g.in',
	'solve g.in -o ./soft',
	'solve g.in -o hard',
	'solve - -o g.in < g.in',
	'solve g.in --zip g.in',
	'render g.in -o soft',
	'solve g.in -o far/link/../g.in',
	'solve g.in --name g.in -o . --zip far/link/../g.in',
])('"%s --force" does not write over the input', words => {
	const folder = folderWith({'g.in': EXAMPLE});
	for (const name of ['near/x', 'far/g.in']) folder.write(name, '');
	symlinkSync('../near', folder.path('far/link'));
	symlinkSync('g.in', folder.path('soft'));
	linkSync(folder.path('g.in'), folder.path('hard'));
	expect(folder.shell(`nowruz ${words} --force`)).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('will not write over an input'),
	});
	expect(folder.read('g.in')).toBe(EXAMPLE);
});

test('another garden is not written over by a slip', async () => {
	const folder = folderWith({'1.in': EXAMPLE, '2.in': MEADOW});
	expect((await folder.call('solve -o 1.in 2.in')).stderr).toMatch(/1.in: it holds a garden/);
	expect((await folder.call('generate --rows 3 --columns 3 -o 1.in')).stderr).toMatch(/1.in: it exists/);
	expect((await folder.call('render 2.in -o 1.in')).stderr).toMatch(/1.in: it exists/);
	expect(folder.read('1.in')).toBe(EXAMPLE);
});

test.each([
	['nowhere/g.out', /its folder does not exist/],
	['g.in/g.out', /not a folder/],
])('%s is reported before a long solve', async (output, message) => {
	expect(await folderWith({'g.in': MEADOW}).call(`solve g.in --time 3600 -o ${output}`)).toMatchObject({
		code: 2,
		stderr: expect.stringMatching(message),
	});
});

test('a write that runs out of room leaves the old file whole, and no draft', () => {
	const folder = folderWith({'g.in': LARGE, 'g.out': 'old'});
	const {code, stderr} = folder.shell('trap "" XFSZ; ulimit -f 20; nowruz solve g.in -o g.out');
	expect({code, stderr}).toEqual({
		code: 2,
		stderr: expect.stringMatching(/^nowruz-tui: g.out: cannot write: the file would be too large.*\n$/),
	});
	expect(folder.read('g.out')).toBe('old');
	expect(folder.list()).toEqual(['g.in', 'g.out']);
});

test('if the folder goes during the solve, the maze is kept elsewhere', () => {
	const folder = folderWith({
		'g.in': EXAMPLE,
		'out/x': '',
		'p.mjs': `import fs from 'node:fs';${pluginThat("fs.rmSync('out', {recursive: true});")}`,
	});
	expect(folder.run('solve g.in --plugin p.mjs --strategy mine -o out/g.out')).toMatchObject({
		code: 2,
		stderr: expect.stringMatching(/the maze is in .*g.out.rescued/),
	});
	expect(folder.verdict('g.in', 'g.out.rescued').leaves).toBe(2);
});

test.each([
	['solve g.in > /dev/full', 'nowruz-maze.rescued'],
	['solve g.in --json > /dev/full', 'nowruz-maze.rescued'],
	['solve g.in -o /dev/full', 'full.rescued'],
	['solve g.in --zip - > /dev/full', 'nowruz-zip.rescued'],
	['generate --rows 3 --columns 3 > /dev/full', 'nowruz-garden.rescued'],
])('"%s" is an error, and the result is kept among the temporary files', (words, rescued) => {
	needs('/dev/full');
	const folder = folderWith({'g.in': EXAMPLE});
	expect(folder.shell(`nowruz ${words}`)).toMatchObject({
		code: 2,
		stderr: expect.stringMatching(/^nowruz-tui: .*the disk is full.* is in .*\n$/),
	});
	expect(folder.list()).toEqual([rescued, 'g.in'].sort());
});

test.each(['solve g.in', 'solve g.in --json', 'generate --rows 300 --columns 300'])(
	'"%s", cut off on stdout, is an error',
	{tags: 'slow'},
	words => {
		expect(folderWith({'g.in': LARGE}).shell(`ulimit -f 20; nowruz ${words} > out`)).toMatchObject({
			code: 2,
			stderr: expect.stringContaining('stdout: cannot write: the file would be too large'),
		});
	},
);

test('link/.. leads where the system says, not where the path seems to', async () => {
	const folder = folderWith({'deep/1.in': EXAMPLE, 'deep/er/x': '', '1.out': 'my notes'});
	symlinkSync('deep/er', folder.path('link'));
	expect((await folder.call('solve link/..')).code).toBe(0);
	expect(folder.read('1.out')).toBe('my notes');
	expect(folder.verdict('deep/1.in', 'deep/1.out').leaves).toBe(5);
});

test("root leaves a user's file theirs", async () => {
	skipUnless(process.getuid?.() === 0, 'root');
	const folder = folderWith({'g.in': EXAMPLE, 'g.out': EXAMPLE_MAZE});
	chownSync(folder.path('g.out'), 1234, 567);
	await folder.call('solve g.in -o g.out');
	expect(statSync(folder.path('g.out'))).toMatchObject({uid: 1234, gid: 567});
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(5);
});

test('a file that cannot be read is neither replaced nor passed over', async () => {
	skipUnless(process.getuid?.() !== 0, 'a user who is not root');
	const folder = folderWith({'a.txt': EXAMPLE, 'b.txt': EXAMPLE});
	chmodSync(folder.path('b.txt'), 0o200);
	for (const words of ['solve a.txt -o b.txt', 'solve .']) {
		expect(await folder.call(words)).toMatchObject({code: 2, stderr: expect.stringContaining('b.txt: cannot read')});
	}

	expect(folder.verdict('a.txt', 'a.out.txt').leaves).toBe(5);
	expect(statSync(folder.path('b.txt')).size).toBe(EXAMPLE.length);
});

test('a file that is mounted by itself is written where it lies', () => {
	const folder = folderWith({'g.in': EXAMPLE, outer: `${EXAMPLE_MAZE}\n\n`, inner: ''});
	const mounted = command =>
		folder.shell(`unshare -rm sh -c '${SHELL_PRELUDE} mount --bind outer inner && ${command}'`);
	skipUnless(mounted('true').code === 0, 'unshare, and leave to mount with it');
	expect(mounted('nowruz solve g.in -o inner').code).toBe(0);
	expect(folder.verdict('g.in', 'outer').leaves).toBe(5);
	expect(folder.read('outer').length).toEqual(EXAMPLE_MAZE.length);
});

test('a link stays a link, whether or not its target exists, and the mode is kept', async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'real/old': ''});
	chmodSync(folder.path('real/old'), 0o640);
	for (const name of ['old', 'new']) {
		symlinkSync(`real/${name}`, folder.path(name));
		await folder.call(`solve g.in -o ${name}`);
		expect(lstatSync(folder.path(name)).isSymbolicLink()).toBe(true);
		expect(folder.verdict('g.in', `real/${name}`).leaves).toBe(5);
	}

	expect(statSync(folder.path('real/old')).mode & 0o777).toBe(0o640);
});

test('pipes and redirections behave', () => {
	const folder = folderWith({'g.in': LARGE, log: 'before\n'});
	expect(folder.shell('{ nowruz solve g.in; echo $? > code; } | head -c 5 | wc -c; exit $(cat code)')).toEqual({
		code: 0,
		stdout: expect.stringMatching(/5\n/),
		stderr: '',
	});
	folder.shell(
		'nowruz solve g.in -o /dev/stdout >> log; mkfifo pipe; cat pipe > piped & nowruz solve g.in -o pipe; wait',
	);
	expect(folder.read('log')).toBe(`before\n${folder.read('piped')}`);
	expect(folder.verdict('g.in', 'piped').score).toBe(10);
});

test.each([
	['SIGINT', 130],
	['SIGTERM', 143],
	['SIGHUP', 129],
])('%s saves the best maze', async (signal, code) => {
	const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': pluginThat("console.log('grown'); while (true) yield;")});
	const child = folder.start('solve g.in --plugin p.mjs --strategy mine --time 3600 -o g.out');
	await expect.poll(() => child.output, WAITING).toContain('grown');
	child.kill(signal);
	expect(await child.exited).toBe(code);
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(2);
});

test('a long solve saves as it goes, so that kill -9 leaves a valid maze, and Ctrl+C one no worse', {
	tags: 'slow',
}, async () => {
	const folder = folderWith({'g.in': MEADOW}, HURRIED);
	const [killed, interrupted] = ['a', 'b'].map(name => folder.start(`solve g.in --time 3600 --threads 1 -o ${name}`));
	await expect.poll(() => folder.list(), WAITING).toEqual(['a', 'b', 'g.in']);
	const before = folder.verdict('g.in', 'b').leaves;
	killed.kill('SIGKILL');
	interrupted.kill('SIGINT');
	expect(await Promise.all([killed.exited, interrupted.exited])).toEqual([null, 130]);
	expect(folder.verdict('g.in', 'a').score).toBe(10);
	expect(folder.verdict('g.in', 'b').leaves).toBeGreaterThanOrEqual(before);
});

test.each([
	'solve g.in --plugin p.mjs --strategy p -o mine',
	'solve g.in --plugin p.mjs --strategy p -o mine --force',
	'render g.in --plugin p.mjs --strategy p -o run.png',
	'render g.in --solver ./typo -o run.gif',
	'render g.in start --solver ./typo -o run.gif',
])('"%s" has no maze, and so touches no file', async words => {
	const files = {'g.in': EXAMPLE, start: EXAMPLE_MAZE, mine: 'invalid', 'run.gif': 'good', 'run.png': 'good'};
	const folder = folderWith({...files, 'p.mjs': "export default function* () { throw new Error('at once'); }"});
	expect(await folder.call(words)).toMatchObject({code: 1, stdout: ''});
	expect(Object.keys(files).map(folder.read)).toEqual(Object.values(files));
});

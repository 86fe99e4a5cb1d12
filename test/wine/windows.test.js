// Every command on Windows. `npm run test:wine` runs these, and `npm test` does not.
import {readFileSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {strToU8, zipSync} from 'fflate';
import {beforeAll, expect, test} from 'vitest';
import {formatGarden, generate} from '../../distribution/index.js';
import {jsonLines, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, lines, MEADOW} from '../helpers/gardens.js';
import {fixture, hasOfficial, OFFICIAL_NAMES, official} from '../helpers/paths.js';
import {KEYS} from '../helpers/screen.js';
import {prepareWindows, windowsFolderWith} from './windows.js';

const WAITING = {interval: 100, timeout: 60_000};
const FILES = {
	'g.in': EXAMPLE,
	four: EXAMPLE_MAZE,
	cycle: lines('XXXX#', 'X#XX#', '..X#X', '..XX#'),
	'bin/four.cmd': '@type four\r\n',
	// It prints a maze, and then shows that it is alive until it is ended, or for a minute.
	'forever.cjs': `const fs = require('fs'); fs.writeSync(1, fs.readFileSync('four'));
		setInterval(() => fs.appendFileSync('pulse', '.'), 20); setTimeout(process.exit, 60_000);`,
};

async function expectNoPulse(folder) {
	await sleep(300);
	const before = folder.read('pulse');
	await sleep(500);
	expect(folder.read('pulse')).toBe(before);
}

beforeAll(prepareWindows, 600_000);

test(`solve scores 100 on ten ${hasOfficial ? 'official' : 'generated'} gardens, named by a wildcard`, () => {
	const textOf = name =>
		hasOfficial ? readFileSync(official(name)) : formatGarden(generate({rows: 99, columns: 99, seed: Number(name)}));
	const folder = windowsFolderWith(Object.fromEntries(OFFICIAL_NAMES.map(name => [`g/${name}.in`, textOf(name)])));
	const total = expect.stringMatching(/^total +100\.00 +of 100$/m);
	expect(folder.run('solve g\\*.IN -o mazes --zip all.zip')).toEqual({code: 0, stdout: total, stderr: ''});
	expect(folder.run('check g all.zip')).toEqual({code: 0, stdout: total, stderr: ''});
	expect(OFFICIAL_NAMES.map(name => folder.verdict(`g/${name}.in`, `mazes/${name}.out`).score)).toEqual(
		OFFICIAL_NAMES.map(() => 10),
	);
});

test.each([
	['generate --count 2 -o set\\', 'set'],
	['solve meadow.txt --time 1 --threads 2 --bound -o m.out', 'm.out'],
	['solve g.in --plugin .\\p.mjs --strategy mine -o g.out', 'g.out'],
	['solve z.zip\\in\\1.in --from z.zip -o 1.out', '1.out'],
	['repair g.in cycle -o g.out', 'g.out'],
	['render g.in four --lens loss -o g.png', 'g.png'],
	['render g.in --strategy greedy -o g.gif', 'g.gif'],
	['compare g.in --seeds 2 -o kept', 'kept'],
	['bound g.in', undefined],
	['--help', undefined],
])('%s', (words, made) => {
	const zip = zipSync({'in/1.in': strToU8(EXAMPLE), 'out/1.out': strToU8(EXAMPLE_MAZE)});
	const folder = windowsFolderWith({...FILES, 'meadow.txt': MEADOW, 'p.mjs': pluginThat(''), 'z.zip': zip});
	const before = folder.list();
	expect(folder.run(words).code).toBe(0);
	expect(folder.list().filter(name => !before.includes(name))).toEqual(made ? [made] : []);
});

test('pipes and redirections work', () => {
	const folder = windowsFolderWith(FILES);
	expect(folder.type('type g.in | nowruz-tui > a & nowruz-tui solve - < g.in > b')).toMatchObject({
		code: 0,
		stderr: '',
	});
	expect(['a', 'b'].map(name => folder.verdict('g.in', name).leaves)).toEqual([5, 5]);
});

test.each([
	['solve g.in -o NUL', 0, /^$/],
	['solve g.in --zip nul', 0, /^$/],
	['solve NUL', 2, /NUL: .*empty/],
	['solve g.in four -o NUL', 2, /keeps the name "NUL" for a device/],
	['solve g.in -o aux.out', 2, /keeps the name "aux.out"/],
	['solve g.in -o 10:30.out', 2, /does not allow ":"/],
	['solve *.none', 2, /\*\.none: cannot read: no such file/],
	['solve g.in -o G.IN', 2, /will not write over an input/],
	['solve g.in -o a.zip --zip A.ZIP', 2, /needs a path of its own/],
])('%s makes no file', (words, code, message) => {
	const folder = windowsFolderWith(FILES);
	const before = folder.list();
	expect(folder.run(words)).toMatchObject({code, stderr: expect.stringMatching(message)});
	expect(folder.list()).toEqual(before);
	expect(folder.read('g.in')).toBe(EXAMPLE);
});

test('the commands that compare prints work in cmd.exe', () => {
	const folder = windowsFolderWith({...FILES, "my g/it's & (1).in": EXAMPLE, 'my g/é %OS%.in': EXAMPLE});
	const {stdout} = folder.run(['compare', 'my g', '--solver', 'type four', '-o', 'kept here']);
	const commands = stdout.match(/nowruz-tui view .*/g);
	expect(commands.map(line => folder.type(line.replace('view', 'check')).stdout)).toEqual(
		new Array(2).fill('valid: 4 leaves, k 5, score 8.00\n'),
	);
});

test.each([
	['for a moment', 'setTimeout(process.exit, 1200)'],
	['all the time', 'setTimeout(process.exit, 60_000)'],
])('a maze is saved to a file that another program has open %s', async (_, rest) => {
	const folder = windowsFolderWith({...FILES, 'g.out': `${EXAMPLE_MAZE}\n\n`});
	const before = folder.list();
	const holder = folder.startNode('-e', `fs.openSync('g.out'); console.log('open'); ${rest}`);
	await expect.poll(holder.stdout, WAITING).toContain('open');
	expect(folder.run('solve g.in -o g.out')).toMatchObject({code: 0, stderr: ''});
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(5);
	expect(folder.list()).toEqual(before);
});

/** Opens files so that no other program can, for so many milliseconds. */
async function lock(folder, names, milliseconds) {
	const script = `for (const name of process.argv.slice(1)) fs.openSync(name, 0x10000000); console.log('open');`;
	const holder = folder.startNode('-e', `${script} setTimeout(process.exit, ${milliseconds})`, ...names);
	await expect.poll(holder.stdout, WAITING).toContain('open');
}

test('a file that is locked is neither replaced nor passed over', async () => {
	const zip = zipSync({'g.out': strToU8(EXAMPLE_MAZE)});
	const folder = windowsFolderWith({...FILES, 'z.zip': zip, other: MEADOW, 'set/a.txt': EXAMPLE, 'set/b.txt': EXAMPLE});
	await lock(folder, ['z.zip', 'other', 'set/b.txt'], 60_000);
	for (const words of ['g.in -o other', 'g.in --zip z.zip', 'g.in --from z.zip', 'set']) {
		expect(folder.run(`solve ${words}`)).toMatchObject({code: 2, stderr: expect.stringContaining('another program')});
	}

	expect(folder.read('other')).toBe(MEADOW);
	expect(readFileSync(folder.path('z.zip'))).toEqual(Buffer.from(zip));
	expect(folder.verdict('set/a.txt', 'set/a.out.txt').leaves).toBe(5);
});

test.each([
	['"bin\\four.cmd" "a b"', 'valid', null],
	['type four', 'valid', null],
	['./bin/four', 'valid', null],
	['node solver.mjs', 'valid', null],
	['nothing', 'crashed', /exit code 9009 \(command not found\)/],
	['node -e process.exit(-1073741819)', 'crashed', /exit code 0xC0000005 \(an access violation\)/],
])('the program "%s" is %s', (command, verdict, reason) => {
	const folder = windowsFolderWith({...FILES, 'solver.mjs': readFileSync(fixture('solver.js'))});
	expect(jsonLines(folder.run(['compare', 'g.in', '--solver', command, '--json']))).toMatchObject([
		{verdict, reason: reason && expect.stringMatching(reason)},
	]);
});

test('a program gets a folder of its own, with its script and the garden in it, after its build', () => {
	const script =
		"const fs = require('fs'); if (fs.readFileSync('in/1.txt')) fs.writeFileSync('best.out', fs.readFileSync('four'));";
	const folder = windowsFolderWith({...FILES, 'draft.cjs': script, 'best.out': 'mine', 'mine.cpp': ''});
	const flags = ['--build', 'copy draft.cjs mine.cjs', '--reads', 'in/1.txt', '--writes', 'best.out'];
	expect(folder.run(['solve', 'g.in', '--solver', 'node mine.cjs', ...flags])).toEqual({
		code: 0,
		stdout: EXAMPLE_MAZE,
		stderr: '',
	});
	expect(folder.read('best.out')).toBe('mine');
	expect(folder.list('bin')).toEqual(['four.cmd']);
	expect(folder.run('solve g.in --solver mine.cpp').stderr).toContain('needs a C++ compiler');
});

// Wine's taskkill cannot end a tree of processes, so these all take the second way.
test.each(['node forever.cjs', 'cmd /c node forever.cjs & echo more'])(
	'"%s" is ended when its time is up',
	async command => {
		const folder = windowsFolderWith(FILES);
		expect(folder.run(['solve', 'g.in', '--solver', command, '--time', '3'])).toEqual({
			code: 0,
			stdout: EXAMPLE_MAZE,
			stderr: expect.stringMatching(/^nowruz-tui: note: g.in: taskkill.exe failed .* ended one by one\n$/),
		});
		await expectNoPulse(folder);
	},
);

test('a program that cannot be ended in any way is told of', () => {
	const brief = FILES['forever.cjs'].replace('60_000', '6000').replace("fs.appendFileSync('pulse', '.')", '0');
	const folder = windowsFolderWith({...FILES, 'brief.cjs': brief}, {WINEDLLOVERRIDES: 'cscript.exe=d'});
	expect(folder.run(['solve', 'g.in', '--solver', 'node brief.cjs', '--time', '3'])).toMatchObject({
		stdout: EXAMPLE_MAZE,
		stderr: expect.stringContaining('may still be running'),
	});
});

test('Ctrl+C saves the maze of a program, and is no crash', async () => {
	const folder = windowsFolderWith(FILES);
	const screen = folder.open(['solve', 'g.in', '--solver', 'node forever.cjs', '-o', 'g.out']);
	await screen.shows('4 leaves');
	expect(await screen.press(KEYS.ctrlC).exited).toBe(130);
	expect(folder.read('g.out')).toBe(EXAMPLE_MAZE);
	expect(screen.raw).not.toContain('crashed');
	await expectNoPulse(folder);
});

test('compare keeps no run that Ctrl+C has cut short', async () => {
	const folder = windowsFolderWith(FILES);
	const screen = folder.open(['compare', 'g.in', '--solver', 'node forever.cjs', '--seeds', '3', '-o', 'kept']);
	await expect.poll(folder.list, WAITING).toContain('pulse');
	expect(await screen.press(KEYS.ctrlC).exited).toBe(130);
	expect(folder.read('kept/runs.jsonl')).toBe('');
});

// Wine's console garbles what the app draws, so these look at what it does.
test('the app takes keys, saves, and ends its program when it is quit', async () => {
	const folder = windowsFolderWith(FILES);
	const screen = folder.open(['g.in', '--solver', 'node forever.cjs']);
	await screen.shows('forever.cjs');
	screen.press('\r');
	await expect.poll(folder.list, WAITING).toContain('pulse');
	await screen.press(' ').shows(({raw}) => raw.includes('Windows'));
	screen.press('s');
	await expect.poll(folder.list, WAITING).toContain('g.out');
	expect(await screen.press('q').exited).toBe(0);
	expect(folder.read('g.out')).toBe(EXAMPLE_MAZE);
	await expectNoPulse(folder);
});

test('view opens a maze, which can be repaired and saved', async () => {
	const folder = windowsFolderWith(FILES);
	const screen = folder.open('view g.in cycle');
	await screen.shows(({raw}) => raw.includes('invalid'));
	screen.press('Fs');
	await expect.poll(folder.list, WAITING).toContain('g.out');
	expect(await screen.press('q').exited).toBe(0);
	expect(folder.verdict('g.in', 'g.out').valid).toBe(true);
});

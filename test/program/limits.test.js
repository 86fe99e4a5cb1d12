// Each stated limit at its worst case, and what happens when the machine sets a lower one.
import {expect, test} from 'vitest';
import {folderWith, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, MEADOW} from '../helpers/gardens.js';
import {needs, skipUnless} from '../helpers/machine.js';
import {CLI} from '../helpers/paths.js';

const gardenText = (rows, columns, rowAt = () => '.'.repeat(columns)) =>
	`${rows} ${columns} 2\n${Array.from({length: rows}, (_, row) => `${rowAt(row)}\n`).join('')}`;

test.each([
	[1, 4096, 2],
	[5, 199, 300],
	[4096, 5, 6145],
	[6, 2523, 5045],
	[7, 630, 1418],
	[8, 165, 439],
	[9, 42, 125],
	[10, 11, 36],
])('exact proves an open %i×%i garden', {tags: 'slow'}, async (rows, columns, leaves) => {
	const folder = folderWith({'g.in': gardenText(rows, columns)});
	expect(await folder.callJson('solve g.in --strategy exact -o g.out')).toMatchObject({leaves, optimal: true});
});

test('auto and the bound prove a long, narrow garden too', () => {
	const folder = folderWith({'g.in': gardenText(5, 400)});
	const {leaves, optimal} = folder.json('solve g.in --time 3600');
	expect(optimal).toBe(true);
	expect(folder.json('bound g.in').bound).toBe(leaves);
});

test('the largest garden is solved and judged when it is a million pieces', {tags: 'slow'}, () => {
	const text = gardenText(4096, 4096, row => ['#.##', '...#', '#.##', '####'][row % 4].repeat(1024));
	const folder = folderWith({'g.in': text, bare: text.slice(text.indexOf('\n') + 1)});
	expect(folder.json('solve g.in --steps 1000 -o g.out')).toMatchObject({leaves: 4, optimal: true});
	expect(folder.json('check g.in bare').reason).toContain('1048576 pieces');
});

test('a bound that had no time is the first count, and is called rough', () => {
	const {code, stdout, stderr} = folderWith({'g.in': gardenText(64, 64)}).run('bound g.in --time 0.001');
	expect(code).toBe(0);
	expect(stdout).toBe('1366\n');
	expect(stderr).toContain('rough');
});

test('without the instructions that WebAssembly needs, the failure is told', () => {
	skipUnless(process.arch === 'x64', 'an x64 processor');
	const folder = folderWith({'g.in': MEADOW});
	const {code, stderr} = folder.shell(
		`"${process.execPath}" --no-enable-sse4-1 "${CLI}" solve g.in --strategy greedy --bound -o g.out`,
	);
	expect(code).toBe(1);
	expect(stderr).toMatch(/the bound's thread died: .*SSE4.1/);
	expect(folder.verdict('g.in', 'g.out').valid).toBe(true);
});

test('short of address space, it names a remedy that works', {tags: 'slow'}, () => {
	skipUnless(process.platform === 'linux', "Linux's ulimit -v");
	const folder = folderWith({'g.in': MEADOW});
	const solve = 'ulimit -v 8000000; nowruz solve g.in --steps 500 -o g.out';
	// Newer versions of Node.js see the limit and take the remedy by themselves, so that we have nothing to say.
	const [, remedy = ''] = /(NODE_OPTIONS=\S+) .*Node.js 20.15/.exec(folder.shell(solve).stderr) ?? [];
	expect(folder.shell(`export PATH ${remedy}; ${solve}`)).toMatchObject({code: 0, stderr: ''});
});

test.each(['', ', {env: {}}'])(
	'a plug-in that waits for a process does not keep us waiting (%s)',
	{tags: 'slow'},
	options => {
		needs('/proc/self');
		const wait = pluginThat(`execFileSync(process.execPath, ['-e', 'setTimeout(Date, 3.6e6)']${options});`);
		const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': `import {execFileSync} from 'node:child_process';${wait}`});
		expect(folder.run('solve g.in --plugin p.mjs --strategy mine --time 2 -o g.out').code).toBe(1);
		expect(folder.verdict('g.in', 'g.out').leaves).toBe(2);
	},
);

test('nor does one that is stuck where nothing can wake it', {tags: 'slow'}, () => {
	const stuck = `import {readFileSync} from 'node:fs';${pluginThat("readFileSync('pipe');")}`;
	const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': stuck});
	const result = folder.shell(
		'mkfifo pipe; nowruz solve g.in --plugin p.mjs --strategy mine --time 2 -o g.out; exit $?',
	);
	expect(result).toMatchObject({code: 143, stderr: expect.stringContaining('cannot be broken off')});
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(2);
});

test.each([
	['mkdir gone; cd gone; rmdir ../gone; nowruz solve ../g.in', 'the working folder has been deleted'],
	['name=$(printf "\\377.in"); cp g.in "$name"; nowruz solve "$name"', 'its name is not UTF-8'],
	['nowruz solve g.in -o "$(printf "\\377.out")"', 'its name is not UTF-8'],
])('"%s" gets a plain message', (script, message) => {
	// Without it, Node.js for Linux finds itself from the working folder, and fails before our code runs.
	if (process.platform === 'linux' && script.includes('rmdir')) needs('/proc/self');
	expect(folderWith({'g.in': EXAMPLE}).shell(script)).toMatchObject({
		code: 2,
		stderr: expect.stringContaining(message),
	});
});

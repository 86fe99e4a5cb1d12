import {expect, test} from 'vitest';
import {folderWith, jsonLines} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';

test("check pairs other people's names, and names what is doubtful or left over", async () => {
	const gardens = Object.fromEntries(
		['01.in', '02.in', '03.txt', '04.in', '05.in'].map(name => [`in/${name}`, EXAMPLE]),
	);
	const names = ['nowruz1.out.txt', '02.ANS', '03.txt', '04.ans', '04.sol', '06.out', '01.out~'];
	const mazes = Object.fromEntries(names.map(name => [`out/${name}`, EXAMPLE_MAZE]));
	const result = await folderWith({...gardens, ...mazes, 'out/02.log': 'took 2 s', 'out/05.in': EXAMPLE}).call(
		'check in out --json',
	);
	expect(jsonLines(result).map(({output, reason}) => reason ?? output)).toEqual([
		'out/nowruz1.out.txt',
		'out/02.ANS',
		'out/03.txt',
		expect.stringContaining('could be out/04.ans or out/04.sol'),
		'out/05.out is missing',
	]);
	expect(result.code).toBe(1);
	expect(result.stderr).toBe('nowruz-tui: paired with no garden: out/06.out, out/04.ans and out/04.sol\n');
});

test("a garden does not take its neighbour's maze", async () => {
	const folder = folderWith({'a1.in': EXAMPLE, 'b1.in': EXAMPLE, 'b1.out': EXAMPLE_MAZE});
	expect((await folder.callJson('check a1.in .')).reason).toBe('a1.out is missing');
});

test('--from takes paired mazes, warns of each garden without one, and never writes over them', async () => {
	const folder = folderWith({
		'1.in': EXAMPLE,
		'1.ans': EXAMPLE_MAZE,
		'2.in': EXAMPLE,
		'3.in': MEADOW,
		'3.ans': EXAMPLE_MAZE,
	});
	const result = await folder.call('solve . --from . --strategy random --steps 1 --json');
	expect(result.code).toBe(0);
	expect(jsonLines(result)[0].leaves).toBe(4);
	expect(result.stderr).toMatch(/warning: 2.in starts afresh: 2.out is missing/);
	expect(result.stderr).toMatch(/warning: 3.in starts afresh: 3.ans: line 1/);
	expect((await folder.call('solve . --from . --force')).code).toBe(0);
	expect(folder.read('1.ans')).toBe(EXAMPLE_MAZE);
	expect(folder.verdict('1.in', '1.out').leaves).toBe(5);
});

test('backups are no gardens', async () => {
	const names = ['1.in', '#1.in#', '1.in~', '1.in.bak', '1.in.orig'];
	const result = await folderWith(Object.fromEntries(names.map(name => [name, EXAMPLE]))).call('solve . --json');
	expect(jsonLines(result).map(({input}) => input)).toEqual(['1.in']);
	expect(result.stderr.match(/it is a backup/g)).toHaveLength(4);
});

test('--name names the outputs, and they are not taken for gardens later', async () => {
	const folder = folderWith({'input_1.txt': EXAMPLE, 'input_2.txt': EXAMPLE});
	expect(await folder.call('solve input_1.txt --name my_{}.txt')).toEqual({code: 0, stdout: '', stderr: ''});
	expect(await folder.call('solve . --name my_{}.txt')).toMatchObject({code: 0, stderr: ''});
	expect(folder.list().slice(2)).toEqual(['my_input_1.txt', 'my_input_2.txt']);
	expect(await folder.call('check . . --name my_{}.txt')).toMatchObject({code: 0, stderr: ''});
	expect((await folder.call('solve . --name one.txt')).stderr).toContain('it needs {}');
	expect((await folder.call('solve . --name out/{}')).stderr).toContain('give the folder with -o');
});

test.each([
	[`4${EXAMPLE_MAZE}`, 'line 1 starts with a number, "4"'],
	[`4 5 5 ${EXAMPLE_MAZE}`, 'line 1 starts with a number'],
	[`Best:${EXAMPLE_MAZE}`, 'unknown character "B"'],
])('something stuck to the first row is named as the cause', async (maze, message) => {
	const folder = folderWith({'g.in': EXAMPLE, maze});
	expect((await folder.call('solve g.in --from maze')).stderr).toContain(message);
	expect((await folder.callJson('check g.in maze')).reason).toContain(message);
});

test("the scoreboard shows the judge's score for each file, goes to a tree error, and saves a refused file clean", async () => {
	const cycle = 'XXXX#\nX#XX#\n..X#X\n..XX#\n';
	const gardens = Object.fromEntries([1, 2, 3, 4].map(number => [`${number}.in`, EXAMPLE]));
	const folder = folderWith({
		...gardens,
		'1.out': `4 5 5\n${EXAMPLE_MAZE}`,
		'2.out': cycle,
		'3.ans': EXAMPLE_MAZE,
		'4.out': '...\n',
	});
	const screen = folder.show('.', {columns: 110});
	await screen.shows(
		/1.in .* 0.00 .*judge refuses.*\n.*2.in .* 0.00 .*invalid: cycle.*\n.*3.in .* 8.00 .*in 3.ans.*\n.*4.in .*4.out: line 1/,
	);
	await screen.press('j\r').shows('Invalid: has a cycle of 4 cells');
	await screen.press('bs').shows(/1.in .* 8.00 .*saved.*16.00 \/ 40/s);
	expect(['1.out', '2.out', '3.out', '3.ans'].map(folder.read)).toEqual([
		EXAMPLE_MAZE,
		cycle,
		EXAMPLE_MAZE,
		EXAMPLE_MAZE,
	]);
});

test('view takes two folders, and says which mazes are missing', async () => {
	const screen = folderWith({'in/1.in': EXAMPLE, 'in/2.in': EXAMPLE, 'out/maze1.txt': EXAMPLE_MAZE}).show(
		'view in out',
	);
	await screen.shows(/1.in .* 8.00 +in maze1.txt.*\n.*2.in .* 0.00 .*2.out is missing/);
	expect(await screen.press('\r').shows(/valid.*leaves +4/s)).toBeTruthy();
});

test('view gives 0 for a file that the judge refuses, until it is saved clean', async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'g.out': `4 5 5\n${EXAMPLE_MAZE}`});
	const screen = folder.show('view g.in g.out');
	await screen.shows(/the judge refuses it.*leaves +4.*score +0.00.*unsaved.*is a header/s);
	await screen.press('s').shows(/score +8.00.* saved/s);
	expect(folder.read('g.out')).toBe(EXAMPLE_MAZE);
});

test('a garden of rock alone gets a file too', async () => {
	const folder = folderWith({'1.in': '2 2 0\n##\n##\n', '2.in': MEADOW});
	const screen = folder.show('.');
	await screen.shows('unsolved');
	await screen.press('a').shows(/1.in .*unsaved.*\n.*2.in .*unsaved/);
	await screen.press('s').shows('Saved 2 gardens');
	expect(folder.read('1.out')).toBe('##\n##\n');
});

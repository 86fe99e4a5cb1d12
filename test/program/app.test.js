import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {check, formatGarden, generate, parseGarden, strategies} from '../../distribution/index.js';
import {folderWith, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {KEYS} from '../helpers/screen.js';

const LARGE = formatGarden(generate({rows: 200, columns: 300}));

test('open, pick, watch, scroll, save and quit', async () => {
	const folder = folderWith({'input.txt': LARGE});
	const screen = folder.open('input.txt');
	await screen.shows('❯ auto');
	for (const {name} of strategies) expect(screen.text).toContain(name);
	await screen.choose('exact');
	await screen.shows('This garden is too wide');
	await screen.choose('auto');
	await screen.shows('The best start for this');

	await screen.press(KEYS.enter).shows(/strips, pass \d+.*score +10\.00.*10\d\.\d% of k.*flat out.*Leaves over time/s);
	await screen.press(`${'+'.repeat(9)}${KEYS.home}`).shows(/rows 1-\d+ +columns 1-\d+/);
	expect(screen.text).toMatch(/rock +bush.*trunk.*leaf/);
	await screen.press(KEYS.end).shows(/-200 .*-300 /);
	await screen.press(' ').shows('paused');
	const [, leaves] = await screen.press('s').shows(/Saved ([\d,]+) leaves to output.txt/);
	expect(await screen.press('q').exited).toBe(0);
	expect(folder.verdict('input.txt', 'output.txt')).toMatchObject({score: 10, leaves: Number(leaves.replace(',', ''))});
});

test('with no file it opens the bundled garden, and saves to the current folder when asked on quitting', async () => {
	const folder = folderWith();
	const screen = folder.show('');
	await screen.shows('meadow.txt');
	await screen.choose('greedy');
	await screen.press('\r0').shows('✔ done');
	await screen.press('q').shows('unsaved. Save before quitting?');
	await screen.press(KEYS.escape).shows('q quit');
	expect(await screen.press('qy').exited).toBe(0);
	expect(check(parseGarden(MEADOW), folder.read('meadow.out.txt')).leaves).toBeGreaterThan(200);
});

test('a small garden starts at a pace that can be watched, and can be stepped and hurried', async () => {
	const folder = folderWith({'g.in': MEADOW});
	const screen = folder.show('g.in --strategy greedy --seed 7');
	await screen.shows(/greedy · seed 7.*40 steps\/s/s);
	await screen.press('[[[[').shows(' 1 steps/s');
	await screen.press(' ').shows('paused');
	const [, before] = await screen.press('.').shows(({text}) => /paused.*step (\d+)/s.exec(text));
	await screen.press('.....').shows(({text}) => Number(/step (\d+)/.exec(text)[1]) >= Number(before) + 5);
	await screen.press(' 0').shows('✔ done');
	expect(await screen.press('qn').exited).toBe(0);
	expect(folder.list()).toEqual(['g.in']);
});

test('runs are listed, improved and rerun, and a weaker one never loses the best', {tags: 'slow'}, async () => {
	const folder = folderWith({'g.in': MEADOW});
	const screen = folder.show('g.in --strategy greedy --steps 1500', {rows: 30});
	await screen.shows('greedy · seed 1');
	await screen.press('0').shows('✔ done');
	await screen.press('i0').shows(/strips · seed 1.*✔ done/s);
	await screen.press('m').choose('random');
	await screen.press('\r0').shows(/random · seed 1.*✔ done/s);
	await screen.press('r0').shows(/random · seed 2.*✔ done/s);
	const [, best] = await screen.press('m').shows(/greedy +1 .*\n.*strips +1 +(\d+) ★.*\n.*random +1 .*\n.*random +2 /);
	await screen.choose('greedy 1');
	await screen.press('\r').shows('greedy · seed 1');
	await screen.press('s').shows(`Saved ${best} leaves`);
	await screen.press('p').shows('Drew a picture in g.out.png');
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(Number(best));
	expect(readFileSync(folder.path('g.out.png')).toString('latin1', 1, 4)).toBe('PNG');
});

test('the bound is shown beside the leaves and on the chart', async () => {
	const screen = folderWith({'g.in': MEADOW}).show('g.in --strategy auto --time 600');
	const [, leaves, bound] = await screen.shows(/leaves +(\d+).*bound +(\d+) +\d+ more.*bound \d+.* k \d+/s);
	expect(Number(bound)).toBeGreaterThan(Number(leaves));
});

test('a maze in the output file is offered, and is not replaced by a worse one', async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'g.out': EXAMPLE_MAZE, 'p.mjs': pluginThat('')});
	const screen = folder.show('g.in --plugin p.mjs');
	await screen.shows(/mine.*g.out has a maze with 4 leaves. Press i to go on from it/s);
	await screen.choose('mine');
	await screen.press('\r0').shows(/mine · seed 1.*✔ done/s);
	await screen
		.press('s')
		.shows(/unsaved.*best +4 +in output.*Not saved: g.out already has a better maze, with 4 leaves/s);
	await screen.press('mi0').shows(/done: optimal.*leaves +5 /s);
	await screen.press('s').shows('Saved 5 leaves');
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(5);
});

test('it asks before replacing an unrelated file, and offers another path when a save fails', async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'g.out': 'my notes'});
	const screen = folder.show('g.in --strategy exact --time 60');
	await screen.shows('done: optimal');
	await screen.press('s').shows('g.out exists and is not a valid maze');
	await screen.press(`n${KEYS.ctrlU}gone/x\r`).shows('its folder does not exist. Save to:');
	await screen.press(`${KEYS.ctrlU}g.in\r`).shows('will not write over an input');
	await screen.press(`${KEYS.backspace.repeat(2)}maze\r`).shows('Saved 5 leaves to g.maze');
	expect(folder.read('g.out')).toBe('my notes');
	expect(folder.read('g.in')).toBe(EXAMPLE);
	expect(folder.verdict('g.in', 'g.maze').leaves).toBe(5);
});

test.each([
	['throws', "throw new Error('oops\\u001b]0;x\\u0007');", '', 'mine failed: oops\\x1b]0;x\\x07'],
	['prints', "console.log('\\u001b]0;x\\u0007');", '', 'mine printed: \\x1b]0;x\\x07'],
	['breaks the maze', 'maze.close(garden.cellAt(0, 1));', '', 'mine broke the maze'],
	['never yields', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);', 'x', 'mine did not yield'],
])('a plug-in that %s costs neither the screen nor the best maze', {tags: 'slow'}, async (_, rest, keys, message) => {
	const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': pluginThat(rest)});
	const screen = folder.open('g.in --plugin p.mjs --strategy mine');
	if (keys) await screen.shows('not yielding; x stops it');
	await screen.press(keys).shows(message);
	await screen.press('s').shows('Saved 2 leaves');
	expect(screen.raw).not.toContain('\u001b]0;');
});

test('the help has the keys that work on this screen, and fits 80×24 on the fullest', {tags: 'slow'}, async () => {
	const folder = folderWith({'1.in': LARGE, '2.in': EXAMPLE});
	const screen = folder.show(['.', '--solver', 'echo hi >&2; echo + 0 0; sleep 600']);
	const help = async () => {
		await screen.press('?').shows('close help');
		const {text} = screen;
		await screen.press(KEYS.escape).shows('q quit');
		return text;
	};

	await screen.shows('Scoreboard');
	expect(await help()).toSatisfy(text => text.includes('Solve all') && !text.includes('Zoom'));
	await screen.press('\r').shows('Strategies');
	expect(await help()).toSatisfy(text => text.includes('Mark two to four') && !text.includes('Pause'));
	await screen.press(' ').choose('auto');
	await screen.press('\r').shows(/Race.*printed: hi/s);
	await screen.press('v').shows(/loss .*w worst/s);
	await screen.shows(/time +[1-9]/);
	expect(await help()).toSatisfy(
		text => /Pause.*Step back/s.test(text) && /worst.*Suspend/s.test(text) && !text.includes('for more'),
	);
});

test('the scoreboard solves all, opens one and saves all', async () => {
	const folder = folderWith({'in/1.in': EXAMPLE, 'in/2.in': MEADOW, 'in/3.in': 'rubbish', 'in/10.in': LARGE});
	const screen = folder.show('in -o out');
	await screen.shows(/1.in +4×5 +5 +- +0.00 +unsolved.*2.in.*3.in .*unreadable.*10.in.*0.00 \/ 40/s);
	await screen.press('a').shows('30.00 / 40');
	await screen.press('j\r').shows(/2.in.*auto +1 .*★/s);
	await screen.press('bs').shows('Saved 3 gardens');
	expect(['1', '2', '10'].map(name => folder.verdict(`in/${name}.in`, `out/${name}.out`).score)).toEqual([10, 10, 10]);
});

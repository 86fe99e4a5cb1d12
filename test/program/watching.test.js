// Lenses, races, rewinding and animations.
import {readdirSync, readFileSync} from 'node:fs';
import {getPriority} from 'node:os';
import {decode} from 'fast-png';
import {GifReader} from 'omggif';
import {expect, test} from 'vitest';
import {formatGarden, formatMaze, generate, parseGarden, solve} from '../../distribution/index.js';
import {LOSS, ROCK, SWATCHES} from '../../source/lenses/swatches.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {needs} from '../helpers/machine.js';
import {signOf} from '../helpers/pictures.js';
import {KEYS} from '../helpers/screen.js';

const large = generate({rows: 200, columns: 300});
const poor = formatMaze((await solve(parseGarden(MEADOW), {strategy: 'random'})).maze);
const showsColor = (cell, colors) =>
	colors.includes(cell.getBgColor()) || (cell.getChars() !== ' ' && colors.includes(cell.getFgColor()));
const countOf = (screen, colors) => screen.cells.filter(cell => showsColor(cell, colors)).length;

test.each([
	['the bundled garden', '', false],
	['a large garden', 'g.in', true],
])('at 80×24 %s opens on real cells with its rocks, and has a map only if it needs one', async (_, words, hasMap) => {
	const screen = folderWith({'g.in': formatGarden(large)}).show(words);
	await screen.shows(/1:1.*Strategies/);
	expect(countOf(screen, [SWATCHES[ROCK].xterm])).toBeGreaterThan(20);
	expect(screen.text.includes('Map')).toBe(hasMap);
});

test('true colour is used where the terminal has it', async () => {
	const screen = folderWith({g: MEADOW, poor}).show('view g poor', {env: {COLORTERM: 'truecolor'}});
	await screen.shows('valid');
	expect(new Set(screen.cells.filter(cell => cell.isBgRGB()).map(cell => cell.getBgColor())).size).toBeGreaterThan(8);
});

test('v goes through the lenses, each with its legend, and w through the worst places', async () => {
	const screen = folderWith({g: MEADOW, poor}).show('view g poor');
	await screen.shows(/ tree .*rock.*bush.*trunk.*leaf/);
	await screen.press('v').shows(({text}) => / loss .*leaves lost *\n/.test(text));
	await screen.shows(
		() =>
			countOf(
				screen,
				LOSS.map(swatch => SWATCHES[swatch].xterm),
			) > 40,
	);
	const [, first] = await screen.press('w').shows(/Worst place 1: up to ([\d.]+) leaves lost in rows/);
	const [, second] = await screen.press('w').shows(/Worst place 2: up to ([\d.]+)/);
	expect(Number(second)).toBeLessThanOrEqual(Number(first));
	await screen.press('v').shows(' density ');
});

test('strategies that are marked in the menu race, and the winner is saved', async () => {
	const folder = folderWith({'g.in': MEADOW});
	const screen = folder.show('g.in');
	await screen.shows('Strategies');
	for (const name of ['random', 'greedy']) (await screen.choose(name)).press(' ');
	await screen.shows(/random +\[1\].*greedy +\[2\].*Enter race/s);
	await screen.press('\r').shows(/1 random \d+ .*2 greedy \d+ .*Race.*Leaves over time/s);
	const [, leaves] = await screen.press('0').shows(/greedy wins with (\d+) leaves/);
	await screen.press('s').shows('Saved');
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(Number(leaves));
});

test('repeating --strategy races up to four, a program among them', async () => {
	const names = ['auto', 'greedy', 'random', 'cat four'].flatMap(name => ['--strategy', name]);
	const screen = folderWith({g: EXAMPLE, four: EXAMPLE_MAZE}).show([
		'g',
		'--solver',
		'cat four',
		'--time',
		'60',
		...names,
	]);
	expect(await screen.shows(/1 auto 5 .*2 greedy.*3 random.*4 cat four 4 .*with 5 leaves/s)).toBeTruthy();
});

test('view sets mazes side by side, with one camera', async () => {
	const mazes = await Promise.all(
		['random', 'greedy'].map(async strategy => formatMaze((await solve(large, {strategy})).maze)),
	);
	const screen = folderWith({g: formatGarden(large), 'a/m': mazes[0], 'b/m': mazes[1]}).show('view g a/m b/m', {
		columns: 160,
	});
	await screen.shows(/1 a\/m [\d,]+ leaves.*2 b\/m [\d,]+ leaves.*Side by side/s);
	await screen.press(KEYS.end).shows('-300');
	const rocksFrom = left =>
		Array.from({length: 57}, (_, x) => showsColor(screen.cellAt(left + x, 5), [SWATCHES[ROCK].xterm]));
	expect(rocksFrom(1)).toContain(true);
	expect(rocksFrom(1)).toEqual(rocksFrom(60));
});

test('a run is rewound by keys and by the mouse, replayed, and taken up by another strategy', async () => {
	const screen = folderWith({'g.in': MEADOW}).show('g.in --strategy random --time 60');
	const [, last] = await screen.shows(/✔ done.*step (\d+)/s);
	const stepNow = ({text}) => Number(/step (\d+)/.exec(text)[1]);
	await screen.press(',').shows('rewound');
	expect(stepNow(screen)).toBeLessThan(Number(last));
	await screen.press('\u001b[<0;51;16M\u001b[<0;51;16m').shows(/leaves +0 .*step 0/s);
	const [, leaves] = await screen.press('.'.repeat(30)).shows(/leaves +(\d+) .*step 30 /s);
	await screen.press('m').shows('Go on from step 30');
	await screen.choose('greedy');
	await screen.press('\r').shows(/greedy · seed 1.*✔ done/s);
	await screen.press('{'.repeat(25)).shows(new RegExp(`leaves +${leaves} .*step 0`, 's'));
	await screen.press(' ').shows('replaying');
	await screen.press(']]]]]').shows('✔ done');
});

test('rewinding holds a run, and a replay that catches up lets it go on', async () => {
	const screen = folderWith({'g.in': MEADOW}).show('g.in --strategy auto');
	await screen.shows(/step \d\d/);
	await screen.press(',,,').shows('rewound');
	await screen.press('}'.repeat(25)).shows('paused');
	await screen.press('R]]]').shows('replaying');
	expect(await screen.shows('Space pause')).toBeTruthy();
});

test('render and the app animate a run, and the last frame is its best maze', async () => {
	const folder = folderWith({'g.in': MEADOW});
	expect(folder.run('render g.in --strategy greedy -o run.gif')).toEqual({code: 0, stdout: '', stderr: ''});
	const rows = (await folder.call('solve g.in --strategy greedy')).stdout.trim().split('\n');
	const screen = folder.show('g.in --strategy greedy --time 60');
	await screen.shows('✔ done');
	await screen.press('g').shows('Drew an animation in g.out.gif');
	for (const name of ['run.gif', 'g.out.gif']) {
		const gif = new GifReader(readFileSync(folder.path(name)));
		const pixels = new Uint8Array(4 * gif.width * gif.height);
		for (let frame = 0; frame < gif.numFrames(); frame++) gif.decodeAndBlitFrameRGBA(frame, pixels);
		const scale = gif.width / 40;
		const signAt = (y, x) => {
			const at = 4 * (Math.floor((y + 0.5) * scale) * gif.width + Math.floor((x + 0.5) * scale));
			return signOf([...pixels.subarray(at, at + 3)]);
		};

		expect(gif.numFrames()).toBeGreaterThan(20);
		expect(rows.map((row, y) => [...row].map((_, x) => signAt(y, x)).join(''))).toEqual(rows);
	}
});

test('render draws through each lens, with its legend below', async () => {
	const folder = folderWith({g: MEADOW, poor});
	const pictures = [];
	for (const lens of ['tree', 'loss', 'density']) {
		expect((await folder.call(`render g poor --lens ${lens} -o p.png`)).code).toBe(0);
		pictures.push(decode(readFileSync(folder.path('p.png'))));
	}

	expect(
		pictures.map(({width, height, data}) => [height > (width * 24) / 40, data.some(swatch => LOSS.includes(swatch))]),
	).toEqual([
		[true, false],
		[true, true],
		[true, false],
	]);
	expect((await folder.call('render g --lens fish -o p.png')).stderr).toContain('the lenses are tree, loss, density');
});

test('the scoreboard has each bound and gap, and a preview of the chosen garden', async () => {
	// The bound of an open garden is the same however much work a slow machine gets done in its turn.
	const open = formatGarden(generate({rows: 64, columns: 64, kind: 'open'}));
	const screen = folderWith({'1.in': EXAMPLE, '1.out': EXAMPLE_MAZE, '2.in': open}).show('.');
	await screen.shows(/bound +gap.*1.in .*saved +5 +1 .*2.in .*unsolved +1,366 +- .*╭─ 1.in/s);
	expect(await screen.press('j').shows('╭─ 2.in')).toBeTruthy();
});

test('a run that is watched gives way to the screen, where each thread has a priority', async () => {
	needs('/proc/thread-self');
	const screen = folderWith({'g.in': MEADOW}).open('g.in --strategy auto --time 600');
	await screen.shows('strips, pass');
	const threads = readdirSync(`/proc/${screen.child.pid}/task`).map(Number);
	expect(getPriority(screen.child.pid)).toBe(getPriority());
	expect(Math.max(...threads.map(thread => getPriority(thread)))).toBe(Math.min(19, getPriority() + 10));
});
